// Sorts a flight's trials into its solves, and each solve into its descents on the aim.

/** @import { Flight } from "./flight.js" */

/**
 * @typedef {Trial & {miss: Miss, number: number, kind: string, size: number}} Shot A trial that was flown to its goal.
 * @typedef {object} Solve
 * @property {Trial[]} trials
 * @property {Shot[]} shots
 * @property {Shot[][]} descents A solve may start afresh, for another revolution or a cheaper burn.
 * @property {Solution | undefined} solution
 * @property {string[]} axes What its two misses are.
 */

/** A look around that misses by this many times more than the step before it is a fresh start. */
const FRESH_START = 30;

/** @param {Flight} flight @returns {Solve[]} */
export function solvesOf(flight) {
  return [...Map.groupBy(flight.trials, (trial) => trial.solve)].map(([number, trials]) => {
    const shots = trials.flatMap(({ miss, ...trial }, place) => {
      const kind = flight.term("TrialStage", trial.stage).name;

      // The solver counts a second of lateness as a kilometre.
      return miss ? [{ ...trial, miss, kind, number: place + 1, size: Math.hypot(miss.t, miss.r, miss.late) }] : [];
    });
    const solution = flight.solutions.find((each) => each.solve === number);
    const axes = trials[0].isOnBPlane ? ["B·T", "B·R"] : ["first", "second"];
    return { trials, shots, descents: descentsOf(shots), solution, axes };
  });
}

/** A step towards the aim, and not a look around. @param {Shot} shot */
export const isStep = (shot) => shot.kind !== "scan" && shot.kind !== "slope";

/** @param {Shot[]} shots */
function descentsOf(shots) {
  /** @type {Shot[][]} */
  const descents = [];
  for (const [place, shot] of shots.entries()) {
    const last = shots[place - 1];
    const isFresh = !last || (isStep(last) && !isStep(shot) && (shot.kind === "scan" || shot.size > FRESH_START * last.size));
    if (isFresh) descents.push([]);
    descents[descents.length - 1].push(shot);
  }
  return descents;
}

/** A descent's steps, after the trial that they set out from. @param {Shot[]} descent */
export function trail(descent) {
  const looks = descent.slice(0, Math.max(descent.findIndex(isStep), 0));
  const scans = looks.filter((shot) => shot.kind === "scan").sort((one, other) => one.size - other.size);
  return [...[...scans, ...looks].slice(0, 1), ...descent.filter(isStep)];
}

/** The descent that is under way, or at the end the one that came from farthest. @param {Solve} solve @param {number} reached */
export function descentAt({ shots, descents }, reached) {
  const farthest = descents.toSorted((one, other) => other[0].size - one[0].size);
  return descents.find((descent) => descent.includes(shots[Math.floor(reached)])) ?? farthest[0] ?? [];
}
