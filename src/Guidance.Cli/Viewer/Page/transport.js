/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
import { order } from "./api.js";
import { button, changes, make, press, say, warn } from "./dom.js";
import { clock } from "./format.js";

const RATES = [1, 10, 100, 1000, 10_000, 100_000];
const FLAT_OUT = 1e9;

/** With no rate. Cycles come thickest in burns and solves, so it slows where there is most to see. */
const CYCLES_PER_SECOND = 40;

/** Play, pause and rate: of the flight itself while it is under way, and otherwise of the cursor. */
export class Transport {
  /** @type {Pace} */ #playback = { rate: null, paused: true };
  /** @type {number | null} */ #lastFrame = null;
  #ratesChange = changes();

  /** @param {Flight} flight @param {Cursor} cursor */
  constructor(flight, cursor) {
    this.flight = flight;
    this.cursor = cursor;
    this.play = button("", () => this.toggle(), { id: "play", class: "primary" });
    this.rate = make("select", { id: "rate", "aria-label": "Rate" });
    this.rate.addEventListener("change", () => this.#set({ ...this.#pace, rate: Number(this.rate.value) || null }));
    this.now = button("Now", () => cursor.go(Number.POSITIVE_INFINITY), { id: "now", title: "Follow the flight" });
    this.clock = make("output", { id: "clock", "aria-live": "off" });
    this.utc = make("span", { class: "quiet wide-only" });
    this.element = make(
      "div",
      { class: "bar" },
      this.play,
      button("‹", () => this.jump(-1), { title: "Previous event", class: "jump" }),
      button("›", () => this.jump(1), { title: "Next event", class: "jump" }),
      this.rate,
      this.now,
      this.clock,
      this.utc,
      make(
        "span",
        { class: "group end" },
        button("−", () => cursor.zoom(1 / 4), { title: "Zoom time out" }),
        button("+", () => cursor.zoom(4), { title: "Zoom time in" }),
        button("All", () => cursor.show(0, cursor.whole), { title: "Show the whole flight", class: "wide-only" }),
      ),
    );
  }

  get #pace() {
    const { rate, paused } = this.flight.isFlying && this.flight.live ? this.flight.live : this.#playback;
    return { rate, paused };
  }

  toggle() {
    if (!this.flight.isFlying && this.#pace.paused && this.cursor.time >= this.cursor.end) this.cursor.go(0);
    this.#set({ ...this.#pace, paused: !this.#pace.paused });
  }

  /** To the next event, or the one before. @param {1 | -1} way */
  jump(way) {
    const beyond = this.flight.marks.filter((mark) => way * (mark.time - this.cursor.time) > 0);
    this.cursor.go(beyond.at(way > 0 ? 0 : -1)?.time ?? way * Number.POSITIVE_INFINITY);
  }

  draw() {
    const { flight, cursor } = this;
    const { rate, paused } = this.#pace;
    if (!paused && !flight.isFlying) this.#advance(rate);
    else this.#lastFrame = null;

    say(this.play, paused ? (flight.isFlying ? "Resume" : "Play") : "Pause");
    if (this.#ratesChange(rate, flight.isFlying)) {
      const rates = new Set([0, ...RATES, rate ?? 0, ...(flight.isFlying ? [FLAT_OUT] : [])].sort((a, b) => a - b));
      const name = (/** @type {number} */ each) =>
        each === FLAT_OUT ? "flat out" : `×${each % 1000 ? each : `${each / 1000}k`}`;
      this.rate.replaceChildren(...[...rates].map((value) => make("option", { value }, value ? name(value) : "auto")));
      this.rate.value = String(rate ?? 0);
    }
    this.element.classList.toggle("flying", flight.isFlying);
    this.now.hidden = !flight.isFlying;
    press(this.now, cursor.follows);
    say(this.clock, clock(cursor.time));
    const date = new Date(Date.parse(flight.sky?.load.epochUtc ?? "") + 1000 * cursor.time);
    say(this.utc, Number.isNaN(date.getTime()) ? "" : `${date.toISOString().slice(0, 19).replace("T", " ")} UTC`);
  }

  /** @param {Pace} pace */
  #set(pace) {
    if (this.flight.isFlying) order("pace", pace).catch(warn);
    else this.#playback = pace;
    this.cursor.changed();
  }

  /** @param {number | null} rate */
  #advance(rate) {
    const { cursor } = this;
    const now = performance.now();
    const elapsed = Math.min((now - (this.#lastFrame ?? now)) / 1000, 0.5);
    this.#lastFrame = now;
    cursor.go(rate === null ? this.#after(elapsed * CYCLES_PER_SECOND) : cursor.time + elapsed * rate);
    this.#playback.paused = cursor.time >= cursor.end;
  }

  /** The time that is some cycles, whole or not, after the cursor. @param {number} count */
  #after(count) {
    const { time, flights, end } = this.cursor;
    const { cycles } = flights.find((flight) => flight.cycles.end > time) ?? this.flight;
    const span = (/** @type {number} */ row) => cycles.time(row + 1) - cycles.time(row);
    const row = cycles.rowAt(time);
    const place = row + Math.max(0, time - cycles.time(row)) / span(row) + count;
    return place < cycles.count - 1 ? cycles.time(Math.floor(place)) + (place % 1) * span(Math.floor(place)) : end;
  }
}
