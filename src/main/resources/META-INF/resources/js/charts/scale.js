// Axes: ranges, round ticks, and the mapping to pixels.

import { figure, fixed } from '../core/format.js';
import { DAY, HOUR, MINUTE, instant, iso, local, offset, parts } from '../core/time.js';

/**
 * @typedef {[number, number]} Range
 * @typedef {{at: number, text: string}} Tick
 * @typedef {(value: number) => number} Scale
 */

/**
 * The range of the finite values, widened by a share of itself, and never empty.
 * @param {(number | null | undefined)[]} values
 * @param {number} margin
 * @param {number} [spread] what a lone value gets on either side
 * @returns {Range}
 */
export function extent(values, margin, spread) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (typeof value === 'number' && Number.isFinite(value))
      [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  const flat = high - low <= 1e-12 * Math.abs(high);
  const extra = flat ? (spread ?? (Math.abs(low) / 10 || 1)) : margin * (high - low);
  return [low - extra, high + extra];
}

/**
 * @param {Range} domain
 * @param {Range} pixels
 * @returns {Scale}
 */
export function linear([low, high], [from, to]) {
  return (value) => Math.round(10 * (from + ((value - low) / (high - low)) * (to - from))) / 10;
}

/**
 * @param {Range} range
 * @param {number} step
 */
function multiples([low, high], step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * @param {Range} range
 * @param {number} most how many there is room for
 * @returns {Tick[]}
 */
export function ticks(range, most) {
  const rough = (range[1] - range[0]) / Math.max(2, most);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  return multiples(range, step).map((at) => ({
    at,
    text: digits > 4 || step >= 1e5 ? figure(at).replace(/\.?0+×/, '×') : fixed(at, digits),
  }));
}

const TIME_STEPS = [
  ...[1, 5, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 4, 7, 14, 28, 56, 91, 182].map((days) => days * DAY),
];

/**
 * Ticks on the zone's own hours and midnights.
 * @param {Range} range
 * @param {number} most
 * @param {string} zone
 * @returns {Tick[]}
 */
export function timeTicks([from, to], most, zone) {
  const rough = (to - from) / Math.max(2, most);
  const step = TIME_STEPS.find((candidate) => candidate >= rough) ?? Math.ceil(rough / (365 * DAY)) * 365 * DAY;
  return multiples([from + offset(from, zone), to + offset(to, zone)], step).map((shown) => {
    const at = instant(iso(shown).slice(0, 16), zone);
    const { year, month, day, clock } = parts(at, zone);
    if (step > 56 * DAY) return { at, text: `${day} ${month} ${year}` };
    return { at, text: step >= DAY || local(at, zone).endsWith('T00:00') ? `${day} ${month}` : clock };
  });
}
