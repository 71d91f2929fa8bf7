/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
import { changes, make } from "./dom.js";
import { clock } from "./format.js";

/** More rows than this make a browser slow, so a longer list shows those about the cursor. */
const MOST_ROWS = 600;

/** @type {Record<string, string[] | null>} */
const FILTERS = {
  everything: null,
  alarms: ["alarm"],
  "commands and faults": ["command", "refusal", "fault"],
  solves: ["solve"],
};

/** Everything that happened, as a list. A click goes there. */
export class Events {
  #listChanges = changes();
  #placeChanges = changes();

  /** @param {Flight} flight @param {Cursor} cursor */
  constructor(flight, cursor) {
    this.flight = flight;
    this.cursor = cursor;
    this.filter = make("select", { "aria-label": "Show" }, ...Object.keys(FILTERS).map((name) => make("option", {}, name)));
    this.filter.addEventListener("change", () => cursor.changed());
    this.list = make("div", { id: "events" });
    this.element = make("div", { class: "events" }, this.filter, this.list);
  }

  draw() {
    const { flight, list } = this;
    const kinds = FILTERS[this.filter.value];
    const marks = flight.marks.filter((mark) => kinds?.includes(mark.kind) ?? true);
    const latest = marks.findLastIndex((mark) => mark.time <= this.cursor.time);
    const first = Math.max(0, Math.floor((3 * latest) / MOST_ROWS) - 1) * (MOST_ROWS / 3);
    const isNew = this.#listChanges(flight.marks, kinds, first);
    if (isNew) list.replaceChildren(...marks.slice(first, first + MOST_ROWS).map((mark) => this.#row(mark)));
    if (!this.#placeChanges(latest) && !isNew) return;

    const rows = /** @type {HTMLElement[]} */ ([...list.children]);
    rows.forEach((row, place) => {
      row.classList.toggle("ahead", first + place > latest);
      row.ariaCurrent = marks[first + place].time === marks[latest]?.time ? "true" : null;
    });
    const row = rows[Math.max(0, latest - first)];
    if (row && (row.offsetTop < list.scrollTop || row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight))
      list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  /** @param {Mark} mark */
  #row(mark) {
    const term = mark.code ? this.flight.term("EventCode", mark.code) : null;
    const row = make(
      "button",
      { type: "button", class: mark.kind, title: `${term?.meaning ?? ""} ${term?.advice ?? ""}`.trim() },
      make("time", {}, clock(mark.time, 0)),
      make("span", { class: `mark ${mark.kind}` }),
      make("span", {}, mark.kind === "alarm" && term ? `${mark.code} ${mark.text}` : mark.text),
    );
    row.addEventListener("click", () => this.cursor.go(mark.time));
    return row;
  }
}
