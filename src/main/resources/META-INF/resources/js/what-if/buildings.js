// The buildings near a section, at present and under the changes.

import { h } from '../core/dom.js';
import { NONE, chance, count, figure } from '../core/format.js';
import { CAVEAT, buildingLink, categoryTag, strain } from '../parts/damage.js';
import { estimate, panel, table } from '../parts/layout.js';
import { named } from './form.js';

/** @import { Damage } from '../parts/damage.js' */
/** @import { Answer } from './study.js' */

/**
 * @typedef {{worst: Damage | null, exceedanceProbability: number | null}} Assessed
 * @typedef {{building: string, name: string | null, limit: number | null, present: Assessed, changed: Assessed,
 *   sweep: {value: number, changed: Assessed}[]}} BuildingComparison
 */

/** @param {Assessed} assessed */
function cell({ worst, exceedanceProbability: risk }) {
  return [
    categoryTag(worst?.category ?? null, 'Outside the method'),
    worst && h('div', null, estimate(worst.tensileStrainPct, strain, '%')),
    risk !== null && h('div.soft.wraps', null, `${chance(risk)} chance of passing its limit`),
  ];
}

/**
 * How the buildings fare at each value of a sweep.
 * @param {BuildingComparison[]} swept
 * @param {string} name
 */
function sweepTable(swept, name) {
  const { label, unit } = named(name);
  const rows = swept[0].sweep.map(({ value }, k) => {
    const all = swept.map(({ limit, sweep }) => ({ limit, worst: sweep[k].changed.worst }));
    const categories = all.flatMap(({ worst }) => (worst ? [worst.category] : []));
    return {
      value,
      worst: categories.length ? Math.max(...categories) : null,
      past: all.filter(({ limit, worst }) => worst && limit !== null && worst.category > limit).length,
      outside: all.length - categories.length,
    };
  });
  return table(rows, [
    [unit ? `${label} (${unit})` : label, ({ value }) => figure(value)],
    ['Worst category', ({ worst }) => categoryTag(worst)],
    ['Buildings past their limits', ({ past }) => String(past), 'number'],
    rows.some(({ outside }) => outside > 0) && ['Outside the method', ({ outside }) => String(outside), 'number'],
  ]);
}

/**
 * @param {string} site
 * @param {Answer} answer
 * @param {boolean} differs whether anything is changed
 * @param {string | null | undefined} name of the value that is swept
 */
export function buildingsPanel(site, { drives, buildings, buildingsLeftOut }, differs, name) {
  const swept = buildings.filter(({ sweep }) => sweep.length > 0);
  return (
    buildings.length > 0 &&
    panel(
      { title: 'Buildings nearby', note: 'the worst tensile strain at any time, most at risk first' },
      table(
        buildings,
        [
          ['Building', (each) => h('a.wraps', { href: buildingLink(site, each.building) }, each.name ?? each.building)],
          ['Present', ({ present }) => cell(present), 'number'],
          differs && ['What if', ({ changed }) => cell(changed), 'number'],
          ['Limit', ({ limit }) => (limit === null ? NONE : String(limit)), 'number'],
        ],
        { tall: true },
      ),
      name &&
        (swept.length > 0
          ? sweepTable(swept, name)
          : h(
              'p',
              null,
              'The buildings were not swept, as that took too long or the value is not one of their drives’. Try single values instead.',
            )),
      h(
        'p.soft',
        null,
        CAVEAT,
        buildingsLeftOut > 0 &&
          ` It leaves out ${count(buildingsLeftOut, 'building')} further from ${drives ? 'a face' : 'this section'}.`,
      ),
    )
  );
}
