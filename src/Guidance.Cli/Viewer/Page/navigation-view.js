/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
/** @import { Curve } from "./plot.js" */
import { changes, make, say } from "./dom.js";
import { fixed, rough } from "./format.js";
import { logSwitch, Plot } from "./plot.js";
import { colour } from "./surface.js";

/** Each chart's column of the cycles, its unit, and how many of those make a km or a km/s. */
const COMPONENTS = ["x", "y", "z"].flatMap((axis) => [
  { title: `Position ${axis}`, column: axis, unit: "m", perKm: 1e3 },
  { title: `Velocity ${axis}`, column: `v${axis}`, unit: "mm/s", perKm: 1e6 },
]);

/** The estimate less the truth along each ICRF axis, inside the three sigma that the filter claims. */
export class NavigationView {
  #flightChanges = changes();

  /** @param {Flight} flight @param {Cursor} cursor */
  constructor(flight, cursor) {
    const table = flight.cycles;
    this.flight = flight;
    this.cursor = cursor;
    this.charts = COMPONENTS.map(({ title, column, unit, perKm }) => {
      const [truth, sigma] = ["true", "sigma"].map((prefix) => prefix + column[0].toUpperCase() + column.slice(1));
      const error = (/** @type {number} */ row) => perKm * (table.get(row, column) - table.get(row, truth));
      const bound = (/** @type {number} */ row) => 3 * perKm * table.get(row, sigma);
      const outside = (/** @type {number} */ row) => (Math.abs(error(row)) > bound(row) ? error(row) : Number.NaN);
      /** @type {Curve[]} */
      const curves = [
        { name: "−3σ", table, value: (row) => -bound(row), ink: colour("truth"), style: "band" },
        { name: "+3σ", table, value: bound, ink: colour("truth"), style: "band" },
        { name: "error", table, value: error, ink: colour("estimate"), style: "line" },
        { name: "outside", table, value: outside, ink: colour("bad"), style: "dots" },
      ];
      const [plot, value] = [new Plot(cursor), make("output", { class: "end", "aria-live": "off" })];
      const figure = make("figure", {}, make("figcaption", { class: "bar" }, `${title} (${unit})`, value), plot.element);
      return { unit, error, bound, curves, plot, value, figure };
    });
    this.log = logSwitch(cursor, true);
    this.summary = make("span", { id: "inside" });
    const legend = make(
      "span",
      { class: "legend end" },
      make("span", { class: "key estimate" }, "estimate − truth"),
      make("span", { class: "key truth" }, "±3σ"),
      make("span", { class: "key dot outside" }, "outside"),
    );
    const grid = make("div", { class: "grid" }, ...this.charts.map((chart) => chart.figure));
    this.element = make("div", { class: "charts" }, make("div", { class: "bar" }, this.summary, legend, this.log.element), grid);
  }

  draw() {
    const { cycles } = this.flight;
    const row = cycles.rowAt(this.cursor.time);
    for (const { unit, error, bound, curves, plot, value } of this.charts) {
      plot.draw(curves, { unit, isLog: this.log.box.checked });
      say(value, `${Number.isNaN(error(row)) ? "" : `${rough(error(row))} of `}±${rough(bound(row))}`);
      value.classList.toggle("bad", Math.abs(error(row)) > bound(row));
    }
    if (this.#flightChanges(cycles.count)) say(this.summary, this.#summary());
  }

  #summary() {
    let [known, inside] = [0, 0];
    for (const { error, bound } of this.charts) {
      for (let row = 0; row < this.flight.cycles.count; row++) {
        known += Number(!Number.isNaN(error(row)));
        inside += Number(Math.abs(error(row)) <= bound(row));
      }
    }
    return known > 0
      ? `${fixed((100 * inside) / known, 2)}% of the errors are within 3σ.`
      : "A recording has no truth, so only 3σ is shown. Give --truth FILE to see the error.";
  }
}
