// What the views say about a section's numbers, in one place so that they all say the same.

import { NONE, chance, fixed, interval, percent, station, withUnit } from '../core/format.js';
import { duration, ms, when } from '../core/time.js';
import { rank } from './state.js';

/** @import { Figure } from './layout.js' */
/** @import { Activity, Fit, Forecast, Overview, Point, Section, SectionState, Site, SourceState } from '../core/types.js' */

const KINDS = new Map([
  ['settlement', { label: 'Settlement', unit: 'mm', down: true, limit: 'settlementMm' }],
  ['subsurface', { label: 'Settlement at depth', unit: 'mm', down: true, limit: 'settlementMm' }],
  ['horizontal', { label: 'Horizontal movement', unit: 'mm', down: false, limit: 'horizontalMm' }],
  ['convergence', { label: 'Convergence', unit: 'mm', down: false, limit: 'convergenceMm' }],
  ['tilt', { label: 'Tilt', unit: 'mm/m', down: false, limit: 'tiltMmPerM' }],
]);

/**
 * What a point measures, and the name of the limit on that.
 * @param {Point} point
 */
export function kindOf(point) {
  return KINDS.get(point.kind) ?? { label: point.kind, unit: 'mm', down: false, limit: '' };
}

/**
 * A fit, unless it failed.
 * @param {Fit | null} fit
 */
export function usable(fit) {
  return fit?.status === 'failed' ? null : fit;
}

/** @param {Fit | null} fit */
export function fitStatus(fit) {
  if (!fit) return 'None';
  return { converged: 'Converged', 'poor-fit': 'Poor fit', failed: 'Failed' }[fit.status] ?? fit.status;
}

/** @param {SourceState} source */
export function sourceProgress({ facePast, fraction, developed }) {
  const share = developed === null ? '' : `, ${percent(developed)} developed`;
  if (facePast !== null) return `face ${fixed(Math.abs(facePast), 0)} m ${facePast < 0 ? 'short' : 'past'}${share}`;
  return fraction === null ? 'no progress reported' : `${percent(fraction)} of the load${share}`;
}

/** @param {Activity['progress'] | undefined} progress */
export function position(progress) {
  if (!progress) return NONE;
  return progress.chainage === null ? percent(progress.fraction) : station(progress.chainage, 1);
}

/**
 * @param {Section} section
 * @param {Forecast | null} forecast
 * @returns {Figure[]}
 */
export function peakFigures(section, forecast) {
  const [current, final] = [forecast?.current?.maxSettlementMm, forecast?.final?.maxSettlementMm];
  const limit = section.limits.settlementMm;
  return [
    { label: 'Fitted peak', value: fixed(current?.value), unit: 'mm', note: current ? interval(current) : 'no fit' },
    { label: 'Final forecast', value: fixed(final?.value), unit: 'mm', note: final ? interval(final) : 'needs a fit and progress' },
    {
      label: 'Chance of passing',
      value: chance(forecast?.final?.exceedanceProbability),
      note: limit ? `the ${withUnit(String(limit), 'mm')} limit` : 'no limit is set',
    },
  ];
}

/**
 * @param {string | null} lastReadingAt
 * @param {{time: number, replaying: boolean}} present
 * @param {string} zone
 * @returns {Figure}
 */
export function lastReadingFigure(lastReadingAt, present, zone) {
  if (!lastReadingAt) return { label: 'Last reading', value: NONE, note: 'none yet' };
  const age = present.replaying ? 'older readings are arriving' : `${duration(present.time - ms(lastReadingAt))} ago`;
  return { label: 'Last reading', value: when(lastReadingAt, zone), note: age };
}

/**
 * Each section's definition beside its state.
 * @template {SectionState} T
 * @param {Site} site
 * @param {T[]} states
 */
export function joined(site, states) {
  const sections = new Map(site.sections.map((section) => [section.id, section]));
  return states.flatMap((state) => {
    const section = sections.get(state.id);
    return section ? [{ ...state, section }] : [];
  });
}

/**
 * The section that most needs watching: the worst alarm, then the largest share of its limit, then the largest peak.
 * @param {Site} site
 * @param {Overview} overview
 */
export function mostPressing(site, overview) {
  const candidates = joined(site, overview.sections)
    .filter((state) => state.lastReadingAt)
    .map(({ section, level, forecast }) => {
      const peak = (forecast?.final ?? forecast?.current)?.maxSettlementMm.value ?? 0;
      return { section, level, peak, share: peak / (section.limits.settlementMm ?? Infinity) };
    });
  return candidates.sort((a, b) => rank(b.level) - rank(a.level) || b.share - a.share || b.peak - a.peak).at(0)?.section;
}
