/** @import { Shot, Solve } from "./solves.js" */
/** @import { Point, Surface } from "./surface.js" */
import { distance } from "./format.js";
import { drawShots } from "./shots.js";
import { colour } from "./surface.js";

/** The whole miss, lateness too, shot by shot. @param {Surface} surface @param {Solve} solve @param {number} reached */
export function drawConvergence(surface, solve, reached) {
  const { shots } = solve;
  const { width, height } = surface;
  const power = (/** @type {Shot} */ shot) => Math.max(Math.log10(shot.size), -6);
  const [least, most] = [Math.floor(Math.min(-2, ...shots.map(power))), Math.ceil(Math.max(0, ...shots.map(power)))];
  const level = (/** @type {number} */ value) => 12 + ((most - value) / (most - least)) * (height - 40);
  const stride = Math.ceil(((most - least) * 20) / Math.max(height - 40, 20));
  for (let value = most; value >= least; value -= stride) {
    surface.rule([84, level(value)], [width - 8, level(value)], colour("rule"));
    surface.text(distance(10 ** value), [78, level(value)], colour("quiet"), "right");
  }

  const pitch = (width - 98) / Math.max(shots.length, 1);
  /** @returns {Point} */
  const place = (/** @type {Shot} */ shot) => [86 + (shots.indexOf(shot) + 0.5) * pitch, level(power(shot))];
  for (const shot of shots.filter((_, index) => index % Math.ceil(28 / pitch) === 0))
    surface.text(String(shot.number), [place(shot)[0], height - 10], colour("quiet"), "center");
  drawShots(surface, solve, reached, { place, radius: pitch < 7 ? 1.8 : 3 });
}
