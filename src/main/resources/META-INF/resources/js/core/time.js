// Times, always in a site's zone and never the browser's.

import { NONE } from './format.js';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** @typedef {string | number} Time ISO 8601, or milliseconds since 1970 */

/** @type {Map<string, Intl.DateTimeFormat>} */
const zones = new Map();

/** @param {Time} time */
export function ms(time) {
  return typeof time === 'number' ? time : Date.parse(time);
}

/** @param {Time} time */
export function iso(time) {
  return new Date(time).toISOString();
}

/**
 * How far a zone's clocks are ahead of UTC, in milliseconds.
 * @param {Time} time
 * @param {string} zone as Java names it, which may be `Z` or `UTC+08:00`
 */
export function offset(time, zone) {
  let name = zone;
  if (!/^(Z|UTC?|GMT|(UTC?|GMT)?[+-][\d:]+)$/.test(zone)) {
    const format = zones.get(zone) ?? new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
    zones.set(zone, format);
    name = format.format(ms(time));
  }
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(name) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

/**
 * What the zone's clocks showed, as `2026-03-01T08:00`.
 * @param {Time} time
 * @param {string} zone
 */
export function local(time, zone) {
  return iso(ms(time) + offset(time, zone)).slice(0, 16);
}

/**
 * The moment at which a zone's clocks show a time.
 * @param {string} shown such as `2026-03-01T08:00`
 * @param {string} zone
 */
export function instant(shown, zone) {
  const naive = Date.parse(`${shown}Z`);
  return naive - offset(naive - offset(naive, zone), zone);
}

/**
 * @param {Time} time
 * @param {string} zone
 */
export function parts(time, zone) {
  const [year, month, day, clock] = local(time, zone).split(/[-T]/);
  return { year, month: MONTHS[Number(month) - 1], day: Number(day), clock };
}

/**
 * `1 Mar 08:00`, with the year where it is not this one.
 * @param {Time | null | undefined} time
 * @param {string} zone
 */
export function when(time, zone) {
  if (time === null || time === undefined) return NONE;
  const { year, month, day, clock } = parts(time, zone);
  return `${day} ${month} ${Number(year) === new Date().getFullYear() ? '' : `${year} `}${clock}`;
}

/** @param {number} span in milliseconds */
export function duration(span) {
  if (span < 90_000) return `${Math.max(0, Math.round(span / 1000))} s`;
  if (span < 90 * MINUTE) return `${Math.round(span / MINUTE)} min`;
  return span < 2 * DAY ? `${Math.round(span / HOUR)} h` : `${Math.round(span / DAY)} days`;
}
