// What an upload would send, shown before it is sent.

import { arrivalChart } from '../charts/arrivals.js';
import { h } from '../core/dom.js';
import { NONE, fixed, quantity, withUnit } from '../core/format.js';
import { when } from '../core/time.js';
import { figures, pairs, remarks, table } from './layout.js';
import { position } from './quantities.js';

/** @import { Import, Site } from '../core/types.js' */

/** @param {{site: Site}} answer */
export function sitePreview({ site }) {
  const limits = Object.entries(site.limits).flatMap(([name, value]) => {
    const { label, unit } = quantity(name);
    return value === null ? [] : `${label.toLowerCase()} ${withUnit(String(value), unit)}`;
  });
  return [
    pairs({
      Site: `${site.name} (${site.id})`,
      'Time zone': site.timeZone,
      'A positive reading is': site.positive,
      Limits: limits.join(', ') || 'none for the whole site',
      Activities: site.activities.map(({ id, type }) => `${id} (${type})`).join(', '),
      'Drives in plan': site.drivesInPlan.join(', '),
    }),
    site.warnings.map((warning) => h('p.problem', null, warning)),
    table(
      site.sections,
      [
        ['Section', (section) => section.id],
        ['Points', (section) => section.points.length, 'number'],
        ['Settlement limit (mm)', (section) => fixed(section.limits.settlementMm), 'number'],
        [
          'Sources',
          (section) => section.sources.map(({ id, model }) => `${id}: ${model}`).join(', ') || 'none: trends only',
        ],
      ],
      { tall: true },
    ),
  ];
}

/**
 * @param {Import & {review?: {points: import('../charts/arrivals.js').Arrival[]}}} answer
 * @param {Site} site
 * @param {string} kind
 */
export function importPreview(answer, { timeZone }, kind) {
  const { taken, missing, refused, refusals, notes, warnings, from, to, sample } = answer;
  const points = answer.review?.points ?? [];
  const readings = kind === 'readings';
  return [
    figures([
      { label: 'Taken', value: fixed(taken, 0) },
      { label: 'Missing', value: fixed(missing, 0) },
      { label: 'Refused', value: fixed(refused, 0) },
      { label: 'From', value: when(from, timeZone) },
      { label: 'To', value: when(to, timeZone) },
    ]),
    // The tables above say what was left out, and the controls stand for the commands' flags.
    warnings
      .filter((warning) => !warning.includes(' was not read: '))
      .map((warning) =>
        h(
          'p.problem',
          null,
          warning.replace(/check --(\w+)/, (_, flag) => `check the ${flag === 'positive' ? 'sign' : flag} above`),
        ),
      ),
    points.length > 0 && [
      h(
        'h3',
        null,
        'Settlement ',
        h('small', null, 'drawn downwards: history in grey, this file in blue, the limit in red'),
      ),
      h('div.arrivals', null, points.map(arrivalChart)),
    ],
    h(
      'details',
      { key: 'notes' },
      h('summary.soft', null, 'All that was understood and ignored'),
      remarks(notes.filter((note) => !warnings.includes(note))),
    ),
    refusals.length > 0 &&
      table(
        refusals,
        [
          ['Refused row', ({ row }) => row],
          ['Reason', ({ reason }) => reason, 'prose'],
        ],
        { tall: true },
      ),
    sample.length > 0 &&
      table(
        sample,
        [
          [readings ? 'Point' : 'Activity', (row) => row.point ?? row.activity],
          [`Time (${timeZone})`, (row) => when(row.time, timeZone)],
          readings && ['In the file', (row) => `${row.value ?? NONE} ${row.unit ?? ''}`, 'number'],
          readings && ['Settlement (mm, down)', (row) => fixed(row.settlementMm, 2), 'number'],
          !readings && [
            'Progress',
            ({ time, chainage = null, fraction = null }) => position({ asOf: time, chainage, fraction }),
            'number',
          ],
        ],
        { tall: true },
      ),
  ];
}
