// One building: how bad it may get, which wall, and how the forecast has moved.

import { interactionChart, strainChart, wallChart, wallInPlan, worstZone } from '../charts/building.js';
import { find, get, list } from '../core/api.js';
import { h } from '../core/dom.js';
import { NONE, chance, count, fixed, interval, station } from '../core/format.js';
import { link, sectionLink } from '../core/route.js';
import { when } from '../core/time.js';
import { alarmList } from '../parts/alarm-list.js';
import { CATEGORIES, CAVEAT, categoryTag, strain, worstTag } from '../parts/damage.js';
import { standing } from '../parts/incident-list.js';
import { blank, choice, estimate, figures, heading, panel, remarks, table } from '../parts/layout.js';
import { timeSlider } from '../parts/slider.js';
import { buildingsOf } from '../plan/data.js';

/** @import { Context, Incident, Page, Site } from '../core/types.js' */
/** @import { Assessment, Damage, Stud } from '../parts/damage.js' */
/** @import { Column } from '../parts/layout.js' */
/** @import { PlanBuilding } from '../plan/data.js' */

/** @type {Record<'current' | 'passing' | 'final', string>} */
const MOMENTS = { current: 'Now', passing: 'As a face passes', final: 'In the end' };

/**
 * @param {Context} context
 * @param {Site} site
 * @param {string} id
 * @returns {Promise<Page>}
 */
export async function buildingView(context, site, id) {
  const at = context.query.get('at');
  const path = ['sites', site.id, 'buildings', id];
  /** @type {[any, Assessment | null, Assessment[], Incident[]]} */
  const [features, newest, past, incidents] = await Promise.all([
    get(['sites', site.id, 'buildings.geojson'], { building: id, at }),
    find(path, { at }),
    list([...path, 'assessments'], { thin: 120 }),
    list(['incidents'], { site: site.id }),
  ]);
  const [building] = buildingsOf(features);
  const { name, structure, height, foundationDepth, chainage, drive, outsideMethod, category } = building;
  const assessment = category === null || newest?.outsideMethod ? null : newest;
  const own = incidents.flatMap(standing).filter((alarm) => alarm.building === id);
  return {
    title: `${id} · ${site.name}`,
    content: [
      heading(
        [name ? `${id}, ${name}` : `Building ${id}`],
        `${structure === 'frame' ? 'Framed' : 'Masonry'}, ${fixed(height)} m high, founded at ${fixed(foundationDepth)} m, by ${station(chainage)} on ${drive}. ${CAVEAT}`,
        at && h('span.tag', null, 'Looking back'),
        h('a.button', { href: link(['sites', site.id], { point: id, at }) }, 'Show on the plan'),
      ),
      own.length > 0 && panel({ title: 'Active alarms' }, alarmList(context, own)),
      assessment
        ? assessed(site, building, assessment, past)
        : panel(
            { title: 'Damage', tools: worstTag(building) },
            blank(
              outsideMethod
                ? `It is given no number, because ${outsideMethod}. It needs an assessment of its own.`
                : 'It is assessed with the first reading or progress report.',
            ),
          ),
      newest && newest.studs.length > 0 && studPanel(site, newest.studs, at),
    ],
  };
}

/**
 * @param {Site} site
 * @param {PlanBuilding} building
 * @param {Assessment} assessment
 * @param {Assessment[]} past
 */
function assessed(site, building, assessment, past) {
  const { worst, worstBy, limit, exceedanceProbability, allowableLossPct, asOf, warnings } = assessment;
  /** @type {[string, Damage][]} */
  const rows = [
    [MOMENTS.current, assessment.current],
    ...worstBy.map(
      ({ days, worst: by }) =>
        /** @type {[string, Damage]} */ ([days ? `Worst within ${count(days, 'day')}` : 'Worst so far', by]),
    ),
    [MOMENTS.passing, assessment.passing],
    [MOMENTS.final, assessment.final],
    ['Worst at any time', worst],
  ];
  return [
    figures([
      { label: 'Category at worst', value: worst.category, note: CATEGORIES[worst.category] },
      {
        label: 'Tensile strain at worst',
        value: strain(worst.tensileStrainPct.value),
        unit: '%',
        note: interval(worst.tensileStrainPct, strain),
      },
      {
        label: 'Chance of passing its limit',
        value: chance(exceedanceProbability),
        note: limit === null ? 'it has none' : `category ${limit}, ${CATEGORIES[limit].toLowerCase()}`,
      },
      ...Object.entries(allowableLossPct).map(([drive, loss]) => ({
        label: `Allowable loss, ${drive}`,
        value: fixed(loss, 2),
        unit: '%',
        note: 'with no margin',
      })),
    ]),
    panel(
      { title: 'Damage', note: `as assessed ${when(asOf, site.timeZone)}, with 90% intervals` },
      remarks(warnings),
      table(rows, [
        ['When', ([label]) => label],
        ['Category', ([, { category }]) => categoryTag(category)],
        ['Tensile strain (%)', ([, each]) => estimate(each.tensileStrainPct, strain), 'number'],
        ['Settlement (mm)', ([, each]) => estimate(each.maxSettlementMm), 'number'],
        ['Slope (mm/m)', ([, each]) => estimate(each.maxSlopeMmPerM, (slope) => fixed(slope, 2)), 'number'],
        ...CATEGORIES.map(
          (_, k) =>
            /** @type {Column<[string, Damage]>} */ ([
              k ? `of ${k}` : 'Chance of 0',
              ([, { probabilities }]) => chance(probabilities[k]),
              'number',
            ]),
        ),
      ]),
    ),
    wallPanel(building, assessment),
    panel(
      { title: 'Forecast over time', note: 'with 90% intervals' },
      strainChart(past, assessment, site.timeZone),
      timeSlider(
        past.map((each) => each.asOf),
        site.timeZone,
      ),
    ),
  ];
}

/**
 * It opens at the moment with the greatest strain.
 * @param {PlanBuilding} building
 * @param {Assessment} assessment
 */
function wallPanel({ rings }, assessment) {
  const moments = /** @type {(keyof typeof MOMENTS)[]} */ (Object.keys(MOMENTS));
  const size = (/** @type {keyof typeof MOMENTS} */ each) => assessment[each].tensileStrainPct.value;
  const governing = moments.reduce((most, each) => (size(each) >= size(most) ? each : most));
  const moment = choice('wall', { [governing]: '', ...MOMENTS });
  const { wall } = assessment[/** @type {keyof typeof MOMENTS} */ (moment.value)];
  return panel(
    { title: 'Worst wall', note: 'by the best estimate', tools: moment.view },
    wall
      ? [
          h('div.side-by-side', null, wallChart(wall), interactionChart(worstZone(wall))),
          h(
            'div.wall-zones',
            null,
            wallInPlan(rings, wall),
            table(wall.zones, [
              ['Zone', ({ hogging }) => (hogging ? 'Hogging' : 'Sagging')],
              ['From A (m)', ({ from, to }) => `${fixed(from)} to ${fixed(to)}`, 'number'],
              ['Deflection ratio (%)', (zone) => strain(zone.deflectionRatioPct), 'number'],
              ['Horizontal strain (%)', (zone) => strain(zone.horizontalStrainPct), 'number'],
              ['Tensile strain (%)', (zone) => h('b', null, strain(zone.tensileStrainPct)), 'number'],
            ]),
          ),
        ]
      : blank('No wall is within 2.5 trough widths of a bore then.'),
  );
}

/**
 * @param {Site} site
 * @param {Stud[]} studs
 * @param {string | null} at
 */
function studPanel(site, studs, at) {
  const name = (/** @type {Stud} */ { point }) => {
    const section = site.sections.find(({ points }) => points.some(({ id }) => id === point));
    return section ? h('a', { href: sectionLink(site.id, section.id, { point, at }) }, point) : point;
  };
  return panel(
    { title: 'Its studs against the greenfield ground', note: 'in mm, with 90% intervals' },
    table(studs, [
      ['Stud', name],
      ['Read', ({ settlementMm }) => h('b', null, fixed(settlementMm)), 'number'],
      ['Greenfield then', ({ greenfieldMm }) => estimate(greenfieldMm), 'number'],
      [
        'Difference',
        ({ settlementMm, greenfieldMm }) => (settlementMm === null ? NONE : fixed(settlementMm - greenfieldMm.value)),
        'number',
      ],
      ['Greenfield in the end', ({ finalGreenfieldMm }) => estimate(finalGreenfieldMm), 'number'],
      ['Read at', ({ readAt }) => when(readAt, site.timeZone)],
    ]),
  );
}
