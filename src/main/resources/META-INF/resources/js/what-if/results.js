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
/** @import { Estimate, Limits, Peak, Point, Section, Shape } from '../core/types.js' */
/** @import { Comparison, Drives, Share, Step } from './study.js' */

/** @typedef {{of: Peak | 'maxSettlementMm' | 'maxOffset' | 'maxSlopeMmPerM', limit: string, label: string, unit: string}} Figure */

/** @typedef {'past' | 'may pass' | ''} Verdict */

/** The worst first. @type {Verdict[]} */
const VERDICTS = ['past', 'may pass'];
const MOST_NAMED = 3;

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

export const SWEEP = { title: 'Sweep one value', note: 'on top of the changes above' };

/** @param {Drives} result */
export const isChanged = ({ values }) => values.some(({ changed }) => changed !== null);

/** The greater of settlement and heave. @param {Comparison} result */
const governing = ({ present, changed }) =>
  [present, changed].some((shape) => (shape.maxHeaveMm?.value ?? 0) > shape.maxSettlementMm.value) ? HEAVE : SETTLEMENT;

/** @param {number} value */
const size = (value) => (Math.abs(value) < 10 ? fixed(value, 2) : Math.abs(value) < 100 ? fixed(value) : figure(value));

/**
 * @param {Estimate | undefined} known
 * @param {(value: number) => boolean} past
 * @returns {Verdict}
 */
const verdictOf = (known, past) =>
  !known ? '' : past(known.value) ? 'past' : past(known.low) || past(known.high) ? 'may pass' : '';

/** @type {(shape: Shape, row: Figure, limits: Limits) => Verdict} */
const ofFigure = (shape, { of, limit }, limits) =>
  verdictOf(shape[of], (value) =>
    of === 'minCurvatureRadius' ? value <= (limits[limit] ?? 0) : value >= (limits[limit] ?? Infinity),
  );

/** A level's limit depends on which way it moves. @type {(point: Point, movement: number) => number | null} */
const limitOf = ({ kind, limits }, movement) =>
  limits[POINT_LIMITS[kind] ?? (movement < 0 ? 'heaveMm' : 'settlementMm')];

/** @type {(point: Point, at: Estimate | undefined) => Verdict} */
const ofPoint = (point, at) => verdictOf(at, (value) => Math.abs(value) >= (limitOf(point, value) ?? Infinity));

/** @type {(verdict: Verdict, words: string) => Content} */
const mark = (verdict, words) =>
  verdict && h('span.verdict', { class: verdict === 'past' && 'red' }, `${verdict} ${words}`);

/** @type {(known: Estimate | undefined, verdict: Verdict) => Content} */
const judged = (known, verdict) => [estimate(known, size), mark(verdict, 'the limit')];

/** @type {(shape: Shape, row: Figure, limits: Limits) => Content} */
const cell = (shape, row, limits) => judged(shape[row.of], ofFigure(shape, row, limits));

/**
 * Names the figures and the points that stand worse against their limits than any figure that is shown.
 * @param {Shape} shape
 * @param {Section} section
 * @param {Figure[]} shown
 */
function hidden(shape, section, shown) {
  const all = [
    ...FIGURES.map((row) => ({ name: row.label.toLowerCase(), verdict: ofFigure(shape, row, section.limits) })),
    ...section.points.map((point) => ({
      name: point.id,
      verdict: ofPoint(
        point,
        shape.points?.find((at) => at.point === point.id),
      ),
    })),
  ];
  const verdict = VERDICTS.find((each) => all.some((one) => one.verdict === each));
  if (!verdict || shown.some((row) => ofFigure(shape, row, section.limits) === verdict)) return null;
  const names = all.filter((one) => one.verdict === verdict).map(({ name }) => name);
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return mark(verdict, `the limit of ${names.slice(0, MOST_NAMED).join(', ')}${more}`);
}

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
  const atPoints = hidden(changed, section, FIGURES);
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
    atPoints && h('div', null, differs ? 'With the changes, at single points:' : 'At single points:', atPoints),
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
    return present && changed ? [{ point, present, changed }] : [];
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
          ['Present', ({ point, present }) => judged(present, ofPoint(point, present)), 'number'],
          ['What if', ({ point, changed }) => judged(changed, ofPoint(point, changed)), 'number'],
          ['Limit', ({ point, changed }) => figure(limitOf(point, changed.value)), 'number'],
        ],
        { tall: true },
      ),
    )
  );
}

/**
 * @param {{section: Section, result: Comparison}[]} rows in the site's order
 * @param {(section: string) => string} href
 */
export function neighboursPanel(rows, href) {
  /** @type {(row: {section: Section, result: Comparison}, which: 'present' | 'changed') => Content} */
  const greatest = ({ section, result }, which) => [
    cell(result[which], governing(result), result.limits),
    hidden(result[which], section, [governing(result)]),
  ];
  return (
    rows.length > 1 &&
    panel(
      { title: 'Sections nearby', note: 'greatest final movement in mm, with the same changes' },
      table(rows, [
        [
          'Section',
          ({ section, result }) => [
            h('a', { href: href(section.id) }, section.id),
            governing(result) === HEAVE && h('small', null, ' heave'),
          ],
        ],
        ['Present', (row) => greatest(row, 'present'), 'number'],
        ['What if', (row) => (isChanged(row.result) ? greatest(row, 'changed') : NONE), 'number'],
      ]),
    )
  );
}

/**
 * @param {Comparison} result
 * @param {Section} section
 * @param {Content} form
 */
export function sweepPanel(result, section, form) {
  const { sweep, limits, values } = result;
  if (!sweep) return panel(SWEEP, form);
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
      each === main ||
      (each === OFFSET && main === SETTLEMENT) ||
      (limits[each.limit] && sweep.steps.some(({ changed }) => changed[each.of])),
  );
  /** @type {Column<Step>[]} */
  const columns = shown.map((each) => [
    `${each.label} (${each.unit})`,
    ({ changed }) => [cell(changed, each, limits), each === main && hidden(changed, section, shown)],
    'number',
  ]);
  return panel(
    SWEEP,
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
