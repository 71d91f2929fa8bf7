/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
/** @import { Curve } from "./plot.js" */
import { askNumbers } from "./api.js";
import { button, changes, make, say, warn } from "./dom.js";
import { logSwitch, Plot } from "./plot.js";
import { colour } from "./surface.js";
import { Table } from "./table.js";

const INKS = ["estimate", "truth", "check", "slope", "plan", "burn"];

/** One field of the telemetry against time: a curve for each flight, and for each sensor that sends it. */
export class FieldChart {
  /** @type {Curve[]} */ #curves = [];
  #flightChanges = changes();
  #isFetching = false;

  /** @param {Flight[]} flights @param {Cursor} cursor @param {Field} field @param {() => void} remove */
  constructor(flights, cursor, field, remove) {
    this.flights = flights;
    this.cursor = cursor;
    this.field = field;
    this.tables = flights.map(() => new Table(["time", "value", "source"]));
    this.plot = new Plot(cursor);
    this.log = logSwitch(cursor, false);
    this.value = make("output", { "aria-live": "off" });
    this.legend = make("span", { class: "legend end" });
    const close = button("×", remove, { title: `Remove ${field.name}`, class: "plain" });
    const head = make(
      "figcaption",
      { class: "bar" },
      make("span", {}, field.name),
      this.value,
      this.legend,
      field.unit === null ? null : this.log.element,
      close,
    );
    this.element = make("figure", { "data-field": field.name }, head, this.plot.element);
  }

  draw() {
    const [flight] = this.flights;
    const { codes, unit } = this.field;
    if (!this.#isFetching && this.#flightChanges(flight.cycles.count)) this.#fetch().catch(warn);

    const words = codes ? (/** @type {number} */ code) => flight.term(codes, code).name : undefined;
    if (this.#curves.length > 0) this.plot.draw(this.#curves, { unit: unit ?? "", isLog: this.log.box.checked, words });
    const [table] = this.tables;
    const row = table.rowAt(this.cursor.time);
    const since = this.field.isSteady ? flight.cycles.time(flight.cycles.rowAt(this.cursor.time)) : 0;
    const isKnown = table.count > 0 && table.time(row) <= this.cursor.time && table.time(row) >= since;
    const value = table.get(row, "value");
    say(this.value, isKnown ? (words?.(value) ?? `${+value.toPrecision(9)} ${unit ?? ""}`) : "–");
  }

  async #fetch() {
    const { field } = this;
    this.#isFetching = true;
    for (const [flight, table] of this.tables.entries())
      table.append(await askNumbers("field", { flight, name: field.name, after: table.count > 0 ? table.end : -1 }));
    this.#isFetching = false;

    /** @type {Curve["style"]} */
    const style = !field.isSteady ? "dots" : field.unit ? "line" : "steps";
    this.#curves = this.tables.flatMap((table, flight) =>
      [...new Set(table.runs("source").map((run) => run.value))].sort().map((source, place) => ({
        name: [this.tables.length > 1 ? "AB"[flight] : "", this.#nameOf(source)].join(" ").trim(),
        table,
        value: (/** @type {number} */ row) => (table.get(row, "source") === source ? table.get(row, "value") : Number.NaN),
        ink: colour(flight > 0 ? "B" : INKS[place % INKS.length]),
        style,
      })),
    );
    const keys = this.#curves
      .filter((curve) => curve.name)
      .map(({ name, ink }) => make("span", { class: "key", style: `--key: ${ink}` }, name));
    this.legend.replaceChildren(...keys);
    this.cursor.changed();
  }

  /** @param {number} code */
  #nameOf(code) {
    const { source } = this.field;
    if (!source) return "";
    return source.codes ? this.flights[0].term(source.codes, code).name : `${source.name} ${code}`;
  }
}
