/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
import { make, say } from "./dom.js";
import { capital, clock, distance, fixed, rough } from "./format.js";
import { clamp, length } from "./vectors.js";

/** A start bit, eight of data and a stop bit. */
const BITS_PER_BYTE = 10;

/**
 * What the computer said in its cycle at a time, as text.
 * @param {Flight} flight @param {number} time
 */
export function readings(flight, time) {
  const row = flight.cycles.rowAt(time);
  const get = (/** @type {string} */ column) => flight.cycles.get(row, column);
  const known = (/** @type {number} */ value, /** @type {string} */ text) => (Number.isNaN(value) ? "–" : text);
  const craft = flight.estimate.at(Math.min(time, flight.cycles.end));
  const near = craft && flight.sky?.fromNearest(craft, Math.min(time, flight.cycles.end));
  const burn = get("manoeuvre") > 0 ? flight.term("Manoeuvre", get("manoeuvre")).name : "–";
  const countdown = known(get("ignition"), `T−${clock(Math.max(0, get("ignition") - time), 0)}`);
  return {
    Phase: capital(flight.term("Phase", get("phase")).name),
    Step: flight.steps[get("step")] ?? burn,
    Ignition: get("engine") > 0 ? `${capital(flight.term("EngineKind", get("engine")).name)} on` : countdown,
    "Δv to go": get("deltaVToGo") > 0 ? `${fixed(1000 * get("deltaVToGo"), 2)} m/s` : "–",
    Propellant: known(get("propellant"), `${fixed(get("propellant"), get("tank") < 1000 ? 1 : 0)} kg`),
    Mass: `${fixed(get("mass"), get("mass") < 1000 ? 1 : 0)} kg`,
    Body: near?.body.name ?? "–",
    Altitude: near ? distance(near.altitude) : "–",
    Speed: near ? `${fixed(length(near.velocity), 3)} km/s` : "–",
    Alarm: get("alarm") > 0 ? `${get("alarm")} ${flight.term("EventCode", get("alarm")).name}` : "none",
  };
}

/** The computer's own panel, at the cursor. */
export class Panel {
  /** @param {Flight} flight @param {Cursor} cursor */
  constructor(flight, cursor) {
    this.flight = flight;
    this.cursor = cursor;
    this.phase = make("h2", { id: "phase" });
    this.step = make("span", { id: "step" });
    this.cycle = make("span", { id: "cycle", class: "quiet" });
    this.cells = /** @type {const} */ (["Ignition", "Δv to go", "Propellant", "Mass", "Altitude", "Speed"]).map((name) => ({
      name,
      label: make("dt", {}, name),
      value: make("dd", { "data-reading": name }),
    }));
    this.tank = make("meter", { "aria-label": "Propellant", low: 0.1, optimum: 1 });
    this.alarm = make("strong");
    this.meaning = make("span");
    this.alarms = make("p", { id: "alarm", class: "lamp" }, this.alarm, this.meaning);
    this.orders = make("p", { class: "lamp caution" });
    this.health = make("strong");
    this.figures = make("span");
    this.link = make("p", { id: "link", class: "lamp" }, this.health, this.figures);
    const cells = this.cells.map(({ name, label, value }) =>
      make("div", {}, label, value, name === "Propellant" ? this.tank : null),
    );
    const head = make("div", { class: "head" }, this.step, this.cycle);
    this.element = make("div", {}, this.phase, head, make("dl", {}, ...cells), this.alarms, this.orders, this.link);
  }

  draw() {
    const { flight } = this;
    const row = flight.cycles.rowAt(this.cursor.time);
    const get = (/** @type {string} */ column) => flight.cycles.get(row, column);
    const text = readings(flight, this.cursor.time);
    say(this.phase, text.Phase);
    say(this.step, `Step: ${text.Step}`);
    say(this.cycle, `cycle ${fixed(row + 1)}`);
    for (const { name, label, value } of this.cells) {
      say(label, name === "Altitude" || name === "Speed" ? `${name}, ${text.Body}` : name);
      say(value, text[name]);
    }
    this.element.classList.toggle("burning", get("engine") > 0);
    this.tank.value = clamp(get("propellant") / get("tank"), 0, 1) || 0;

    const { meaning, advice } = flight.term("EventCode", get("alarm"));
    this.alarms.classList.toggle("bad", get("alarm") > 0);
    say(this.alarm, get("alarm") > 0 ? `Alarm ${text.Alarm}` : "No alarm");
    say(this.meaning, get("alarm") > 0 ? `${meaning.replace(/; the detail .*/, ".")} ${advice ?? ""}` : "");

    const ignored = [...Array(32).keys()].filter((bit) => (get("ignored") >> bit) & 1);
    const orders = [
      get("inhibited") ? "Burns are inhibited." : "",
      ignored.length > 0 ? `Ignoring ${ignored.map((bit) => flight.term("SensorId", bit).name).join(", ")}.` : "",
    ];
    say(this.orders, orders.join(" ").trim());
    this.#drawLink(row);
  }

  /** @param {number} row */
  #drawLink(row) {
    const { cycles, live, about, isFlying } = this.flight;
    const counts = ["damaged", "unanswered", "repeated"];
    const total = (/** @type {number} */ at) => counts.reduce((sum, column) => sum + cycles.get(at, column), 0);
    const isTroubled = total(row) > total(Math.max(0, row - 10));
    const baud = live?.link?.baud ?? about.baud;
    const share = (cycles.get(row, "bytes") * BITS_PER_BYTE) / baud / (cycles.get(row, "nextFrame") - cycles.time(row));
    const figures = [
      ...counts.flatMap((column) => (cycles.get(row, column) > 0 ? [`${fixed(cycles.get(row, column))} ${column}`] : [])),
      ...(live?.link?.resends ? [`${live.link.resends} resent`] : []),
      `${share < 0.01 ? "<1" : fixed(100 * share)}% of the line`,
      ...(isFlying && live?.cycleMs ? [`${rough(Math.ceil(live.cycleMs))} ms`] : []),
    ];
    this.link.classList.toggle("caution", isTroubled);
    this.link.title = `${live?.link?.name ?? "Recorded"}, at ${baud} baud`;
    say(this.health, isTroubled ? "Link faults" : "Link good");
    say(this.figures, figures.join(" · "));
  }
}
