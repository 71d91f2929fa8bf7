/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
import { changes, make } from "./dom.js";
import { clock, timeTicks } from "./format.js";

/** Phases take these in turn. Warm colours are kept for burns and alarms. */
const HUES = [175, 275, 215, 150, 255, 195, 295];

/** When marks fall on one spot, the last of these is the one shown. */
const KINDS_BY_WEIGHT = ["solve", "event", "command", "refusal", "fault", "alarm", "difference"];

/** Steps, burns, alarms and commands against time. Dragging scrubs, the wheel zooms, and a click on a mark goes there. */
export class Timeline {
  #lanesChange = changes();

  /** @param {Flight[]} flights @param {Cursor} cursor */
  constructor(flights, cursor) {
    this.flights = flights;
    this.cursor = cursor;
    this.lanes = make("div");
    this.needle = make("div", { class: "needle" });
    this.track = make(
      "div",
      { id: "track", role: "slider", tabindex: 0, "aria-label": "Mission time", "aria-valuemin": 0 },
      this.lanes,
      this.needle,
    );
    const names = ["Phase", "Step", "Burns", "Events", ...flights.slice(1).map(() => "B")];
    this.element = make(
      "div",
      { class: "timeline" },
      make("div", { class: "lane-names wide-only" }, ...names.map((name) => make("div", { class: "lane" }, name))),
      this.track,
    );

    this.track.addEventListener("pointerdown", (event) => {
      const marked = event.target instanceof HTMLElement ? event.target.dataset.time : undefined;
      cursor.go(marked ? Number(marked) : this.#timeAt(event));
      if (!marked) this.track.setPointerCapture(event.pointerId);
    });
    this.track.addEventListener("pointermove", (event) => {
      if (this.track.hasPointerCapture(event.pointerId)) cursor.go(this.#timeAt(event));
    });
    this.track.addEventListener("wheel", (event) => {
      event.preventDefault();
      const [from, to] = cursor.window;
      const shift = (event.deltaX / this.track.clientWidth) * (to - from);
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) cursor.show(from + shift, to + shift);
      else cursor.zoom(Math.exp(-event.deltaY / 300), this.#timeAt(event));
    });
  }

  draw() {
    const { cursor, flights } = this;
    const [flight] = flights;
    const width = this.track.clientWidth;
    if (this.#lanesChange(...cursor.window, width, flight.cycles.count, flight.marks, flight.plan, flight.isFlying)) {
      const lane = (/** @type {HTMLElement[]} */ items, kind = "") => make("div", { class: `lane ${kind}` }, ...items);
      const ticks = timeTicks(...cursor.window, width / 80).filter(({ time }) => (1 - this.#share(time)) * width > 36);
      this.lanes.replaceChildren(
        lane(this.#phases(flight)),
        lane(flight.cycles.runs("step").flatMap((run) => this.#span(run, "step", flight.steps[run.value] ?? ""))),
        lane(this.#burns(flight)),
        lane(this.#marks(flight, width)),
        ...flights.slice(1).map((other) => lane([...this.#burns(other), ...this.#marks(other, width)])),
        lane(
          ticks.map(({ time, text }) => this.#place(make("span", { class: "tick" }, text), time)),
          "axis",
        ),
      );
    }
    this.#place(this.needle, cursor.time).hidden = Math.abs(this.#share(cursor.time) - 0.5) > 0.5;
    this.track.ariaValueMax = String(cursor.end);
    this.track.ariaValueNow = String(cursor.time);
    this.track.ariaValueText = clock(cursor.time);
  }

  /** @param {MouseEvent} event */
  #timeAt(event) {
    const [from, to] = this.cursor.window;
    const { left, width } = this.track.getBoundingClientRect();
    return from + ((event.clientX - left) / width) * (to - from);
  }

  /** @param {number} time */
  #share(time) {
    const [from, to] = this.cursor.window;
    return (time - from) / (to - from);
  }

  /** @param {HTMLElement} element @param {number} time */
  #place(element, time) {
    element.style.left = `${100 * this.#share(time)}%`;
    return element;
  }

  /** @param {{from: number, to: number}} run @param {string} kind @param {string} text */
  #span(run, kind, text) {
    const [from, to] = [Math.max(run.from, this.cursor.window[0]), Math.min(run.to, this.cursor.window[1])];
    if (from > to) return [];
    const share = this.#share(to) - this.#share(from);
    const label = share * this.track.clientWidth > 40 ? text : null;
    const span = make("span", { class: `span ${kind}`, title: `${text}: ${clock(run.from)} to ${clock(run.to)}` }, label);
    span.style.width = `${100 * share}%`;
    if (kind === "burn") span.dataset.time = String(run.from);
    return [this.#place(span, from)];
  }

  /** @param {Flight} flight */
  #phases(flight) {
    const runs = flight.cycles.runs("phase");
    const inOrder = [...new Set(runs.map((run) => run.value))];
    return runs.flatMap((run) => {
      const spans = this.#span(run, "phase", flight.term("Phase", run.value).name);
      for (const span of spans) span.style.setProperty("--hue", String(HUES[inOrder.indexOf(run.value) % HUES.length]));
      return spans;
    });
  }

  /** @param {Flight} flight */
  #burns(flight) {
    const { cycles } = flight;
    const name = (/** @type {number} */ time) => {
      const [manoeuvre, phase] = ["manoeuvre", "phase"].map((column) => cycles.get(cycles.rowAt(time), column));
      return (manoeuvre > 0 ? flight.term("Manoeuvre", manoeuvre) : flight.term("Phase", phase)).name;
    };
    const ahead = flight.plannedBurns.filter((burn) => flight.planAhead && burn.time > cycles.end);
    return [
      ...flight.burns.flatMap((run) => this.#span(run, "burn", name(run.from))),
      ...ahead.flatMap((burn) => this.#span({ from: burn.time, to: burn.time }, "planned", `planned ${burn.name}`)),
    ];
  }

  /** @param {Flight} flight @param {number} width */
  #marks(flight, width) {
    const parting = flight.about.pairing?.time ?? null;
    const marks = [
      ...flight.marks,
      ...(parting === null ? [] : [{ time: parting, kind: "difference", text: "first difference" }]),
    ]
      .filter((mark) => Math.abs(this.#share(mark.time) - 0.5) <= 0.5)
      .sort((one, other) => KINDS_BY_WEIGHT.indexOf(one.kind) - KINDS_BY_WEIGHT.indexOf(other.kind));
    const bySpot = new Map(marks.map((mark) => [Math.round((this.#share(mark.time) * width) / 8), mark]));
    return [...bySpot.values()].map(({ time, kind, text }) =>
      this.#place(make("span", { class: `mark ${kind}`, title: `${clock(time)}  ${text}`, "data-time": time }), time),
    );
  }
}
