/** @import { Axes } from "./vectors.js" */
import { along, clamp, cross, minus, ORIGIN, plus, times, turned } from "./vectors.js";

/** An orthographic camera, so that one scale holds for all that it shows. Dragging turns it, and the wheel zooms. */
export class Camera {
  /** Its z is the axis that it turns about. @type {Axes} */
  base = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  /** Right, up, and towards the eye. */
  axes = this.base;
  target = ORIGIN;
  pixelsPerKm = 1;
  /** The user has moved it, so it is no longer fitted to the path. */
  isMoved = false;
  #turn = 0;
  #tilt = 0;

  /** @param {HTMLElement} element @param {() => void} moved */
  constructor(element, moved) {
    this.element = element;
    let [lastX, lastY] = [0, 0];
    element.addEventListener("pointerdown", (event) => {
      element.setPointerCapture(event.pointerId);
      [lastX, lastY] = [event.clientX, event.clientY];
    });
    element.addEventListener("pointermove", (event) => {
      if (!element.hasPointerCapture(event.pointerId)) return;
      const [across, down] = [event.clientX - lastX, event.clientY - lastY];
      [lastX, lastY, this.isMoved] = [event.clientX, event.clientY, true];
      if (event.shiftKey) this.#pan(-across, -down);
      else this.#point(this.#turn - across / 150, clamp(this.#tilt - down / 150, 0, Math.PI));
      moved();
    });
    element.addEventListener("wheel", (event) => {
      event.preventDefault();
      const [across, down] = [event.offsetX - element.clientWidth / 2, event.offsetY - element.clientHeight / 2];
      this.#pan(across, down);
      this.zoom(Math.exp(-event.deltaY / 300));
      this.#pan(-across, -down);
      moved();
    });
  }

  /** @param {number} factor */
  zoom(factor) {
    [this.pixelsPerKm, this.isMoved] = [clamp(this.pixelsPerKm * factor, 1e-5, 1e5), true];
  }

  /** Frames some spheres. @param {Axes} base @param {number} tilt @param {{centre: Vec, radius: number}[]} spheres */
  fit(base, tilt, spheres) {
    this.base = base;
    this.#point(0, tilt);
    const least = [Infinity, Infinity, Infinity];
    const most = [-Infinity, -Infinity, -Infinity];
    for (const { centre, radius } of spheres) {
      along(this.axes, centre).forEach((value, axis) => {
        least[axis] = Math.min(least[axis], value - radius);
        most[axis] = Math.max(most[axis], value + radius);
      });
    }
    this.target = this.axes.reduce((sum, each, axis) => plus(sum, times(each, (least[axis] + most[axis]) / 2)), ORIGIN);
    const [wide, high] = [0, 1].map((axis) => Math.max(most[axis] - least[axis], 10));
    this.pixelsPerKm = Math.min((0.86 * this.element.clientWidth) / wide, (0.8 * this.element.clientHeight) / high);
  }

  /** Pixels across and down from the middle, and towards the eye. @param {Vec} point @returns {Vec} */
  project(point) {
    const [right, up, near] = times(along(this.axes, minus(point, this.target)), this.pixelsPerKm);
    return [right, -up, near];
  }

  /** @param {number} turn @param {number} tilt */
  #point(turn, tilt) {
    [this.#turn, this.#tilt] = [turn, tilt];
    const [x, y, z] = this.base;
    const right = turned(x, y, turn);
    const up = turned(cross(z, right), z, tilt);
    this.axes = [right, up, cross(right, up)];
  }

  /** @param {number} across @param {number} down */
  #pan(across, down) {
    const [right, up] = this.axes;
    this.target = plus(this.target, times(minus(times(right, across), times(up, down)), 1 / this.pixelsPerKm));
  }
}
