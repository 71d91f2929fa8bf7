// The plane of the misses with a ring for each power of ten, so that a search from 100,000 km to a metre is one picture.

/** @import { Shot, Solve } from "./solves.js" */
/** @import { Point, Surface } from "./surface.js" */
import { distance } from "./format.js";
import { drawShots, inkOf } from "./shots.js";
import { descentAt } from "./solves.js";
import { around, colour } from "./surface.js";

/** The middle is 10^this km, and anything nearer. */
const BULLSEYE = -3;

/** Bearings along which the rings can be labelled without the labels touching. */
const LABEL_BEARINGS = [-90, -120, -60, 90, 120, 60].map((degrees) => (degrees * Math.PI) / 180);

/** The shorter way round from one bearing to another. @param {number} from @param {number} to */
const turn = (from, to) => Math.atan2(Math.sin(to - from), Math.cos(to - from));

/** A straight line would cut across rings that the step never reached. @param {Point} centre */
function spiralAbout([x, y]) {
  const polar = (/** @type {Point} */ spot) => [Math.hypot(spot[0] - x, spot[1] - y), Math.atan2(spot[1] - y, spot[0] - x)];
  /** @param {Point} from @param {Point} to @param {number} share @returns {Point} */
  return (from, to, share) => {
    const [[r0, a0], [r1, a1]] = [polar(from), polar(to)];
    const [radius, angle] = [r0 + (r1 - r0) * share, r0 < 1 ? a1 : a0 + (r1 < 1 ? 0 : turn(a0, a1)) * share];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  };
}

/** @param {Surface} surface @param {MoonDisc} moon @param {(t: number, r: number) => Point} at */
function drawMoon(surface, moon, at) {
  const outline = (/** @type {number} */ km) => around((cos, sin) => at(moon.t + km * cos, moon.r + km * sin), 720);
  surface.fill(outline(moon.impactRadius), colour("bad"), 0.13);
  surface.line(outline(moon.impactRadius), colour("bad"), { alpha: 0.45, dash: [3, 3] });
  surface.fill(outline(moon.radius), colour("moon"), Math.hypot(moon.t, moon.r) < moon.radius ? 0.2 : 0.85);
  const [x, y] = at(2.6 * moon.t, 2.6 * moon.r);
  surface.text("Moon", [x, y - 10], colour("ink"), moon.t > 0 ? "left" : "right");
}

/** @param {Surface} surface @param {Shot[]} shots @param {(shot: Shot) => Point} place */
function drawNumbers(surface, shots, place) {
  /** @type {Point[]} */
  const taken = [];
  for (const shot of shots.filter((each) => each.kind !== "slope").reverse()) {
    const [x, y] = place(shot);
    if (taken.some((other) => Math.hypot(other[0] - x, other[1] - y) < 17)) continue;
    taken.push([x, y]);
    surface.text(String(shot.number), [x + 9, y + 12], inkOf(shot));
  }
}

/** @param {Surface} surface @param {Solve} solve @param {number} reached */
export function drawTarget(surface, solve, reached) {
  const { shots, solution, axes } = solve;
  const [x, y] = [surface.width / 2, surface.height / 2 - 4];
  const outer = Math.max(Math.min(x - 10, y - 12), 20);
  const widest = Math.max(1, ...shots.map(({ miss }) => Math.hypot(miss.t, miss.r)), solution?.moon ? 30_000 : 0);
  const rim = Math.ceil(Math.log10(widest) - 0.1);
  const radiusOf = (/** @type {number} */ km) => (outer * Math.max(0, Math.log10(km) - BULLSEYE)) / (rim - BULLSEYE);
  /** @returns {Point} */
  const at = (/** @type {number} */ t, /** @type {number} */ r) => {
    const scale = radiusOf(Math.hypot(t, r)) / (Math.hypot(t, r) || 1);
    return [x + t * scale, y + r * scale];
  };

  const rings = Array.from({ length: rim - BULLSEYE }, (_, place) => 10 ** (rim - place));
  for (const km of rings) {
    surface.disc([x, y], radiusOf(km), colour("truth"), 0.03);
    surface.ring([x, y], radiusOf(km), colour("truth"), 1, 0.2);
  }
  surface.crosshair([x, y], outer);
  if (solution?.moon) drawMoon(surface, solution.moon, at);
  surface.text(`+${axes[0]}`, [Math.min(x + outer + 44, surface.width - 3), y + 10], colour("quiet"), "right");
  surface.text(`+${axes[1]}`, [x, y + outer + 9], colour("quiet"), "center");

  const clearance = (/** @type {number} */ bearing) =>
    Math.min(0.7, ...descentAt(solve, shots.length).map(({ miss }) => Math.abs(turn(bearing, Math.atan2(miss.r, miss.t)))));
  const [bearing] = LABEL_BEARINGS.toSorted((one, other) => clearance(other) - clearance(one));
  for (const km of rings) surface.text(distance(km), at(km * Math.cos(bearing), km * Math.sin(bearing)), undefined, "center");

  const [place, bright] = [(/** @type {Shot} */ { miss }) => at(miss.t, miss.r), descentAt(solve, reached)];
  drawShots(surface, solve, reached, { place, radius: 4.5, between: spiralAbout([x, y]), bright });
  const numbered = bright.filter((shot) => shots.indexOf(shot) + 1 <= reached);
  drawNumbers(surface, numbered, place);
}
