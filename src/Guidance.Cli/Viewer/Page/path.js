/** @import { Table } from "./table.js" */
import { minus, plus, times } from "./vectors.js";

export const PATH_COLUMNS = ["time", "x", "y", "z", "vx", "vy", "vz"];

/** @typedef {{position: Vec, velocity: Vec}} State */

/** Earth-centred states from a table, and between its rows the cubic that has their positions and velocities. */
export class Path {
  /** @param {Table} table */
  constructor(table, position = "x", velocity = "vx") {
    this.table = table;
    this.position = position;
    this.velocity = velocity;
  }

  /** None outside the table, or where it has no values. @param {number} time @returns {State | null} */
  at(time) {
    const { table } = this;
    if (table.count === 0 || time < table.start || time > table.end) return null;
    const row = table.rowAt(time);
    const [r0, v0] = [table.vector(row, this.position), table.vector(row, this.velocity)];
    if (Number.isNaN(r0[0])) return null;
    if (time === table.time(row)) return { position: r0, velocity: v0 };

    const [r1, v1] = [table.vector(row + 1, this.position), table.vector(row + 1, this.velocity)];
    if (Number.isNaN(r1[0])) return null;
    const span = table.time(row + 1) - table.time(row);
    const s = (time - table.time(row)) / span;
    const chord = times(minus(r1, r0), 1 / span);
    const mix = (/** @type {number} */ a, /** @type {number} */ b, /** @type {number} */ c) =>
      plus(times(chord, a), plus(times(v0, b), times(v1, c)));
    return {
      position: plus(r0, times(mix(s * (3 - 2 * s), (1 - s) ** 2, s * (s - 1)), s * span)),
      velocity: mix(6 * s * (1 - s), (1 - s) * (1 - 3 * s), s * (3 * s - 2)),
    };
  }
}
