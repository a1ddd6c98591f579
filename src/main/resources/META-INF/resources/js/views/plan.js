// A scheme: its plan, its long section, and the points that are due a reading.

import { url } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { chance, count, fixed, interval, station } from '../core/format.js';
import { choose, route, sectionLink } from '../core/route.js';
import { DAY, ms, when } from '../core/time.js';
import {
  CATEGORIES,
  CAVEAT,
  buildingLink,
  categoryTag,
  riskTable,
  strain,
  worstStrain,
  worstTag,
} from '../parts/damage.js';
import { blank, choice, estimate, panel, remarks, table } from '../parts/layout.js';
import { timeSlider } from '../parts/slider.js';
import { badge, levelBadge } from '../parts/state.js';
import { layersOf } from '../plan/data.js';
import { longSection, steering } from '../plan/long-section.js';
import { planMap } from '../plan/map.js';
import { SHADE } from '../plan/paint.js';

/** @import { Site } from '../core/types.js' */
/** @import { PlanBuilding, PlanItem, PlanPoint } from '../plan/data.js' */
/** @import { Layers } from '../plan/paint.js' */

/** @type {Record<string, string>} */
const REASONS = { baseline: 'Never read', face: 'Near a face', movement: 'Moving', routine: 'Routine' };
const MOST_DUE = 100;
const MOST_AT_RISK = 12;

/**
 * @param {Site} site
 * @param {number} present
 */
export async function schemePanels(site, present) {
  const { query } = route();
  const at = query.get('at');
  const contours = choice('contours', {
    now: 'Now',
    ...Object.fromEntries(site.horizonDays.map((days) => [`${days}d`, `+${count(days, 'day')}`])),
    final: 'Final',
  });
  const moment = contours.value.replace(/d$/, '');
  const layers = await layersOf(site, moment, at, at ? ms(at) : present);
  const { plan, points, buildings } = layers;
  const built = buildings.length > 0;
  const damage = choice('buildings', { worst: 'Buildings at worst', 'so-far': 'So far' });
  const sought = query.get('point') ?? '';
  const named = (/** @type {string} */ id) => id.toLowerCase() === sought.trim().toLowerCase();
  const found = points.find(({ point }) => named(point)) ?? buildings.find(({ building }) => named(building));
  const finding = built ? 'Find a point or building' : 'Find a point';
  const oninput = (/** @type {Event} */ event) => choose({ point: valueOf(event) });
  const drives = choice('drive', Object.fromEntries(plan.drives.map(({ id }) => [id, id])));
  const drive = plan.drives.find(({ id }) => id === drives.value) ?? plan.drives[0];
  /** @type {(what: string, label: string, more?: object) => import('../core/dom.js').Content} */
  const download = (what, label, more) =>
    h('a.button', { href: url(['sites', site.id, `${what}.geojson`], { at, ...more }), download: true }, label);
  return [
    panel(
      {
        title: 'Plan',
        note: plan.asOf ? `as of ${when(plan.asOf, site.timeZone)}` : 'from the site file alone',
        tools: [
          contours.view,
          built && damage.view,
          h('input', {
            type: 'search',
            'aria-label': finding,
            placeholder: finding,
            value: sought,
            oninput,
          }),
        ],
      },
      mapOf(site, { ...layers, soFar: damage.value === 'so-far' }, at, { found }),
      timeSlider(plan.times, site.timeZone),
      remarks(site.warnings),
      h(
        'p.row',
        null,
        download('points', 'Export points'),
        download('contours', 'Export contours', { when: moment }),
        built && download('buildings', 'Export buildings'),
      ),
    ),
    panel(
      { title: 'Long section', note: 'with 90% intervals', tools: plan.drives.length > 1 && drives.view },
      drive.profile.length
        ? [steering(drive), longSection(drive, points, 210)]
        : blank('It follows the first reading or progress report.'),
    ),
    built &&
      panel(
        { title: 'Buildings most at risk', note: 'with 90% intervals' },
        riskTable(site, buildings, MOST_AT_RISK, at),
      ),
    plan.asOf && panel({ title: 'Due a reading', note: 'within a day' }, dueTable(site, points, at ? ms(at) : present)),
  ];
}

/**
 * The same for a report: as titles, each with its body.
 * @param {Site} site
 * @param {string} at
 * @param {number} end
 * @returns {Promise<[string, import('../core/dom.js').Content][]>}
 */
export async function schemeParts(site, at, end) {
  const layers = await layersOf(site, 'now', at, end);
  const profiled = layers.plan.drives.filter(({ profile }) => profile.length);
  /** @type {[string, import('../core/dom.js').Content][]} */
  const buildings = layers.buildings.length
    ? [['Buildings most at risk', riskTable(site, layers.buildings, MOST_AT_RISK, at)]]
    : [];
  return [
    ['Plan', mapOf(site, layers, at, { still: true })],
    ...buildings,
    [
      'Long sections',
      profiled.map((drive) => [h('h3', null, drive.id), steering(drive), longSection(drive, layers.points, 170)]),
    ],
    ['Due a reading by the end of the next day', dueTable(site, layers.points, end)],
  ];
}

/**
 * @param {Site} site
 * @param {Layers} layers
 * @param {string | null} at
 * @param {{found?: PlanItem, still?: boolean}} options
 */
function mapOf(site, layers, at, options) {
  const href = (/** @type {PlanItem} */ item) =>
    'building' in item
      ? buildingLink(site.id, item.building, at)
      : sectionLink(site.id, item.section, { point: item.point, at });
  const ofBuilding = (/** @type {PlanBuilding} */ building) => {
    const { level, confirmedLevel, name, limit, exceedanceProbability, category } = building;
    return [
      h('a', { href: href(building) }, [building.building, name].filter(Boolean).join(', ')),
      level && levelBadge({ level, confirmedLevel }),
      worstTag(building),
      category !== null && h('span', null, 'Strain at worst ', estimate(worstStrain(building), strain, '%')),
      exceedanceProbability !== null &&
        h('span', null, `${chance(exceedanceProbability)} likely to pass category ${limit}`),
    ];
  };
  const ofPoint = (/** @type {PlanPoint} */ point) => {
    const { level, confirmedLevel, finalMm, finalLowMm, finalHighMm, readAt, state } = point;
    const unit = point.kind === 'tilt' ? 'mm/m' : 'mm';
    return [
      h('a', { href: href(point) }, point.point),
      level ? levelBadge({ level, confirmedLevel }) : stateKey(state),
      h('span', null, `${station(point.chainage)} on ${point.drive}, offset ${fixed(point.offset)} m`),
      readAt && h('span', null, `Read ${fixed(point.settlementMm)} ${unit}, ${when(readAt, site.timeZone)}`),
      finalMm !== null &&
        h(
          'span',
          null,
          `Final ${fixed(finalMm)} ${unit} (${interval({ low: Number(finalLowMm), high: Number(finalHighMm) })})`,
        ),
    ];
  };
  const describe = (/** @type {PlanItem} */ item) => ('building' in item ? ofBuilding(item) : ofPoint(item));
  return [planMap({ ...layers, ...options, href, describe }), key(layers.contours), buildingKey(layers)];
}

/** @param {PlanPoint['state']} state */
function stateKey(state) {
  return state === 'out' ? badge('waiting', 'Out of service') : badge(state, state === 'stale' ? 'Overdue' : undefined);
}

/** @param {Layers} layers */
function buildingKey({ buildings, soFar }) {
  return (
    buildings.length > 0 &&
    h(
      'p.plan-key',
      null,
      h('span', null, soFar ? 'Damage so far:' : 'Damage at worst:'),
      CATEGORIES.map((_, category) => categoryTag(category)),
      buildings.some(({ category }) => category === null) && categoryTag(null, 'No number'),
      h('span', null, CAVEAT),
    )
  );
}

/** @param {Layers['contours']} contours */
function key(contours) {
  /** @type {(colour: string, opacity: number, filled: boolean) => import('../core/dom.js').Content} */
  const spot = (colour, opacity, filled) =>
    h(
      'svg',
      { width: 12, height: 12, 'aria-hidden': 'true' },
      h('circle', {
        cx: 6,
        cy: 6,
        r: 5,
        stroke: `var(--${colour})`,
        fill: filled ? `var(--${colour})` : 'none',
        'fill-opacity': opacity,
      }),
    );
  const shades = contours.map(({ mm }) => {
    const within = contours.filter((other) => other.mm / mm > 0 && other.mm / mm <= 1).length;
    return h('span', null, spot(mm > 0 ? 'blue' : 'green', 1 - (1 - SHADE) ** within, true), fixed(mm, 0));
  });
  return h(
    'p.plan-key',
    null,
    h('span', null, spot('green', 1, true), 'No alarm'),
    h('span', null, spot('ink', 1, false), 'Overdue'),
    h('span', null, spot('edge', 1, false), 'Not read'),
    badge('yellow'),
    badge('orange'),
    badge('red'),
    h('span', null, '■ Face'),
    shades.length > 0 && [h('span', null, 'Fitted settlement, mm:'), shades],
  );
}

/**
 * @param {Site} site
 * @param {PlanPoint[]} points
 * @param {number} present
 */
function dueTable(site, points, present) {
  // Those that have never been read come last, or a few forgotten studs would head the list for ever.
  const order = (/** @type {PlanPoint} */ { dueReason }) =>
    ['face', 'movement', 'routine', 'baseline'].indexOf(dueReason ?? '');
  const due = points
    .filter(({ dueAt }) => dueAt && ms(dueAt) <= present + DAY)
    .sort((a, b) => order(a) - order(b) || a.chainage - b.chainage);
  if (!due.length) return blank('No point is.');
  return [
    table(
      due.slice(0, MOST_DUE),
      [
        ['Point', ({ point, section }) => h('a', { href: sectionLink(site.id, section, { point }) }, point)],
        ['Why', ({ dueReason }) => REASONS[dueReason ?? '']],
        ['Chainage', ({ chainage }) => station(chainage), 'number'],
        ['Offset (m)', ({ offset }) => fixed(offset), 'number'],
        ['Last read', ({ readAt }) => when(readAt, site.timeZone)],
        ['Due', ({ dueAt }) => when(dueAt, site.timeZone)],
      ],
      { tall: true, row: ({ point }) => ({ key: point }) },
    ),
    due.length > MOST_DUE &&
      h(
        'p.soft',
        null,
        `These are the first ${MOST_DUE} of ${count(due.length, 'point')}. The exported points have them all.`,
      ),
  ];
}
