/** Rows of numbers in order of time, which is the first column. It grows at its end. */
export class Table {
  count = 0;
  /** @type {Float64Array} */ #values = new Float64Array(0);

  /** @param {string[]} columns @param {ArrayLike<number>} [rows] */
  constructor(columns, rows = []) {
    this.width = columns.length;
    this.places = new Map(columns.map((name, place) => [name, place]));
    this.append(rows);
  }

  get start() {
    return this.count > 0 ? this.time(0) : 0;
  }

  get end() {
    return this.count > 0 ? this.time(this.count - 1) : 0;
  }

  /** @param {ArrayLike<number>} rows */
  append(rows) {
    if (this.count === 0 && rows instanceof Float64Array) {
      [this.#values, this.count] = [rows, rows.length / this.width];
      return;
    }

    const used = this.count * this.width;
    if (used + rows.length > this.#values.length) {
      const larger = new Float64Array(Math.max(used + rows.length, 2 * used));
      larger.set(this.#values.subarray(0, used));
      this.#values = larger;
    }
    this.#values.set(rows, used);
    this.count += rows.length / this.width;
  }

  /** @param {number} row */
  time(row) {
    return this.#values[row * this.width];
  }

  /** NaN where there is none. @param {number} row @param {string} column */
  get(row, column) {
    return this.#values[row * this.width + (this.places.get(column) ?? Number.NaN)] ?? Number.NaN;
  }

  /** Three columns from the one named. @param {number} row @param {string} column @returns {Vec} */
  vector(row, column) {
    const first = row * this.width + (this.places.get(column) ?? Number.NaN);
    return [this.#values[first], this.#values[first + 1], this.#values[first + 2]];
  }

  /** The last row at or before a time, or else the first. @param {number} time */
  rowAt(time) {
    let [low, high] = [0, this.count - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.time(middle) <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The stretches over which a column keeps one value. @param {string} column */
  runs(column) {
    /** @type {{value: number, from: number, to: number}[]} */
    const runs = [];
    const place = this.places.get(column) ?? Number.NaN;
    for (let row = 0; row < this.count; row++) {
      const last = runs.at(-1);
      const value = this.#values[row * this.width + place];
      const time = this.time(row);
      if (last) last.to = time;
      if (!Object.is(last?.value, value)) runs.push({ value, from: time, to: time });
    }
    return runs.filter((run) => !Number.isNaN(run.value));
  }
}
