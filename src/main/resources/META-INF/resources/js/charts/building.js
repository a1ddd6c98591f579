// A building's worst wall, its place among the categories, and its forecast over time.

import { h } from '../core/dom.js';
import { fixed } from '../core/format.js';
import { DAY, ms } from '../core/time.js';
import { CATEGORIES, ENDS, strain } from '../parts/damage.js';
import { chart, timeAxis } from './chart.js';
import { canvas, drawing, path, text } from './drawing.js';
import { linear } from './scale.js';

/** @import { Assessment, Damage, Wall, Zone } from '../parts/damage.js' */
/** @import { XY } from '../plan/viewport.js' */
/** @import { Layer } from './layers.js' */

/** @param {Wall} wall */
function lengthOf({ from, to }) {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** @param {Wall} wall */
export function worstZone({ zones }) {
  return zones.reduce((worst, zone) => (zone.tensileStrainPct > worst.tensileStrainPct ? zone : worst));
}

/**
 * The wall's settlement, with each zone between its curve and its chord.
 * @param {Wall} wall
 */
export function wallChart(wall) {
  const { settlementMm: values, zones } = wall;
  const step = lengthOf(wall) / (values.length - 1);
  const at = (/** @type {number} */ x) => {
    const k = Math.min(values.length - 2, Math.floor(x / step));
    return values[k] + (x / step - k) * (values[k + 1] - values[k]);
  };
  /** @type {(label: string, tone: string, hogging: boolean) => Layer} */
  const bent = (label, tone, hogging) => ({
    type: 'band',
    label,
    tone,
    data: zones
      .filter((zone) => zone.hogging === hogging)
      .flatMap(({ from, to }) => [
        ...Array.from({ length: 13 }, (_, k) => {
          const [x, chord] = [from + ((to - from) * k) / 12, at(from) + ((at(to) - at(from)) * k) / 12];
          return { x, y: at(x), low: Math.min(chord, at(x)), high: Math.max(chord, at(x)) };
        }),
        { x: to, y: NaN },
      ]),
  });
  return chart({
    title: 'Settlement along the worst wall',
    height: 250,
    x: { label: 'Along the wall, from A to B', unit: 'm' },
    y: { label: 'Settlement', unit: 'mm', down: true, format: fixed },
    layers: [
      bent('Sagging', 'sagging', false),
      bent('Hogging', 'hogging', true),
      { type: 'line', label: 'Foundation', tone: 'fitted', data: values.map((y, k) => ({ x: k * step, y })) },
    ],
    markers: [...new Set(zones.flatMap(({ from, to }) => [from, to]))].map((x) => ({ x, label: '' })),
  });
}

/**
 * The footprint with north up, and the wall from A to B.
 * @param {XY[][]} rings
 * @param {Wall} wall
 */
export function wallInPlan(rings, wall) {
  const [size, margin] = [132, 20];
  const [east, north] = [0, 1].map((axis) => rings.flat().map((corner) => corner[axis]));
  const half = Math.max(Math.max(...east) - Math.min(...east), Math.max(...north) - Math.min(...north)) / 2;
  const about = (/** @type {number[]} */ all) => (Math.min(...all) + Math.max(...all)) / 2;
  const x = linear([about(east) - half, about(east) + half], [margin, size - margin]);
  const y = linear([about(north) - half, about(north) + half], [size - margin, margin]);
  const line = (/** @type {XY[]} */ corners) => `M${corners.map(([e, n]) => `${x(e)} ${y(n)}`).join('L')}`;
  const outside = (/** @type {number} */ pixel) => pixel + 10 * Math.sign(pixel - size / 2);
  return h(
    'div.wall-in-plan',
    null,
    drawing(() =>
      canvas(
        size,
        size,
        { role: 'img', 'aria-label': 'The footprint with north up, and its worst wall from A to B' },
        path('footprint', rings.map(line).join('')),
        path('worst-wall', line([wall.from, wall.to])),
        [wall.from, wall.to].map(([e, n], k) => text('strong middle', outside(x(e)), outside(y(n)) + 4, 'AB'[k])),
        text('', 0, 10, 'N ↑'),
      ),
    ),
  );
}

/**
 * Burland's chart, for the length, height and bending of one zone. Each line is where a category ends.
 * @param {Zone} zone
 */
export function interactionChart(zone) {
  const ends = ENDS.filter((_, k) => k < 2 || ENDS[k - 1] < 1.3 * zone.tensileStrainPct);
  /** @type {(limit: number, horizontal: number) => number} */
  const ratio = (limit, horizontal) =>
    Math.min(
      (limit - horizontal) / zone.bendingFactor,
      Math.sqrt(Math.max(0, (limit - 0.35 * horizontal) ** 2 - (0.65 * horizontal) ** 2)) / zone.diagonalFactor,
    );
  return chart({
    title: 'Deflection ratio against horizontal strain',
    height: 250,
    x: { label: 'Horizontal strain', unit: '%', include: [0] },
    y: { label: 'Deflection ratio Δ/L', unit: '%', include: [0], format: strain },
    layers: [
      ...ends.map(
        (limit, k) =>
          /** @type {Layer} */ ({
            type: 'line',
            label: `${k + 1} ${CATEGORIES[k + 1]} begins`,
            tone: `damage-${k + 1}`,
            data: Array.from({ length: 25 }, (_, n) => ({ x: (limit * n) / 24, y: ratio(limit, (limit * n) / 24) })),
          }),
      ),
      {
        type: 'dots',
        label: `The ${zone.hogging ? 'hogging' : 'sagging'} zone`,
        tone: 'measured',
        data: [{ x: zone.horizontalStrainPct, y: zone.deflectionRatioPct, name: 'Worst zone' }],
      },
    ],
  });
}

/**
 * @param {Assessment[]} past oldest first
 * @param {Assessment} shown
 * @param {string} zone
 */
export function strainChart(past, shown, zone) {
  /** @type {(x: number, damage: Damage) => import('./layers.js').Datum} */
  const datum = (x, { tensileStrainPct: { value, low, high } }) => ({ x, y: value, low, high });
  const assessed = past.filter(({ outsideMethod }) => !outsideMethod);
  /** @type {(which: (each: Assessment) => Damage) => import('./layers.js').Datum[]} */
  const series = (which) => assessed.map((each) => datum(ms(each.asOf), which(each)));
  const ahead = shown.worstBy.filter(({ days }) => days <= 30);
  return chart({
    title: 'Tensile strain over time',
    height: 280,
    x: timeAxis(zone),
    y: { label: 'Tensile strain', unit: '%', include: [0], format: strain },
    layers: [
      { type: 'line', label: 'Forecast of the worst', tone: 'final', data: series(({ worst }) => worst) },
      { type: 'line', label: 'Worst so far', tone: 'fitted', data: series(({ worstBy }) => worstBy[0].worst) },
      {
        type: 'line',
        label: 'Days ahead',
        tone: 'forecast',
        data: ahead.map(({ days, worst }) => datum(ms(shown.asOf) + days * DAY, worst)),
      },
    ],
    rules: ENDS.map((y, k) => ({
      y,
      label: k === shown.limit ? `Limit: category ${k + 1} begins` : `Category ${k + 1}`,
      tone: k === shown.limit ? 'red' : 'faint',
      backdrop: k > (shown.limit ?? 0),
    })),
  });
}
