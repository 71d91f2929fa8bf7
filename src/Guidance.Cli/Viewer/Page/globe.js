/** @import { Point, Surface } from "./surface.js" */
/** @import { Axes } from "./vectors.js" */
import { around, colour } from "./surface.js";
import { plus, times, turned } from "./vectors.js";

const GRID = Math.PI / 6;

/**
 * A body, with its night side and a line every 30 degrees.
 * @param {Surface} surface @param {string} name @param {Point} centre @param {number} radius In pixels.
 * @param {Axes} axes The body's own, as right, up and towards the eye.
 * @param {Vec} sun Likewise.
 */
export function drawGlobe(surface, name, centre, radius, axes, sun) {
  const ink = colour(name.toLowerCase());
  /** @returns {Point} */
  const on = (/** @type {number} */ right, /** @type {number} */ up) => [centre[0] + radius * right, centre[1] - radius * up];
  surface.disc(centre, Math.max(radius, 1), ink);
  if (radius < 5) return;

  const shade = surface.pen.createRadialGradient(...centre, 0.5 * radius, ...centre, radius);
  shade.addColorStop(0, "#0000");
  shade.addColorStop(1, "#0006");
  surface.disc(centre, radius, shade);

  // The night is bounded by the limb away from the Sun, and by the half of the terminator that faces the eye.
  const bearing = Math.atan2(sun[1], sun[0]);
  const [c, s] = [Math.cos(bearing), Math.sin(bearing)];
  const night = around((cos, sin) => {
    const sunward = cos < 0 ? cos : -sun[2] * cos;
    return on(sunward * c - sin * s, sunward * s + sin * c);
  }, 720);
  surface.fill(night, colour("space"), 0.62);
  surface.ring(centre, radius, ink, 1, 0.8);
  if (radius < 30) return;

  const [x, y, z] = axes;
  const facing = (/** @type {Vec} */ point) => (point[2] > 0 ? on(point[0], point[1]) : null);
  const circle = (/** @type {Vec} */ a, /** @type {Vec} */ b, height = 0) => [
    ...around((cos, sin) =>
      facing(plus(times(plus(times(a, cos), times(b, sin)), Math.cos(height)), times(z, Math.sin(height)))),
    ),
    null,
  ];
  const meridians = [0, 1, 2, 3, 4, 5].flatMap((place) => circle(turned(x, y, place * GRID), z));
  const parallels = [-2, -1, 1, 2].flatMap((place) => circle(x, y, place * GRID));
  surface.line([...meridians, ...parallels], "#fff", { alpha: 0.11 });
  surface.line(circle(x, y), "#fff", { alpha: 0.25 });
}
