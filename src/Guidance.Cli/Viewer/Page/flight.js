import { ask, askNumbers } from "./api.js";
import { PATH_COLUMNS, Path } from "./path.js";
import { Sky } from "./sky.js";
import { Table } from "./table.js";

/** The page's copy of one flight. */
export class Flight {
  /** @type {Sky | null} */ sky = null;
  /** @type {string[]} */ steps = [];
  /** @type {Path | null} */ plan = null;
  /** @type {Plan["burns"]} */ plannedBurns = [];
  /** @type {Mark[]} In order of time. */ marks = [];
  /** @type {Trial[]} */ trials = [];
  /** @type {Solution[]} */ solutions = [];
  /** @type {{from: number, to: number}[]} While an engine is lit. */ burns = [];
  /** @type {Live | null} */ live = null;
  /** @type {Mark[]} */ #told = [];
  #isAborted = false;

  /** @param {About} about @param {number} index */
  constructor(about, index) {
    this.about = about;
    this.index = index;
    this.cycles = new Table(about.columns);
    this.estimate = new Path(this.cycles);
    this.truth = new Path(this.cycles, "trueX", "trueVx");
  }

  get hasTruth() {
    return !Number.isNaN(this.cycles.get(0, "trueX"));
  }

  get isFlying() {
    return this.live !== null && this.live.ending === null;
  }

  /** The plan, for as long as it says what is still to come. */
  get planAhead() {
    return this.isFlying && !this.#isAborted ? this.plan : null;
  }

  /** @param {string} enumeration @param {number} code @returns {Term} */
  term(enumeration, code) {
    return this.about.glossary[enumeration]?.[code] ?? { name: `code ${code}`, meaning: "", advice: null };
  }

  /** Fetches what has happened since the last time. */
  async catchUp() {
    const flight = this.index;
    const seen = { marks: this.#told.length, trials: this.trials.length, solutions: this.solutions.length };
    const { live, story } = await ask("news", { flight, ...seen });
    if (story.cycles > this.cycles.count) {
      const [load, rows] = await Promise.all([
        this.cycles.count === 0 ? ask("load", { flight }) : null,
        askNumbers("cycles", { flight, from: this.cycles.count }),
      ]);
      this.cycles.append(rows);
      this.burns = this.cycles.runs("engine").filter((run) => run.value > 0);
      this.sky = load?.sky ? new Sky(load.sky) : this.sky;
      this.steps = load?.steps ?? this.steps;
    }

    this.live = live;
    this.#isAborted ||= story.marks.some(({ code }) => code && this.term("EventCode", code).name === "mission aborted");
    this.#told = this.#told.concat(story.marks);
    if (story.trials.length > 0) this.trials = this.trials.concat(story.trials);
    if (story.solutions.length > 0) this.solutions = this.solutions.concat(story.solutions);
    const faults = live?.orders.filter((each) => each.kind === "fault") ?? [];
    if (this.marks.length !== this.#told.length + faults.length)
      this.marks = [...this.#told, ...faults].sort((one, other) => one.time - other.time);
  }

  /** The ground rehearses the whole plan, which takes a moment. */
  async fetchPlan() {
    const plan = await ask("plan", { flight: this.index });
    this.plan = plan && new Path(new Table([...PATH_COLUMNS, "phase"], plan.path));
    this.plannedBurns = plan?.burns ?? [];
  }
}
