/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
/** @import { Trace } from "./scene.js" */
/** @import { Visit } from "./visits.js" */
import { button, changes, make, press, say } from "./dom.js";
import { distance } from "./format.js";
import { Scene } from "./scene.js";
import { length, minus } from "./vectors.js";
import { findVisits, visitAt } from "./visits.js";

/** The whole flight in three dimensions, beside a close view of wherever the craft is nearest. */
export class PathView {
  #rotates = true;
  /** @type {Set<string>} */ #hidden = new Set();
  /** @type {Trace[]} */ #traces = [];
  /** @type {Visit[]} */ #visits = [];
  /** A close view that is still ahead of a live flight, so that the cursor cannot go there. @type {string | null} */
  #preview = null;
  #tracesChange = changes();
  #flightChanges = changes();
  #namesChange = changes();

  /** @param {Flight[]} flights @param {Cursor} cursor */
  constructor(flights, cursor) {
    const [flight] = flights;
    const { sky } = flight;
    this.flights = flights;
    this.cursor = cursor;
    this.frames = ["Rotating", "Inertial"].map((name) => this.#button(name, () => this.#setFrame(name === "Rotating")));
    this.legend = make("span", { class: "legend end" });
    this.closeViews = make("span", { id: "close-views", class: "group" });
    this.gaps = make("p", { class: "corner" });
    this.scenes = sky
      ? ["The whole flight", "Close view"].map((label) => new Scene(label, flight, sky, () => cursor.changed()))
      : [];
    this.follow = this.scenes.map((scene) =>
      this.#button("Follow", () => this.#follow(scene, !scene.follows), "Keep the craft in the middle"),
    );
    const heads = [make("span", { class: "group" }, ...this.frames), this.closeViews];
    const figures = this.scenes.map((scene, place) => {
      const tools = make(
        "span",
        { class: "group tools" },
        this.#button("−", () => scene.camera.zoom(1 / 2.5), "Zoom out"),
        this.#button("+", () => scene.camera.zoom(2.5), "Zoom in"),
        this.follow[place],
        this.#button("Fit", () => this.#follow(scene, false)),
      );
      scene.surface.element.append(tools, ...(place === 0 ? [this.gaps] : []));
      return make(
        "figure",
        {},
        make("figcaption", { class: "bar" }, heads[place], place === 0 ? this.legend : null),
        scene.surface.element,
      );
    });
    const missing = make("p", { class: "empty" }, "The recording lacks a part of its load, so the Moon cannot be placed.");
    this.element = make("div", { class: "path" }, ...(sky ? figures : [missing]));
  }

  draw() {
    const [flight] = this.flights;
    const { sky, cycles } = flight;
    const { time, whole } = this.cursor;
    if (!sky) return;
    if (this.#tracesChange(flight.plan)) this.#listTraces();
    if (this.#flightChanges(Math.floor(cycles.count / 20), flight.planAhead, flight.isFlying))
      this.#visits = findVisits(flight, sky);

    const previewed = this.#visits.find((each) => each.name === this.#preview && each.from > time);
    const visit = previewed ?? visitAt(this.#visits, time);
    const traces = this.#traces.filter((trace) => !this.#hidden.has(trace.name));
    const closest = this.#visits.find((each) => each.body === sky.moon)?.closest ?? whole / 2;
    const rotates = this.#rotates;
    this.scenes[0].draw({ body: sky.earth, from: 0, to: whole, closest, isClose: false, rotates }, traces, time);
    const { body, from, to } = visit ?? { body: sky.earth, from: 0, to: whole };
    this.scenes[1].draw({ body, from, to, closest: visit?.closest ?? 0, isClose: true, rotates }, traces, time);

    this.#drawControls(visit);
    const reference = (flight.hasTruth ? flight.truth : flight.estimate).at(time);
    const gaps = traces.flatMap(({ name, path }) => {
      const craft = path === flight.truth || (path === flight.estimate && !flight.hasTruth) ? null : path.at(time);
      return craft && reference ? [`${name} ${distance(length(minus(craft.position, reference.position)))}`] : [];
    });
    say(this.gaps, gaps.length > 0 ? `From the ${flight.hasTruth ? "truth" : "estimate"}: ${gaps.join(", ")}` : "");
  }

  /** @param {Visit | undefined} shown */
  #drawControls(shown) {
    const names = [...new Set(this.#visits.map((visit) => visit.name))];
    if (this.#namesChange(...names))
      this.closeViews.replaceChildren(...names.map((name) => button(name, () => this.#visit(name))));
    for (const each of this.closeViews.querySelectorAll("button")) press(each, each.textContent === shown?.name);
    for (const each of this.legend.querySelectorAll("button")) press(each, !this.#hidden.has(each.textContent ?? ""));
    for (const [place, each] of this.frames.entries()) press(each, this.#rotates === (place === 0));
    for (const [place, each] of this.follow.entries()) press(each, this.scenes[place].follows);
  }

  #listTraces() {
    const [flight, other] = this.flights;
    this.#traces = [
      ...(flight.hasTruth ? [{ name: "truth", path: flight.truth, width: 5, alpha: 0.4, dash: [] }] : []),
      ...(flight.plan ? [{ name: "plan", path: flight.plan, width: 1.2, alpha: 0.65, dash: [3, 6] }] : []),
      ...(other ? [{ name: "B", path: other.estimate, width: 1.5, alpha: 1, dash: [] }] : []),
      { name: "estimate", path: flight.estimate, width: 1.5, alpha: 1, dash: [] },
    ];
    const toggle = (/** @type {string} */ name) => this.#hidden.delete(name) || this.#hidden.add(name);
    const keys = this.#traces.map(({ name }) =>
      Object.assign(
        this.#button(name, () => toggle(name)),
        { className: `key ${name}` },
      ),
    );
    this.legend.replaceChildren(...keys, make("span", { class: "key burn" }, "burn"));
  }

  /** Goes to the next visit of a name. @param {string} name */
  #visit(name) {
    const named = this.#visits.filter((each) => each.name === name);
    const { closest, from } = named.find((each) => each.from > this.cursor.time) ?? named[0];
    this.#preview = from > this.cursor.end ? name : null;
    if (this.#preview === null) this.cursor.go(closest);
    this.cursor.changed();
  }

  /** @param {boolean} rotates */
  #setFrame(rotates) {
    this.#rotates = rotates;
  }

  /** @param {Scene} scene @param {boolean} follows Otherwise it is fitted to the path again. */
  #follow(scene, follows) {
    scene.follows = follows;
    scene.camera.isMoved = follows;
  }

  /** @param {string} text @param {() => void} act @param {string} [title] */
  #button(text, act, title) {
    const actAndDraw = () => {
      act();
      this.cursor.changed();
    };
    return button(text, actAndDraw, title ? { title } : {});
  }
}
