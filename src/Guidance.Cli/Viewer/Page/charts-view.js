/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
import { ask } from "./api.js";
import { changes, make, warn } from "./dom.js";
import { FieldChart } from "./field-chart.js";

const FIRST_FIELDS = ["status.mass", "status.position_sigma.x", "plan.delta_v_to_go"];

/** Charts of any fields that the flight's messages have. */
export class ChartsView {
  /** @type {Field[]} */ #fields = [];
  /** @type {FieldChart[]} */ #charts = [];
  #flightChanges = changes();

  /** @param {Flight[]} flights @param {Cursor} cursor */
  constructor(flights, cursor) {
    this.flights = flights;
    this.cursor = cursor;
    this.choice = make("select", { id: "add-chart", "aria-label": "Add a chart" });
    this.choice.addEventListener("change", () => {
      this.#add(this.choice.value);
      this.choice.selectedIndex = 0;
    });
    this.stack = make("div", { class: "stack" });
    const hint = make("span", { class: "quiet wide-only" }, "Drag across a chart to zoom. Click to move the cursor.");
    this.element = make("div", { class: "charts" }, make("div", { class: "bar" }, this.choice, hint), this.stack);
  }

  draw() {
    // A kind of message that is new to a live flight comes with something on its timeline, or in its first cycles.
    const [flight] = this.flights;
    if (this.#flightChanges(flight.marks.length, Math.floor(Math.log2(flight.cycles.count)))) this.#listFields().catch(warn);
    for (const chart of this.#charts) chart.draw();
  }

  async #listFields() {
    const fields = await ask("fields");
    if (fields.length <= this.#fields.length) return;
    const isFirst = this.#fields.length === 0;
    this.#fields = fields;
    const option = (/** @type {Field} */ { name, unit }) => make("option", { value: name }, unit ? `${name} (${unit})` : name);
    const groups = [...Map.groupBy(fields, (field) => field.name.split(".")[0])].sort(
      ([a], [b]) => Number(b === "status") - Number(a === "status"),
    );
    this.choice.replaceChildren(
      make("option", { value: "" }, "Add a chart…"),
      ...groups.map(([label, members]) => make("optgroup", { label }, ...members.map(option))),
    );
    if (isFirst) for (const name of FIRST_FIELDS.toReversed()) this.#add(name);
  }

  /** @param {string} name */
  #add(name) {
    const field = this.#fields.find((each) => each.name === name);
    if (!field || this.#charts.some((chart) => chart.field.name === name)) return;
    const chart = new FieldChart(this.flights, this.cursor, field, () => {
      this.#charts = this.#charts.filter((each) => each !== chart);
      chart.element.remove();
      this.cursor.changed();
    });
    this.#charts.push(chart);
    this.stack.prepend(chart.element);
    this.cursor.changed();
  }
}
