// The miss against the time of ignition. Each chord cuts the axis at about the next trial.

/** @import { Shot, Solve } from "./solves.js" */
/** @import { Point, Surface } from "./surface.js" */
import { clock, distance } from "./format.js";
import { inkOf } from "./shots.js";
import { descentAt } from "./solves.js";
import { colour } from "./surface.js";

/** The secant's steps, and the two shots of the scan that it began between. @param {Solve} solve @param {number} reached */
export function secantOf(solve, reached) {
  const isBracket = (/** @type {Shot} */ shot) => shot.kind === "bracket";
  const descent = [descentAt(solve, reached), ...solve.descents].find((each) => each.some(isBracket)) ?? [];
  const steps = descent.filter(isBracket);
  const scans = descent.filter((shot) => shot.kind === "scan").sort((one, other) => one.ignition - other.ignition);
  const early = scans.findLast((shot) => shot.ignition <= steps[0].ignition);
  const late = scans.find((shot) => shot.ignition > steps[0].ignition);
  return early && late ? { early, late, steps } : null;
}

/** @param {Surface} surface @param {Solve} solve @param {number} reached */
export function drawSecant(surface, solve, reached) {
  const secant = secantOf(solve, reached);
  if (!secant) return;
  const { early, late, steps } = secant;
  const { width, height } = surface;

  // The miss is signed along the line that the scan sweeps.
  const [t, r, lateness] = [late.miss.t - early.miss.t, late.miss.r - early.miss.r, late.miss.late - early.miss.late];
  const signed = (/** @type {Shot} */ { miss }) => (miss.t * t + miss.r * r + miss.late * lateness) / Math.hypot(t, r, lateness);
  const [least, most] = [Math.min(signed(early), 0), Math.max(signed(late), 0)];
  const level = (/** @type {number} */ km) => height - 34 - ((km - least) / (most - least)) * (height - 52);
  /** @returns {Point} */
  const place = (/** @type {Shot} */ shot) => [
    20 + ((shot.ignition - early.ignition) / (late.ignition - early.ignition)) * (width - 40),
    level(signed(shot)),
  ];
  const isShown = (/** @type {Shot} */ shot) => solve.shots.indexOf(shot) + 1 <= reached;

  surface.rule([0, level(0)], [width, level(0)], colour("truth"), 0.35);
  surface.text("no miss", [8, level(0) - 9]);
  surface.text(clock(early.ignition, 0), [8, height - 12]);
  surface.text(clock(late.ignition, 0), [width - 8, height - 12], colour("quiet"), "right");
  let [low, high] = [early, late];
  for (const shot of steps.filter((each) => solve.shots.indexOf(each) <= reached)) {
    surface.rule(place(low), place(high), inkOf(shot), 0.75);
    [low, high] = signed(shot) < 0 ? [shot, high] : [low, shot];
  }
  for (const shot of [early, late, ...steps].filter(isShown)) surface.disc(place(shot), 3.5, inkOf(shot));
  if (isShown(early)) surface.text(distance(signed(early)), [30, level(signed(early)) + 3]);
  if (isShown(late)) surface.text(distance(signed(late)), [width - 30, level(signed(late)) - 3], colour("quiet"), "right");
}
