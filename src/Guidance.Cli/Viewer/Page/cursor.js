/** @import { Flight } from "./flight.js" */
import { clamp } from "./vectors.js";

const SHORTEST_WINDOW = 2;

/** The moment that the whole page shows, and the stretch of time that the timeline and the charts show. */
export class Cursor {
  #time = 0;
  /** @type {[number, number] | null} */ #window = null;
  #isDue = false;

  /** @param {Flight[]} flights @param {() => void} draw */
  constructor(flights, draw) {
    this.flights = flights;
    this.draw = draw;
    /** It stays on the newest cycle of a live flight. */
    this.follows = flights[0].isFlying;
  }

  get time() {
    return this.follows ? this.end : this.#time;
  }

  get end() {
    return Math.max(...this.flights.map((flight) => flight.cycles.end));
  }

  /** A flight that is under way has room for the rest of its plan. */
  get whole() {
    const [flight] = this.flights;
    return Math.max(this.end, flight.isFlying ? (flight.plan?.table.end ?? 0) : 0, SHORTEST_WINDOW);
  }

  /** @returns {[number, number]} */
  get window() {
    return this.#window ?? [0, this.whole];
  }

  /** @param {number} time */
  go(time) {
    this.#time = clamp(time, 0, this.end);
    this.follows = this.flights[0].isFlying && time >= this.end;
    this.keepInSight();
  }

  /** Moves by whole cycles. @param {number} count */
  step(count) {
    const { cycles } = this.flights[0];
    const row = cycles.rowAt(this.time);
    const isBetween = count < 0 && cycles.time(row) < this.time;
    this.go(cycles.time(clamp(row + count + Number(isBetween), 0, cycles.count - 1)));
  }

  keepInSight() {
    const [from, to] = this.window;
    if (this.time < from || this.time > to) this.show(this.time - 0.2 * (to - from), this.time + 0.8 * (to - from));
    this.changed();
  }

  /** @param {number} from @param {number} to */
  show(from, to) {
    const span = Math.max(to - from, SHORTEST_WINDOW);
    const start = clamp(from, 0, this.whole - span);
    this.#window = span < this.whole ? [start, start + span] : null;
    this.changed();
  }

  /** @param {number} factor Above one, it closes in. */
  zoom(factor, about = this.time) {
    const [from, to] = this.window;
    const limited = Math.min(factor, (to - from) / SHORTEST_WINDOW);
    this.show(about - (about - from) / limited, about + (to - about) / limited);
  }

  /** Has the page drawn again, once for any number of changes. */
  changed() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.draw();
    });
  }
}
