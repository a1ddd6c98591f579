// A scheme in plan at one moment.

import { get } from '../core/api.js';
import { ms } from '../core/time.js';
import { stateOf } from '../parts/state.js';

/** @import { Estimate, Level, Site } from '../core/types.js' */
/** @import { BuildingState } from '../parts/damage.js' */
/** @import { State } from '../parts/state.js' */
/** @import { XY } from './viewport.js' */

/**
 * @typedef {{station: number, chainage: number, easting: number, northing: number}} Place
 * @typedef {{station: number, chainage: number, settlementMm: number, volumeLossPct: Estimate,
 *   allowableLossPct: number | null, governedBy?: string, finalSettlementMm: Estimate}} Step
 * @typedef {{id: string, radius: number, axis: Place[], face: Place | null, profile: Step[],
 *   points: {point: string, station: number}[]}} PlanDrive
 * @typedef {{asOf: string | null, times: string[], horizonDays: number[], drives: PlanDrive[]}} Plan
 * @typedef {{point: string, section: string, kind: string, drive: string, chainage: number, offset: number,
 *   inService: boolean, level: Level | null, confirmedLevel: Level | null, readAt: string | null,
 *   dueAt: string | null, dueReason: string | null}
 *   & Record<'settlementMm' | 'fittedMm' | 'finalMm' | 'finalLowMm' | 'finalHighMm' | 'limitMm', number | null>} PointState
 * @typedef {PointState & {position: XY, state: State | 'out'}} PlanPoint
 * @typedef {BuildingState & {position: XY, rings: XY[][]}} PlanBuilding
 * @typedef {PlanPoint | PlanBuilding} PlanItem
 * @typedef {{mm: number, rings: XY[][]}} Contour
 */

/**
 * Points far behind a face are read seldom on purpose, so one is stale only once it is overdue.
 * @param {PointState} point
 * @param {Site} site
 * @param {number} present
 * @returns {State | 'out'}
 */
function stateIn(point, site, present) {
  if (!point.inService) return 'out';
  if (point.level || !point.readAt || !point.dueAt) return stateOf(point.level, point.readAt, site.limits, present);
  return ms(point.dueAt) < present ? 'stale' : 'normal';
}

/**
 * A point and a building may have the same id.
 * @param {PlanItem | null | undefined} item
 */
export function keyOf(item) {
  return item && ('building' in item ? `building ${item.building}` : `point ${item.point}`);
}

/**
 * @param {{features: {properties: BuildingState, geometry: {coordinates: XY[][][]}}[]}} collection
 * @returns {PlanBuilding[]}
 */
export function buildingsOf({ features }) {
  return features.map(({ properties, geometry }) => {
    const corners = geometry.coordinates[0][0].slice(1);
    const mean = (/** @type {number} */ axis) => corners.reduce((sum, at) => sum + at[axis], 0) / corners.length;
    return { ...properties, position: [mean(0), mean(1)], rings: geometry.coordinates.flat() };
  });
}

/**
 * @param {Site} site
 * @param {string} when of the contours
 * @param {string | null} at
 * @param {number} present what readings are judged against
 * @returns {Promise<import('./paint.js').Layers>}
 */
export async function layersOf(site, when, at, present) {
  const [plan, points, contours, buildings] = await Promise.all([
    get(['sites', site.id, 'plan'], { at }),
    get(['sites', site.id, 'points.geojson'], { at }),
    get(['sites', site.id, 'contours.geojson'], { at, when }),
    get(['sites', site.id, 'buildings.geojson'], { at }),
  ]);
  return {
    plan,
    buildings: buildingsOf(buildings),
    points: points.features.map((/** @type {any} */ { properties, geometry }) => ({
      ...properties,
      position: geometry.coordinates,
      state: stateIn(properties, site, present),
    })),
    contours: contours.features.map((/** @type {any} */ { properties, geometry }) => ({
      mm: properties.settlementMm,
      rings: geometry.coordinates,
    })),
  };
}
