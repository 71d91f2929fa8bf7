/** @import { Cursor } from "./cursor.js" */
/** @import { Table } from "./table.js" */
import { changes, make, warn } from "./dom.js";
import { clock, rough, timeTicks } from "./format.js";
import { colour } from "./surface.js";

/**
 * @typedef {object} Curve
 * @property {string} name Never a user's text: plotly.js reads markup in it.
 * @property {Table} table
 * @property {(row: number) => number} value NaN leaves the row out.
 * @property {string} ink
 * @property {"line" | "steps" | "dots" | "band"} style A band is filled down to the curve before it, or to nothing.
 * @typedef {object} Scale
 * @property {string} unit
 * @property {boolean} [isLog] Either side of zero, but for a linear stretch about it.
 * @property {number} [floor] Where that stretch ends. By default it suits the values.
 * @property {(code: number) => string} [words]
 */

const MARGIN = { l: 66, r: 18, t: 6, b: 24 };

/** A live chart is drawn no oftener than this, in ms. */
const REFRESH = 1000;

/** @type {Promise<typeof import("plotly.js")> | undefined} */
let library;

/** It is large, so it waits for the first chart. */
function plotly() {
  library ??= new Promise((resolve, reject) => {
    const script = make("script", { src: "plotly.min.js" });
    script.addEventListener("load", () => resolve(Reflect.get(window, "Plotly")));
    script.addEventListener("error", () => reject(new Error("guidance has stopped, so charts cannot be drawn.")));
    document.head.append(script);
  });
  return library;
}

/**
 * The rows to draw: the least and greatest value in each column of pixels, so that no spike is lost.
 * @param {Curve} curve @param {number} from @param {number} to @param {number} columns
 */
function thin({ table, value }, from, to, columns) {
  /** @type {Map<number, {low: number, high: number, least: number, most: number}>} */
  const spots = new Map();
  for (let row = table.rowAt(from); row < Math.min(table.rowAt(to) + 2, table.count); row++) {
    const [size, column] = [value(row), Math.floor(((table.time(row) - from) / (to - from)) * columns)];
    if (Number.isNaN(size)) continue;
    const spot = spots.get(column);
    if (!spot) spots.set(column, { low: row, high: row, least: size, most: size });
    else if (size < spot.least) [spot.low, spot.least] = [row, size];
    else if (size >= spot.most) [spot.high, spot.most] = [row, size];
  }
  return [...spots.values()].flatMap(({ low, high }) => (low === high ? [low] : [Math.min(low, high), Math.max(low, high)]));
}

/** A switch for the scale of some charts. @param {Cursor} cursor @param {boolean} isOn */
export function logSwitch(cursor, isOn) {
  const box = Object.assign(make("input", { type: "checkbox" }), { checked: isOn });
  box.addEventListener("change", () => cursor.changed());
  return { box, element: make("label", { class: "switch" }, box, "log") };
}

/** A chart against the timeline's window. Dragging zooms them all, and a click moves the cursor. */
export class Plot {
  #viewChanges = changes();
  #dataChange = changes();
  #isBound = false;
  #isBusy = false;
  #drawnAt = 0;
  #left = MARGIN.l;

  /** @param {Cursor} cursor */
  constructor(cursor) {
    this.cursor = cursor;
    this.chart = make("div", { class: "chart" });
    this.needle = make("div", { class: "needle" });
    this.element = make("div", { class: "surface plot" }, this.chart, this.needle);
  }

  /** @param {Curve[]} curves @param {Scale} scale */
  draw(curves, scale) {
    const { cursor, element } = this;
    const [from, to] = cursor.window;
    const share = (cursor.time - from) / (to - from);
    this.#left = scale.words ? Math.min(150, element.clientWidth / 3) : MARGIN.l;
    this.needle.style.left = `${this.#left + share * (element.clientWidth - this.#left - MARGIN.r)}px`;
    this.needle.hidden = share < 0 || share > 1;
    if (this.#isBusy) return;

    const isRested = !cursor.flights[0].isFlying || cursor.flights[0].live?.paused || performance.now() - this.#drawnAt > REFRESH;
    const hasGrown = isRested && this.#dataChange(to, ...curves.map((curve) => curve.table.count));
    if (
      !this.#viewChanges(from, to < cursor.whole && to, curves.length, scale.isLog, element.clientWidth, element.clientHeight) &&
      !hasGrown
    )
      return;
    this.#isBusy = true;
    this.#render(curves, scale).then(() => {
      [this.#isBusy, this.#drawnAt] = [false, performance.now()];
      cursor.changed();
    }, warn);
  }

  /** @param {Curve[]} curves @param {Scale} scale */
  async #render(curves, { unit, isLog, floor: given, words }) {
    const { react } = await plotly();
    const [from, to] = this.cursor.window;
    const [width, height] = [this.element.clientWidth, this.element.clientHeight];
    if (width === 0) return;

    const values = curves.map((curve) => thin(curve, from, to, width).map((row) => [curve.table.time(row), curve.value(row)]));
    const sizes = values.flat().map(([, value]) => value);
    const floor = isLog ? (given ?? floorFor(sizes)) : 0;
    const warp = (/** @type {number} */ value) => (floor ? Math.asinh(value / floor) : value);
    const traces = curves.map(({ name, ink, style }, place) => ({
      name,
      x: values[place].map(([time]) => time),
      y: values[place].map(([, value]) => warp(value)),
      text: values[place].map(([time, value]) => `${clock(time)}: ${words?.(value) ?? `${+value.toPrecision(9)} ${unit}`}`),
      hovertemplate: "%{text}",
      mode: style === "dots" ? "markers" : "lines",
      marker: { color: ink, size: 4 },
      line: {
        color: style === "band" ? `${ink}88` : ink,
        width: style === "band" ? 1 : 1.4,
        shape: style === "steps" ? "hv" : "linear",
      },
      ...(style === "band" && curves[place - 1]?.style === "band" && { fill: "tonexty", fillcolor: `${ink}26` }),
    }));

    const marks = words ? [...new Set(sizes)] : floor ? decades(sizes, floor, height) : null;
    const ticks = timeTicks(from, to, width / 90);
    const axis = { gridcolor: colour("rule"), zerolinecolor: colour("rule") };
    const layout = {
      width,
      height,
      margin: { ...MARGIN, l: this.#left },
      paper_bgcolor: "#0000",
      plot_bgcolor: "#0000",
      font: { color: colour("quiet"), size: 11, family: colour("font") },
      showlegend: false,
      hovermode: "closest",
      dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
      xaxis: { ...axis, range: [from, to], tickvals: ticks.map(({ time }) => time), ticktext: ticks.map(({ text }) => text) },
      yaxis: {
        ...axis,
        fixedrange: true,
        exponentformat: "power",
        minexponent: 6,
        separatethousands: true,
        ticksuffix: " ",
        ...(marks && { tickvals: marks.map(warp), ticktext: marks.map(words ?? small) }),
      },
    };
    const options = { displayModeBar: false, doubleClick: /** @type {const} */ (false), showTips: false };
    this.#bind(
      await react(this.chart, /** @type {Plotly.Data[]} */ (traces), /** @type {Partial<Plotly.Layout>} */ (layout), options),
    );
  }

  /** @param {Plotly.PlotlyHTMLElement} chart */
  #bind(chart) {
    if (this.#isBound) return;
    this.#isBound = true;
    const { cursor } = this;
    chart.on("plotly_relayout", (change) => {
      const [from, to] = [change["xaxis.range[0]"], change["xaxis.range[1]"]];
      if (from !== undefined && to !== undefined) cursor.show(from, to);
    });
    let pressedAt = 0;
    chart.addEventListener("pointerdown", (event) => {
      pressedAt = event.clientX;
    });
    chart.addEventListener("click", (event) => {
      if (Math.abs(event.clientX - pressedAt) > 4) return;
      const [from, to] = cursor.window;
      const { left, width } = chart.getBoundingClientRect();
      cursor.go(from + ((event.clientX - left - this.#left) / (width - this.#left - MARGIN.r)) * (to - from));
    });
  }
}

/** @param {number} value */
const small = (value) => (value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(0) : rough(value));

/** A power of ten below most of the values. @param {number[]} values */
function floorFor(values) {
  const sizes = Float64Array.from(values.filter(Boolean), Math.abs).sort();
  return 10 ** Math.floor(Math.log10(sizes[sizes.length >> 2] ?? 1));
}

/**
 * Zero, and as many powers of ten either side as there is room for.
 * @param {number[]} sizes @param {number} floor @param {number} height
 */
function decades(sizes, floor, height) {
  const count = Math.ceil(Math.log10(sizes.reduce((most, size) => Math.max(most, Math.abs(size)), floor) / floor));
  const stride = Math.max(1, Math.ceil((count * (sizes.some((size) => size < 0) ? 2 : 1) * 19) / (height - MARGIN.b)));
  const powers = Array.from({ length: Math.ceil(count / stride) }, (_, place) => floor * 10 ** ((place + 1) * stride));
  return [0, ...powers, ...powers.map((power) => -power)];
}
