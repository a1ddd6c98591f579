// Everything about one section at one moment.

import { find, list } from '../core/api.js';

/** @import { AtPoint, Fit, Forecast, Reading, Section, Site, Thresholds } from '../core/types.js' */

/**
 * @typedef {object} Snapshot
 * @property {Site} site
 * @property {Section} section
 * @property {Fit | null} fit
 * @property {Forecast | null} forecast
 * @property {Map<string, Thresholds>} thresholds by point
 * @property {Map<string, Reading>} survey each point's newest reading
 */

/**
 * @param {Site} site
 * @param {Section} section
 * @param {string} what
 */
export function sectionPath(site, section, what) {
  return ['sites', site.id, 'sections', section.id, what];
}

/**
 * @template {{point: string}} T
 * @param {T[] | undefined} items
 */
export function byPoint(items = []) {
  return new Map(items.map((item) => [item.point, item]));
}

/**
 * @param {Site} site
 * @param {Section} section
 * @param {string | null} [at]
 * @returns {Promise<Snapshot>}
 */
export async function snapshotOf(site, section, at) {
  const newest = (/** @type {string} */ what) => find(sectionPath(site, section, what), { at });
  const [fit, forecast, thresholds, survey] = await Promise.all([
    section.sources.length ? newest('fit') : null,
    newest('forecast'),
    newest('thresholds'),
    list(sectionPath(site, section, 'survey'), { at }),
  ]);
  return { site, section, fit, forecast, thresholds: byPoint(thresholds?.points), survey: byPoint(survey) };
}

/**
 * A section's forecasts over its whole life, thinned.
 * @param {Site} site
 * @param {Section} section
 * @returns {Promise<Forecast[]>}
 */
export function forecastsOf(site, section) {
  return list(sectionPath(site, section, 'forecasts'), { thin: 100, brief: 'true' });
}

/**
 * @param {Forecast | null} forecast
 * @param {number} days
 * @returns {Map<string, AtPoint>}
 */
export function horizonOf(forecast, days) {
  return byPoint(forecast?.horizons?.find((horizon) => horizon.days === days)?.points);
}
