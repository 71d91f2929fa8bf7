// Times and quantities as people read them.

/** Hours, minutes and seconds, as the tool prints them. @param {number} seconds */
export function clock(seconds, decimals = 1) {
  const ticks = Math.round(Math.abs(seconds) * 10 ** decimals);
  const whole = Math.floor(ticks / 10 ** decimals);
  const two = (/** @type {number} */ value) => String(Math.floor(value) % 60).padStart(2, "0");
  const fraction = decimals > 0 ? `.${String(ticks % 10 ** decimals).padStart(decimals, "0")}` : "";
  return `${seconds < 0 ? "−" : ""}${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}${fraction}`;
}

/** @param {number} value */
export const fixed = (value, decimals = 0) =>
  value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).replace("-", "−");

/** @param {number} value */
export const rough = (value) =>
  (Math.abs(value) >= 1000 ? fixed(value) : value.toLocaleString("en", { maximumSignificantDigits: 3 })).replace("-", "−");

/** @param {number} km */
export function distance(km) {
  const size = Math.abs(km);
  if (size >= 0.9995) return `${rough(km)} km`;
  return size >= 0.0009995 || size === 0 ? `${rough(km * 1e3)} m` : `${rough(km * 1e6)} mm`;
}

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** The largest of 1, 2 and 5 times a power of ten that is no more than a value. @param {number} most */
export function roundBelow(most) {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
}

const TICK_STEPS = [0.1, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, ...[1, 2, 3, 6, 12, 24, 48, 120, 240, 480].map(hours)];

/** @param {number} count */
function hours(count) {
  return count * 3600;
}

/** Round times with their labels. @param {number} from @param {number} to @param {number} most */
export function timeTicks(from, to, most) {
  const step = TICK_STEPS.find((each) => (to - from) / each <= most) ?? to - from;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, place) => {
    const time = (first + place) * step;
    return { time, text: step >= hours(1) ? `${Math.round(time / hours(1))} h` : clock(time, step < 1 ? 1 : 0) };
  });
}
