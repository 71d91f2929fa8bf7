/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
/** @import { Curve } from "./plot.js" */
import { ask, askNumbers } from "./api.js";
import { button, changes, make, warn } from "./dom.js";
import { fixed } from "./format.js";
import { readings } from "./panel.js";
import { PATH_COLUMNS, Path } from "./path.js";
import { Plot } from "./plot.js";
import { colour } from "./surface.js";
import { Table } from "./table.js";
import { length, minus } from "./vectors.js";

/** @param {Pairing} pairing */
function verdictOf({ verdict, notes, moves }) {
  const lines = verdict.split("\n");
  const sentences = [`A ${lines[0]}.`, ...lines.slice(1).slice(-1), ...notes].map((text) => make("p", {}, text));
  const outcome = moves.length > 0 ? [make("p", {}, "How far the outcome moved:")] : [];
  return make("div", { id: "verdict" }, ...sentences, ...outcome, make("ul", {}, ...moves.map((move) => make("li", {}, move))));
}

/** Two outputs side by side: every field of the cycle at the cursor, and how far apart their states have drifted. */
export class CompareView {
  /** @type {Curve[]} */ #drift = [];
  #cycleChanges = changes();
  #isFetching = false;

  /** @param {Flight[]} flights @param {Cursor} cursor @param {Pairing} pairing */
  constructor(flights, cursor, pairing) {
    this.flights = flights;
    this.cursor = cursor;
    this.plot = new Plot(cursor);
    this.head = make("thead");
    this.body = make("tbody", { id: "fields" });
    const { time, cycle } = pairing;
    const back =
      time === null ? null : button(`First difference: cycle ${cycle}`, () => cursor.go(time), { id: "first", class: "end" });
    const side = (/** @type {string} */ letter, /** @type {string} */ name) =>
      make("span", { class: `key ${letter === "A" ? "estimate" : "B"} file` }, `${letter}: ${name}`);
    const figure = (/** @type {string} */ title, /** @type {HTMLElement} */ content) =>
      make("figure", {}, make("figcaption", { class: "bar" }, title), content);
    const scrolling = (/** @type {HTMLElement} */ content) => make("div", { class: "scrolls" }, content);
    this.element = make(
      "div",
      { class: "compare" },
      make("div", { class: "bar" }, side("A", pairing.shown), side("B", pairing.other), back),
      figure("At the cursor, differences first", scrolling(make("table", {}, this.head, this.body))),
      figure("Verdict", scrolling(verdictOf(pairing))),
      figure("Distance between the estimates (m)", this.plot.element),
    );
    this.#fetchDrift().catch(warn);
  }

  draw() {
    if (this.#drift.length > 0) this.plot.draw(this.#drift, { unit: "m", isLog: true, floor: 1e-6 });
    const { time } = this.cursor;
    const rows = this.flights.map(({ cycles }) => cycles.rowAt(time));
    if (!this.#isFetching && this.#cycleChanges(...rows)) this.#fetchCycle(time).catch(warn);
  }

  async #fetchDrift() {
    const other = new Path(new Table(PATH_COLUMNS, await askNumbers("other-path")));
    const { table } = other;
    const gaps = Array.from({ length: table.count }, (_, row) => {
      const craft = this.flights[0].estimate.at(table.time(row));
      return craft ? 1000 * length(minus(craft.position, table.vector(row, "x"))) : Number.NaN;
    });

    // A golden has its values rounded, below a micrometre.
    this.#drift = [{ name: "", table, value: (row) => Math.round(gaps[row] * 1e6) / 1e6, ink: colour("B"), style: "line" }];
    this.cursor.changed();
  }

  /** @param {number} time */
  async #fetchCycle(time) {
    this.#isFetching = true;
    const { shownCycle, otherCycle, fields } = await ask("pair", { time });
    this.#isFetching = false;

    const heads = ["Field", `A, cycle ${fixed(shownCycle)}`, `B, cycle ${fixed(otherCycle)}`, "A − B"];
    this.head.replaceChildren(make("tr", {}, ...heads.map((text) => make("th", {}, text))));
    const [one, other] = this.flights.map((flight) => Object.entries(readings(flight, time)));
    const panels = (other ?? []).map(([name, text], place) => ({
      name,
      shown: one[place][1],
      other: text,
      unit: null,
      change: null,
    }));
    const rows = [...fields, ...panels].sort((a, b) => Number(b.shown !== b.other) - Number(a.shown !== a.other));
    this.body.replaceChildren(
      ...rows.map(({ name, shown, other: beside, unit, change }) => {
        const cells = [unit ? `${name} (${unit})` : name, shown ?? "no such message", beside ?? "no such message", change ?? ""];
        return make("tr", { class: shown === beside ? "" : "differs" }, ...cells.map((text) => make("td", {}, text)));
      }),
    );
    this.cursor.changed();
  }
}
