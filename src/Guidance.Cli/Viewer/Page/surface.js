import { make } from "./dom.js";
import { distance, roundBelow } from "./format.js";

/** @typedef {[number, number]} Point */

const style = getComputedStyle(document.documentElement);

/** @type {Record<string, string>} */
const colours = {};

/** One of the colours of page.css. @param {string} name */
export function colour(name) {
  colours[name] ??= style.getPropertyValue(`--${name}`).trim();
  return colours[name];
}

/** A canvas that fills its box, drawn on in CSS pixels. */
export class Surface {
  width = 0;
  height = 0;

  /** @param {string} label */
  constructor(label) {
    this.canvas = make("canvas", { role: "img", "aria-label": label });
    this.element = make("div", { class: "surface" }, this.canvas);
    this.pen = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  }

  clear() {
    [this.width, this.height] = [this.element.clientWidth, this.element.clientHeight];
    const [across, down] = [this.width, this.height].map((side) => Math.round(side * devicePixelRatio));
    if (this.canvas.width !== across || this.canvas.height !== down) Object.assign(this.canvas, { width: across, height: down });
    this.pen.resetTransform();
    this.pen.clearRect(0, 0, across, down);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.pen.lineJoin = "round";
  }

  /**
   * @param {(Point | null)[]} points A null breaks the line.
   * @param {string} ink
   * @param {{width?: number, alpha?: number, dash?: number[]}} [options]
   */
  line(points, ink, { width = 1, alpha = 1, dash = [] } = {}) {
    this.#trace(points);
    Object.assign(this.pen, { strokeStyle: ink, lineWidth: width, globalAlpha: alpha });
    this.pen.setLineDash(dash);
    this.pen.stroke();
  }

  /** @param {Point} from @param {Point} to @param {string} ink */
  rule(from, to, ink, alpha = 1) {
    this.line([from, to], ink, { alpha });
  }

  /** @param {Point} centre @param {number} reach */
  crosshair([x, y], reach) {
    this.rule([x - reach, y], [x + reach, y], colour("truth"), 0.18);
    this.rule([x, y - reach], [x, y + reach], colour("truth"), 0.18);
  }

  /** In the lower right corner. @param {number} pixelsPerKm @param {number} longest In pixels. */
  scaleBar(pixelsPerKm, longest) {
    const km = roundBelow(longest / pixelsPerKm);
    const [right, bottom] = [this.width - 12, this.height - 11];
    this.rule([right - km * pixelsPerKm, bottom], [right, bottom], colour("ink"), 0.8);
    this.text(distance(km), [right, bottom - 10], colour("ink"), "right");
  }

  /** @param {Point[]} points @param {string | CanvasGradient} ink */
  fill(points, ink, alpha = 1) {
    this.#trace(points);
    Object.assign(this.pen, { fillStyle: ink, globalAlpha: alpha });
    this.pen.fill();
  }

  /** @param {Point} centre @param {number} radius @param {string | CanvasGradient} ink */
  disc([x, y], radius, ink, alpha = 1) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(this.pen, { fillStyle: ink, globalAlpha: alpha });
    this.pen.fill();
  }

  /** @param {Point} centre @param {number} radius @param {string} ink */
  ring([x, y], radius, ink, width = 1, alpha = 1) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(this.pen, { strokeStyle: ink, lineWidth: width, globalAlpha: alpha });
    this.pen.setLineDash([]);
    this.pen.stroke();
  }

  /** With a dark edge, so that it reads over lines. @param {string} text @param {Point} place @param {CanvasTextAlign} align */
  text(text, [x, y], ink = colour("quiet"), align = "left") {
    const font = `11px ${colour("font")}`;
    Object.assign(this.pen, { font, textAlign: align, textBaseline: "middle", fillStyle: ink, globalAlpha: 1 });
    Object.assign(this.pen, { strokeStyle: colour("space"), lineWidth: 3 });
    this.pen.setLineDash([]);
    this.pen.strokeText(text, x, y);
    this.pen.fillText(text, x, y);
  }

  /** @param {(Point | null)[]} points */
  #trace(points) {
    this.pen.beginPath();
    points.forEach((point, place) => {
      if (point && points[place - 1]) this.pen.lineTo(...point);
      else if (point) this.pen.moveTo(...point);
    });
  }
}

/** Points round a circle, the first one twice. @template T @param {(cos: number, sin: number) => T} point */
export const around = (point, count = 96) =>
  Array.from({ length: count + 1 }, (_, place) => {
    const angle = (2 * Math.PI * place) / count;
    return point(Math.cos(angle), Math.sin(angle));
  });
