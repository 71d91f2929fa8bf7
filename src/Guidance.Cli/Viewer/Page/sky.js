/** @import { State } from "./path.js" */
/** @import { Axes } from "./vectors.js" */
import { PATH_COLUMNS, Path } from "./path.js";
import { Table } from "./table.js";
import { axesOf, clamp, cross, dot, length, minus, ORIGIN, times, turned } from "./vectors.js";

/** @typedef {{name: string, radius: number, at(time: number): State, axesAt(time: number): Axes}} Body */

/** The Earth, the Moon and the Sun, as they were uplinked. */
export class Sky {
  /** @param {SkyLoad} load */
  constructor(load) {
    const moon = new Path(new Table(PATH_COLUMNS, load.moon));
    this.load = load;

    /** @type {Body} */
    this.earth = {
      name: "Earth",
      radius: load.earthRadius,
      at: () => ({ position: ORIGIN, velocity: ORIGIN }),
      axesAt: (time) => {
        const [x, y, z] = axesOf(this.#segment(time).greenwich, this.#segment(time).earthPole);
        return axesOf(turned(x, y, load.earthSpin * ((time % load.span) - load.span / 2)), z);
      },
    };

    /** @type {Body} */
    this.moon = {
      name: "Moon",
      radius: load.moonRadius,
      at: (time) => /** @type {State} */ (moon.at(clamp(time, 0, moon.table.end))),
      axesAt: (time) => axesOf(times(this.moon.at(time).position, -1), this.#segment(time).moonPole),
    };
    this.bodies = [this.earth, this.moon];
  }

  /** @param {number} time */
  sunAt(time) {
    return this.#segment(time).sun;
  }

  /** The rotating frame: x towards the Moon, and z along the normal of its orbit. @param {number} time */
  rotatingAxesAt(time) {
    const { position, velocity } = this.moon.at(time);
    return axesOf(position, cross(position, velocity));
  }

  /** The craft as seen from a body. The Earth is an ellipsoid. @param {Body} body @param {State} craft @param {number} time */
  from(body, craft, time) {
    const centre = body.at(time);
    const [position, velocity] = [minus(craft.position, centre.position), minus(craft.velocity, centre.velocity)];
    const sine = dot(position, this.#segment(time).earthPole) / length(position);
    const flattening = body === this.earth ? this.load.earthFlattening : 0;
    return { body, position, velocity, altitude: length(position) - body.radius * (1 - flattening * sine * sine) };
  }

  /** From the Moon within its sphere of influence, or else the Earth. @param {State} craft @param {number} time */
  fromNearest(craft, time) {
    const lunar = this.from(this.moon, craft, time);
    return lunar.altitude < 64_000 ? lunar : this.from(this.earth, craft, time);
  }

  /** @param {number} time */
  #segment(time) {
    return this.load.axes[clamp(Math.floor(time / this.load.span), 0, this.load.axes.length - 1)];
  }
}
