// Asks the service what changed values would do. The address holds the question: `set.NAME`, `sweep`, `from`, `to`, `basis`.

import { Problem, find, get } from '../core/api.js';

/** @import { Estimate, Limits, Overview, Section, Shape, Site } from '../core/types.js' */

/**
 * @typedef {{name: string, kind: 'works' | 'ground' | 'growth', stated: number, fitted: Estimate | null,
 *   changed: number | null}} Value
 * @typedef {{name: string, where: 'behind' | 'ahead' | null, share: number, ifKnown: number}} Share
 * @typedef {{value: number, changed: Shape}} Step
 * @typedef {{section: string, asOf: string | null, limits: Limits, values: Value[], present: Shape, changed: Shape,
 *   notes: string[], sweep: {name: string, steps: Step[]} | null,
 *   ranking: {quantity: string, sdMm: number, sources: Share[]} | null}} Comparison
 * @typedef {{sections: Comparison[], buildings: import('./buildings.js').BuildingComparison[],
 *   buildingsLeftOut: number, drives: Drives | null}} Answer
 * @typedef {{asOf: string | null, values: Value[]}} Drives
 * @typedef {Answer & {refusal: string | null}} Study
 */

export const SET = 'set.';
const [BEFORE, AFTER] = [2, 5];

/** A study is costly, and the page is drawn again at every event. @type {{key: string, study: Study} | null} */
let last = null;

/** So that asking again after a refusal does ask again. */
export function forgetStudy() {
  last = null;
}

/** @param {Site} site */
export function modelled(site) {
  return site.sections.filter((section) => section.sources.length > 0);
}

/**
 * The section that a face will reach next, which is where a change can still do most.
 * @param {Site} site
 */
export async function nextAhead(site) {
  /** @type {Overview} */
  const { activities } = await get(['sites', site.id, 'overview']);
  const toGo = (/** @type {Section} */ section) =>
    Math.min(
      ...section.sources.map((source) => {
        const drive = activities.find(({ id }) => id === source.activity);
        const metres = (drive?.direction ?? 1) * (source.chainage - (drive?.progress?.chainage ?? NaN));
        return metres > 0 ? metres : Number.MAX_VALUE;
      }),
    );
  return modelled(site).reduce((best, section) => (toGo(section) < toGo(best) ? section : best));
}

/**
 * A refused question gives the present forecast with the reason, so that the form stays to be put right.
 * @param {Site} site
 * @param {Section | null} section null for a scheme that has only buildings
 * @param {URLSearchParams} query
 * @returns {Promise<Study>}
 */
export async function study(site, section, query) {
  const forecast = section && (await find(['sites', site.id, 'sections', section.id, 'forecast']));
  const state = section
    ? [section.id, forecast?.asOf, forecast?.final?.points]
    : (await get(['sites', site.id, 'overview'])).activities;
  const key = JSON.stringify([site.id, site.revision, String(query), state]);
  if (last?.key === key) return last.study;
  const set = [...query]
    .filter(([name]) => name.startsWith(SET))
    .map(([name, value]) => `${name.slice(SET.length)}=${value}`);
  const all = modelled(site);
  const at = all.findIndex((each) => each === section);
  const near = set.length ? all.slice(Math.max(0, at - BEFORE), at + AFTER + 1) : [];
  const ids = section ? [...new Set([section, ...near])].map(({ id }) => id) : [];
  const sweep = query.get('sweep') && `${query.get('sweep')}=${query.get('from')}:${query.get('to')}`;
  const path = ['sites', site.id, 'what-if'];
  const common = { basis: query.get('basis'), rank: 'true' };
  try {
    last = { key, study: { ...(await get(path, { ...common, section: ids, set, sweep })), refusal: null } };
  } catch (problem) {
    if (!(problem instanceof Problem) || ![400, 429, 503].includes(problem.status)) throw problem;
    last = { key, study: { ...(await get(path, { ...common, section: section?.id })), refusal: problem.message } };
  }
  return last.study;
}
