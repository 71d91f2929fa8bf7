/** @import { Solve } from "./solves.js" */
/** @import { Point, Surface } from "./surface.js" */
import { drawShots } from "./shots.js";
import { descentAt } from "./solves.js";
import { colour } from "./surface.js";

/**
 * The plane of the misses as it is, about the Moon if that is on it.
 * @param {Surface} surface @param {Solve} solve @param {number} reached
 */
export function drawToScale(surface, solve, reached) {
  const moon = solve.solution?.moon;
  const { width, height } = surface;
  const middle = moon ? [0.7 * moon.t, 0.7 * moon.r] : [0, 0];
  const widest = Math.max(1e-3, ...solve.shots.map(({ miss }) => Math.hypot(miss.t, miss.r)));
  const reach = moon ? 1.5 * Math.max(moon.impactRadius, 0.7 * Math.hypot(moon.t, moon.r)) : 1.25 * widest;
  const scale = Math.min(width, height) / 2 / reach;
  /** @returns {Point} */
  const at = (/** @type {number} */ t, /** @type {number} */ r) => [
    width / 2 + (t - middle[0]) * scale,
    height / 2 + (r - middle[1]) * scale,
  ];
  surface.crosshair(at(0, 0), width + height);
  if (moon) {
    const [centre, radius] = [at(moon.t, moon.r), moon.impactRadius * scale];
    surface.disc(centre, radius, colour("bad"), 0.13);
    surface.ring(centre, radius, colour("bad"), 1, 0.5);
    surface.disc(centre, moon.radius * scale, colour("moon"));
    surface.text("hits the Moon", [centre[0], centre[1] - radius - 9], colour("bad"), "center");
  }
  drawShots(surface, solve, reached, { place: ({ miss }) => at(miss.t, miss.r), radius: 3, bright: descentAt(solve, reached) });
  surface.scaleBar(scale, 70);
}
