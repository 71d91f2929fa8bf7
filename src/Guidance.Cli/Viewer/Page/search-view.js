/** @import { Cursor } from "./cursor.js" */
/** @import { Flight } from "./flight.js" */
/** @import { Solve } from "./solves.js" */

import { drawConvergence } from "./convergence.js";
import { button, changes, make, say } from "./dom.js";
import { capital, clock, distance, fixed, rough } from "./format.js";
import { drawSecant, secantOf } from "./secant.js";
import { inkOf } from "./shots.js";
import { solvesOf } from "./solves.js";
import { Surface } from "./surface.js";
import { drawTarget } from "./target.js";
import { drawToScale } from "./to-scale.js";

/** However many shots a solve has, its replay takes no longer than this. */
const [SHOTS_PER_SECOND, LONGEST_REPLAY] = [6, 6];

/** The latest search at the cursor, trial by trial. */
export class SearchView {
  /** @type {Solve[]} */ #solves = [];
  /** How many of its shots are shown. */ #reached = 0;
  /** @type {number | null} */ #lastFrame = null;
  #isRunning = true;
  #trialsChange = changes();
  #solveChanges = changes();
  #pictureChanges = changes();

  /** @param {Flight} flight @param {Cursor} cursor */
  constructor(flight, cursor) {
    this.flight = flight;
    this.cursor = cursor;
    this.choice = make("select", { id: "solve", "aria-label": "Solve" });
    this.choice.addEventListener("change", () => cursor.go(this.#solves[this.choice.selectedIndex].trials[0].time));
    this.stepper = make("input", { id: "trial", type: "range", min: 0, "aria-label": "Trial" });
    this.stepper.addEventListener("input", () => this.#show(this.stepper.valueAsNumber, false));
    this.result = make("p", { id: "solution" });
    this.trial = make("p", { id: "trial-text" });
    this.legend = make("span", { class: "legend corner" });
    this.plots = [
      { title: "", paint: drawTarget },
      { title: "To scale", paint: drawToScale },
      { title: "Secant in ignition time", paint: drawSecant },
      { title: "The whole miss, by trial", paint: drawConvergence },
    ].map(({ title, paint }, place) => {
      const [surface, caption] = [new Surface(title || "Trials about the aim point"), make("span", {}, title)];
      const head = make("figcaption", { class: "bar" }, caption);
      if (place === 0) surface.element.append(this.legend);
      return { paint, surface, caption, figure: make("figure", {}, head, surface.element) };
    });
    this.pictures = make("div", { class: "pictures" }, ...this.plots.map((plot) => plot.figure));
    this.element = make(
      "div",
      { class: "search" },
      make(
        "div",
        { class: "bar" },
        this.choice,
        button("Replay", () => this.#show(0, true), { id: "replay" }),
        this.stepper,
      ),
      this.pictures,
      make("div", { class: "story" }, this.result, this.trial),
    );
  }

  draw() {
    const { flight, cursor } = this;
    if (this.#trialsChange(flight.trials, flight.solutions)) {
      this.#solves = solvesOf(flight);
      const name = (/** @type {Solve} */ { trials }) => `${clock(trials[0].time, 0)}  ${trials[0].step}, ${trials.length} trials`;
      this.choice.replaceChildren(...this.#solves.map((solve) => make("option", {}, name(solve))));
    }
    const place = Math.max(
      0,
      this.#solves.findLastIndex(({ trials }) => trials[0].time <= cursor.time),
    );
    const solve = this.#solves.at(place);
    this.element.classList.toggle("none", !solve);
    if (!solve) {
      say(this.result, flight.isFlying ? "The computer has flown no trial yet." : "The computer flew no trial in this flight.");
      return;
    }

    if (this.#solveChanges(place)) [this.#reached, this.#isRunning, this.#lastFrame] = [0, true, null];
    this.#advance(solve.shots.length);
    if (this.choice.selectedIndex !== place) this.choice.selectedIndex = place;
    if (!this.#pictureChanges(solve, this.#reached, this.element.clientWidth, this.element.clientHeight)) return;

    Object.assign(this.stepper, { max: solve.shots.length, value: Math.floor(this.#reached) });
    this.pictures.classList.toggle("no-secant", secantOf(solve, this.#reached) === null);
    this.#describe(solve);
    for (const { surface, paint } of this.plots) {
      surface.clear();
      if (surface.width > 0) paint(surface, solve, this.#reached);
    }
  }

  /** @param {number} reached @param {boolean} runs */
  #show(reached, runs) {
    [this.#reached, this.#isRunning, this.#lastFrame] = [reached, runs, null];
    this.cursor.changed();
  }

  /** @param {number} count */
  #advance(count) {
    const now = performance.now();
    const gained = ((now - (this.#lastFrame ?? now)) / 1000) * Math.max(SHOTS_PER_SECOND, count / LONGEST_REPLAY);
    const isInstant = matchMedia("(prefers-reduced-motion)").matches;
    if (this.#isRunning) this.#reached = isInstant ? count : Math.min(this.#reached + gained, count);
    this.#lastFrame = this.#isRunning && this.#reached < count ? now : null;
    if (this.#lastFrame !== null) this.cursor.changed();
  }

  /** @param {Solve} solve */
  #describe({ trials, shots, solution, axes, descents }) {
    say(this.plots[0].caption, `${trials[0].isOnBPlane ? "The B-plane" : "The misses"}: each ring is ten times nearer the aim`);
    this.legend.replaceChildren(
      ...[...Map.groupBy(shots, (shot) => shot.kind).values()].map(([shot]) => {
        const key = make("span", { class: `key dot ${shot.kind}`, title: this.flight.term("TrialStage", shot.stage).meaning });
        key.style.setProperty("--key", inkOf(shot));
        key.append(shot.kind === "broyden" ? "Broyden" : shot.kind);
        return key;
      }),
    );

    const unflown = trials.length - shots.length;
    const rest = unflown > 0 ? ` Not flown to the end: ${unflown}.` : "";
    const starts = descents.length > 1 ? ` Fresh starts: ${descents.length - 1}.` : "";
    say(this.result, `${capital(solution?.text ?? `${trials[0].step}: searching`)}.${rest}${starts}`);
    this.result.classList.toggle("bad", solution?.converged === false);

    const shot = shots[Math.floor(this.#reached) - 1];
    const lines = shot && [
      `Trial ${shot.number}. ${this.flight.term("TrialStage", shot.stage).meaning}`,
      `Ignition ${clock(shot.ignition, 3)}, for ${fixed(shot.burnTime, 3)} s, yaw ${fixed(shot.yaw, 3)}°. ` +
        `Miss: ${axes[0]} ${distance(shot.miss.t)}, ${axes[1]} ${distance(shot.miss.r)}, ${rough(shot.miss.late)} s late; ` +
        `${this.flight.term("TrialOutcome", shot.outcome).name}.`,
    ];
    say(this.trial, lines?.join("\n") ?? "");
  }
}
