// What the pictures of a search share. Each is drawn as far as `reached`: that many shots, and part of the way to the next.

/** @import { Shot, Solve } from "./solves.js" */
/** @import { Point, Surface } from "./surface.js" */
import { trail } from "./solves.js";
import { colour } from "./surface.js";

/**
 * @typedef {object} Style
 * @property {(shot: Shot) => Point} place
 * @property {number} radius
 * @property {(from: Point, to: Point, share: number) => Point} [between] The way from one step to the next. It has an arrow.
 * @property {Shot[]} [bright] The other descents are faint.
 */

/** @param {{kind: string}} shot */
export const inkOf = (shot) => colour(shot.kind) || colour("broyden");

/** @param {Point} from @param {Point} to @param {number} share @returns {Point} */
const straight = (from, to, share) => [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];

/** @param {Surface} surface @param {Point[]} way @param {string} ink */
function drawArrow(surface, way, ink) {
  surface.line(way, ink, { width: 9, alpha: 0.14 });
  surface.line(way, ink, { width: 2.2 });
  const [[fromX, fromY], [x, y]] = way.slice(way.length / 2);
  const piece = Math.hypot(x - fromX, y - fromY);
  if (piece * way.length < 34) return;
  const [dx, dy] = [(x - fromX) / piece, (y - fromY) / piece];
  /** @returns {Point} */
  const corner = (/** @type {number} */ ahead, side = 0) => [x + ahead * dx + side * dy, y + ahead * dy - side * dx];
  surface.fill([corner(5), corner(-5, 5), corner(-5, -5)], ink);
}

/** @param {Surface} surface @param {Solve} solve @param {number} reached @param {Style} style */
export function drawShots(surface, { shots, descents }, reached, { place, radius, between, bright }) {
  const shown = shots.slice(0, Math.floor(reached));
  for (const descent of descents.toSorted((one, other) => Number(one === bright) - Number(other === bright))) {
    const isFaint = bright !== undefined && descent !== bright;
    const [alpha, size] = isFaint ? [0.28, 0.6 * radius] : [1, radius];
    const steps = trail(descent);
    for (const [index, shot] of steps.slice(1).entries()) {
      const [from, to, share] = [place(steps[index]), place(shot), Math.min(reached - shots.indexOf(shot), 1)];
      if (share <= 0) break;
      const way = Array.from({ length: 41 }, (_, part) => (between ?? straight)(from, to, (share * part) / 40));
      if (between && !isFaint) drawArrow(surface, way, inkOf(shot));
      else surface.line(way, inkOf(shot), { width: 1.3, alpha: 0.8 * alpha });
    }
    for (const shot of descent.filter((each) => shown.includes(each))) {
      if (shot.kind === "slope") surface.ring(place(shot), size + 2, inkOf(shot), 1, 0.6 * alpha);
      else surface.disc(place(shot), size, inkOf(shot), alpha);
    }
  }

  const latest = shown.at(-1);
  if (!latest) return;
  if (latest.kind !== "slope") surface.disc(place(latest), radius, inkOf(latest));
  surface.ring(place(latest), radius + 5, colour("ink"), 1.5);
}
