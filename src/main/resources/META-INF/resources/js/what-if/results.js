// The answer: both forecasts against the limits, a sweep, and the sources of the uncertainty.

import { chart } from '../charts/chart.js';
import { curveOf, datumOf } from '../charts/settlement.js';
import { h } from '../core/dom.js';
import { NONE, chance, figure, fixed, percent, withUnit } from '../core/format.js';
import { blank, estimate, panel, remarks, table } from '../parts/layout.js';
import { fullLabel, named } from './form.js';

/** @import { Rule } from '../charts/chart.js' */
/** @import { Layer } from '../charts/layers.js' */
/** @import { Content } from '../core/dom.js' */
/** @import { Column } from '../parts/layout.js' */
/** @import { Estimate, Limits, Peak, Section, Shape } from '../core/types.js' */
/** @import { Comparison, Share, Step } from './study.js' */

/** @typedef {{of: Peak | 'maxSettlementMm' | 'maxOffset' | 'maxSlopeMmPerM', limit: string, label: string, unit: string}} Figure */

/** @type {Figure[]} */
const FIGURES = [
  { of: 'maxSettlementMm', limit: 'settlementMm', label: 'Settlement', unit: 'mm' },
  { of: 'maxOffset', limit: '', label: 'Offset of the peak', unit: 'm' },
  { of: 'maxHeaveMm', limit: 'heaveMm', label: 'Heave', unit: 'mm' },
  { of: 'maxSlopeMmPerM', limit: 'slopeMmPerM', label: 'Slope', unit: 'mm/m' },
  { of: 'minCurvatureRadius', limit: 'curvatureRadius', label: 'Least radius', unit: 'm' },
  { of: 'maxJointOpeningMm', limit: 'jointOpeningMm', label: 'Joint opening', unit: 'mm' },
  { of: 'maxDislocationMm', limit: 'dislocationMm', label: 'Dislocation', unit: 'mm' },
  { of: 'maxMomentKNm', limit: 'momentKNm', label: 'Bending moment', unit: 'kN·m' },
  { of: 'maxShearKN', limit: 'shearKN', label: 'Shear force', unit: 'kN' },
];
const [SETTLEMENT, OFFSET, HEAVE] = FIGURES;

/** @type {Record<string, string>} */
const POINT_LIMITS = { horizontal: 'horizontalMm', tilt: 'tiltMmPerM', convergence: 'convergenceMm' };

/** @param {Comparison} result */
export const isChanged = ({ values }) => values.some(({ changed }) => changed !== null);

/** The greater of settlement and heave. @param {Comparison} result */
const governing = ({ present, changed }) =>
  [present, changed].some((shape) => (shape.maxHeaveMm?.value ?? 0) > shape.maxSettlementMm.value) ? HEAVE : SETTLEMENT;

/** @param {number} value */
const size = (value) => (Math.abs(value) < 10 ? fixed(value, 2) : Math.abs(value) < 100 ? fixed(value) : figure(value));

/**
 * A size, marked if it or its interval is past a limit.
 * @param {Estimate | undefined} known
 * @param {number | null | undefined} limit
 * @param {boolean} [least] the limit is a least value
 */
function judged(known, limit, least) {
  const past = (/** @type {number} */ value) => limit && (least ? value <= limit : Math.abs(value) >= limit);
  const verdict = known && (past(known.value) ? 'past' : past(known.low) || past(known.high) ? 'may pass' : '');
  return [
    estimate(known, size),
    verdict && h('span.verdict', { class: verdict === 'past' && 'red' }, `${verdict} the limit`),
  ];
}

/** @type {(shape: Shape, row: Figure, limits: Limits) => Content} */
const cell = (shape, { of, limit }, limits) => judged(shape[of], limits[limit], of === 'minCurvatureRadius');

/** @type {(limit: number | null | undefined, sign?: number) => Rule[]} */
const rule = (limit, sign = 1) => (limit ? [{ y: sign * limit, label: `Limit ${fixed(limit)}`, tone: 'red' }] : []);

/**
 * @param {Comparison} result
 * @param {Section} section
 * @param {string | null} refusal why the question could not be answered
 */
export function curvesPanel(result, section, refusal) {
  const { present, changed, limits, values } = result;
  const differs = isChanged(result);
  /** @type {Layer[]} */
  const layers = [
    { type: 'line', label: 'Present forecast', tone: 'fitted', data: curveOf(present.profiles?.settlementMm) },
    { type: 'line', label: 'What if', tone: 'forecast', data: differs ? curveOf(changed.profiles?.settlementMm) : [] },
  ];
  const changes = values
    .filter((value) => value.changed !== null)
    .map(({ name, changed: to }) => `${fullLabel(name)}: ${withUnit(String(to), named(name).unit)}`);
  const risk = (/** @type {Shape} */ shape) => chance(shape.exceedanceProbability);
  return panel(
    { title: 'Final movement', note: 'with 90% intervals' },
    refusal && h('p.problem', { role: 'alert' }, `Nothing is changed or swept, because of this: ${refusal}`),
    h(
      'p',
      null,
      differs ? h('b', null, changes.join(' · ')) : 'Type a new value to see its effect beside the present forecast.',
    ),
    chart({
      title: `Final settlement of ${section.id}, at present and with the changes`,
      height: 320,
      x: { label: section.existingTunnel ? 'Along the tunnel' : 'Offset', unit: 'm' },
      y: { label: 'Settlement', unit: 'mm', down: true, include: [0], format: fixed },
      layers,
      rules: [...rule(limits.settlementMm), ...(governing(result) === HEAVE ? rule(limits.heaveMm, -1) : [])],
    }),
    table(
      FIGURES.filter((row) => (present[row.of] ?? changed[row.of]) && (row !== OFFSET || governing(result) !== HEAVE)),
      [
        ['Greatest', ({ label, unit }) => h('span.wraps', null, `${label} (${unit})`)],
        ['Present', (row) => cell(present, row, limits), 'number'],
        differs && ['What if', (row) => cell(changed, row, limits), 'number'],
        ['Limit', ({ limit }) => figure(limits[limit]), 'number'],
      ],
    ),
    present.exceedanceProbability !== undefined &&
      h(
        'p',
        null,
        'Chance of passing the settlement limit: ',
        h('b', null, risk(present)),
        differs && [' at present, and ', h('b', null, risk(changed)), ' with the changes'],
        '.',
      ),
    remarks(result.notes),
  );
}

/**
 * @param {Comparison} result
 * @param {Section} section
 */
export function pointsPanel(result, section) {
  const rows = section.points.flatMap((point) => {
    const [present, changed] = [result.present, result.changed].map((shape) =>
      shape.points?.find((at) => at.point === point.id),
    );
    if (!present || !changed) return [];
    const limit = (/** @type {Estimate} */ at) =>
      point.limits[POINT_LIMITS[point.kind] ?? (at.value < 0 ? 'heaveMm' : 'settlementMm')];
    return [{ point, present, changed, limit }];
  });
  return (
    isChanged(result) &&
    rows.length > 0 &&
    panel(
      { title: 'Points', note: 'final movement in mm, or mm/m for a tilt' },
      table(
        rows,
        [
          ['Point', ({ point }) => [point.id, point.kind !== 'settlement' && h('small', null, ` ${point.kind}`)]],
          ['Present', ({ present, limit }) => judged(present, limit(present)), 'number'],
          ['What if', ({ changed, limit }) => judged(changed, limit(changed)), 'number'],
          ['Limit', ({ changed, limit }) => figure(limit(changed)), 'number'],
        ],
        { tall: true },
      ),
    )
  );
}

/**
 * @param {Comparison[]} results in the site's order
 * @param {(section: string) => string} href
 */
export function neighboursPanel(results, href) {
  return (
    results.length > 1 &&
    panel(
      { title: 'Sections nearby', note: 'greatest final movement in mm, with the same changes' },
      table(results, [
        [
          'Section',
          (each) => [
            h('a', { href: href(each.section) }, each.section),
            governing(each) === HEAVE && h('small', null, ' heave'),
          ],
        ],
        ['Present', (each) => cell(each.present, governing(each), each.limits), 'number'],
        ['What if', (each) => (isChanged(each) ? cell(each.changed, governing(each), each.limits) : NONE), 'number'],
      ]),
    )
  );
}

/**
 * @param {Comparison} result
 * @param {Content} form
 */
export function sweepPanel(result, form) {
  const { sweep, limits, values } = result;
  const head = { title: 'Sweep one value', note: 'on top of the changes above' };
  if (!sweep) return panel(head, form);
  const { label, unit } = named(sweep.name);
  const now = values.find(({ name }) => name === sweep.name);
  const main = governing(result);
  const plot = (/** @type {Figure} */ shown) =>
    chart({
      title: `${shown.label} against ${label}`,
      height: 240,
      x: { label, unit },
      y: { label: shown === OFFSET ? shown.label : `Greatest ${shown.label.toLowerCase()}`, unit: shown.unit },
      layers: [
        {
          type: 'line',
          label: shown.label,
          tone: 'learnt',
          data: sweep.steps.map(({ value, changed }) => datumOf(value, changed[shown.of])),
        },
      ],
      rules: rule(limits[shown.limit]),
      markers: now ? [{ x: now.fitted?.value ?? now.stated, label: 'Present' }] : [],
    });
  const shown = FIGURES.filter(
    (each) =>
      each === main || (each === OFFSET && main === SETTLEMENT) || (limits[each.limit] && result.present[each.of]),
  );
  /** @type {Column<Step>[]} */
  const columns = shown.map((each) => [
    `${each.label} (${each.unit})`,
    ({ changed }) => cell(changed, each, limits),
    'number',
  ]);
  return panel(
    head,
    form,
    h('div.side-by-side', null, plot(main), main === SETTLEMENT && plot(OFFSET)),
    table(sweep.steps, [
      [unit ? `${label} (${unit})` : label, ({ value }) => figure(value)],
      ...columns,
      result.present.exceedanceProbability !== undefined && [
        'Chance of passing',
        ({ changed }) => chance(changed.exceedanceProbability),
        'number',
      ],
    ]),
  );
}

/** @param {Comparison} result */
export function rankingPanel(result) {
  const { ranking } = result;
  if (!ranking) return null;
  const what = ranking.quantity === HEAVE.of ? 'heave' : 'settlement';
  const source = (/** @type {Share} */ { name, where }) =>
    name === 'modelError'
      ? 'The model’s own error'
      : fullLabel(name) + { behind: ' behind the face', ahead: ' ahead of the face', '': '' }[where ?? ''];
  const bar = (/** @type {Share} */ { share }) =>
    h(
      'svg.meter',
      { viewBox: '0 0 100 8', preserveAspectRatio: 'none', 'aria-hidden': 'true' },
      h('rect.track', { width: 100, height: 8 }),
      h('rect.level', { width: 100 * share, height: 8 }),
    );
  const rows = ranking.sources.filter(({ share }) => share >= 0.005);
  return panel(
    { title: 'Where the uncertainty comes from', note: isChanged(result) && 'with the changes' },
    rows.length === 0
      ? blank('Nothing here is uncertain.')
      : table(rows, [
          ['Source', (row) => h('span.wraps', null, source(row))],
          ['Share', (row) => [percent(row.share), bar(row)], 'number'],
          ['Gone if known', (row) => (row.name === 'modelError' ? NONE : percent(row.ifKnown)), 'number'],
        ]),
    h(
      'p.soft',
      null,
      `These are shares of the variance of the greatest final ${what}, whose deviation is ${size(ranking.sdMm)} mm. Parameters that the readings cannot tell apart split what they have in common (Shapley effects). “Gone if known” is what measuring that one thing would remove.`,
    ),
  );
}
