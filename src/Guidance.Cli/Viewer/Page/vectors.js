/** @type {Vec} */
export const ORIGIN = [0, 0, 0];

/** @param {Vec} a @param {Vec} b @returns {Vec} */
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

/** @param {Vec} a @param {Vec} b @returns {Vec} */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** @param {Vec} a @param {number} factor @returns {Vec} */
export const times = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];

/** @param {Vec} a @param {Vec} b */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @param {Vec} a @param {Vec} b @returns {Vec} */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @param {Vec} a */
export const length = (a) => Math.sqrt(dot(a, a));

/** @param {Vec} a */
export const unit = (a) => times(a, 1 / length(a));

/** @typedef {[Vec, Vec, Vec]} Axes */

/** Right-handed axes with a given z, and x as near as it can be to a direction. @param {Vec} x @param {Vec} z @returns {Axes} */
export function axesOf(x, z) {
  const y = unit(cross(z, x));
  return [cross(y, unit(z)), y, unit(z)];
}

/** @param {Axes} axes @param {Vec} a @returns {Vec} */
export const along = (axes, a) => [dot(axes[0], a), dot(axes[1], a), dot(axes[2], a)];

/** Turns from one unit vector towards another at right angles to it. @param {Vec} a @param {Vec} b @param {number} angle */
export const turned = (a, b, angle) => plus(times(a, Math.cos(angle)), times(b, Math.sin(angle)));

/** @param {number} value @param {number} least @param {number} most */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
