// A building's damage, in the words and tables that the plan, its own page and the report share.

import { h } from '../core/dom.js';
import { NONE, chance, count, fixed } from '../core/format.js';
import { link } from '../core/route.js';
import { estimate, table } from './layout.js';
import { levelBadge } from './state.js';

/** @import { Estimate, Level, Site } from '../core/types.js' */

/**
 * @typedef {{from: number, to: number, hogging: boolean, deflectionRatioPct: number, horizontalStrainPct: number,
 *   tensileStrainPct: number, bendingFactor: number, diagonalFactor: number}} Zone
 * @typedef {{from: [number, number], to: [number, number], settlementMm: number[], zones: Zone[]}} Wall
 * @typedef {{maxSettlementMm: Estimate, maxSlopeMmPerM: Estimate, tensileStrainPct: Estimate, category: number,
 *   probabilities: number[], wall?: Wall}} Damage
 * @typedef {{point: string, readAt: string | null, settlementMm: number | null, greenfieldMm: Estimate,
 *   finalGreenfieldMm: Estimate}} Stud
 * @typedef {Record<'current' | 'final' | 'passing' | 'worst', Damage> & {asOf: string, outsideMethod: string | null,
 *   worstBy: {days: number, worst: Damage}[], limit: number | null, exceedanceProbability: number | null,
 *   allowableLossPct: Record<string, number>, studs: Stud[], warnings: string[]}} Assessment
 * @typedef {{building: string, height: number, foundationDepth: number, structure: string, drive: string,
 *   chainage: number, level: Level | null, confirmedLevel: Level | null}
 *   & Record<'name' | 'outsideMethod' | 'asOf' | 'warning', string | null>
 *   & Record<'limit' | 'categorySoFar' | 'category' | 'strainPct' | 'strainLowPct' | 'strainHighPct' | 'finalMm'
 *   | 'exceedanceProbability', number | null>} BuildingState
 */

export const CAVEAT = 'This is a greenfield screening, not a structural survey.';
export const CATEGORIES = ['Negligible', 'Very slight', 'Slight', 'Moderate', 'Severe or worse'];
/** The tensile strain at which each category ends, in percent. */
export const ENDS = [0.05, 0.075, 0.15, 0.3];

/** @param {number | null | undefined} value in percent */
export function strain(value) {
  return fixed(value, 3);
}

/**
 * @param {string} site
 * @param {string} building
 * @param {string | null} [at]
 */
export function buildingLink(site, building, at) {
  return link(['sites', site, 'buildings', building], { at });
}

/**
 * @param {number | null} category
 * @param {string} [otherwise] what to say where there is none
 */
export function categoryTag(category, otherwise = NONE) {
  return h(
    'span.category',
    { class: `damage-${category ?? 'none'}` },
    category === null ? otherwise : `${category} ${CATEGORIES[category]}`,
  );
}

/** @param {BuildingState} building */
export function worstTag({ category, outsideMethod }) {
  return categoryTag(category, outsideMethod ? 'Outside the method' : 'Not assessed yet');
}

/** @param {BuildingState} building */
export function worstStrain({ strainPct, strainLowPct, strainHighPct }) {
  return strainPct === null ? null : { value: strainPct, low: Number(strainLowPct), high: Number(strainHighPct) };
}

/**
 * @param {Site} site
 * @param {BuildingState[]} buildings the most at risk first
 * @param {number} most rows, though no building under an alarm is left out
 * @param {string | null} at
 */
export function riskTable(site, buildings, most, at) {
  const shown = buildings.filter(({ level, category }, k) => level || (k < most && category !== null));
  const outside = buildings.filter(({ outsideMethod }) => outsideMethod).map(({ building }) => building);
  const name = (/** @type {BuildingState} */ { building, name: given, warning, level, confirmedLevel }) => [
    h('a', { href: buildingLink(site.id, building, at) }, building),
    given && ` ${given}`,
    warning && h('small', { title: warning }, ' (see its warning)'),
    level && h('div', null, levelBadge({ level, confirmedLevel })),
  ];
  return [
    shown.length > 0 &&
      table(
        shown,
        [
          ['Building', name],
          ['So far', ({ categorySoFar }) => categoryTag(categorySoFar)],
          ['At worst', worstTag],
          ['Strain (%)', (each) => estimate(worstStrain(each), strain), 'number'],
          ['Limit', ({ limit }) => limit ?? NONE, 'number'],
          ['Chance past it', ({ exceedanceProbability }) => chance(exceedanceProbability), 'number'],
        ],
        { row: ({ building }) => ({ key: building }) },
      ),
    h(
      'p.soft',
      null,
      shown.length ? `${shown.length} of ${count(buildings.length, 'building')}. ` : 'None has been assessed yet. ',
      outside.length > 0 &&
        `Outside the method: ${outside.slice(0, most).join(', ')}${outside.length > most ? ` and ${outside.length - most} more` : ''}. `,
      CAVEAT,
    ),
  ];
}
