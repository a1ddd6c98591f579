// Alarms as a list that can be acted on, and as a record.

import { h } from '../core/dom.js';
import { count, words } from '../core/format.js';
import { now } from '../core/live.js';
import { link, sectionLink } from '../core/route.js';
import { HOUR, iso, ms, when } from '../core/time.js';
import { actionButton, field } from './dialog.js';
import { panel, table } from './layout.js';
import { badge, rank } from './state.js';

/** @import { Alarm, Context } from '../core/types.js' */

const SHELVING_HOURS = [1, 4, 8, 12, 24, 72];

/** @param {Alarm} alarm */
function handled(alarm) {
  return alarm.acknowledged || alarm.shelvedUntil !== null;
}

/**
 * Worst first; within a level, what nobody has seen to, then the confirmed, then the newest.
 * @param {Alarm[]} alarms
 */
export function byUrgency(alarms) {
  return alarms.toSorted(
    (a, b) =>
      rank(b.level) - rank(a.level) ||
      Number(handled(a)) - Number(handled(b)) ||
      Number(b.confirmed) - Number(a.confirmed) ||
      ms(b.raisedAt) - ms(a.raisedAt),
  );
}

/** @param {Alarm} alarm */
export function placeOf(alarm) {
  return alarm.point ?? alarm.section ?? 'Whole site';
}

/**
 * @param {Context} context
 * @param {string | null} site
 */
export function zoneOf({ sites }, site) {
  return sites.find(({ id }) => id === site)?.timeZone ?? 'UTC';
}

/**
 * @param {Context} context
 * @param {Alarm} alarm
 */
function actions({ me }, alarm) {
  const about = { subject: `${alarm.rule} alarm at ${placeOf(alarm)}`, explanation: alarm.message };
  const hours = SHELVING_HOURS.map((value) => h('option', { value, selected: value === 8 }, count(value, 'hour')));
  return [
    !alarm.acknowledged &&
      actionButton(me, {
        ...about,
        verb: 'Acknowledge',
        path: ['alarms', alarm.id, 'acknowledge'],
        noteOptional: true,
      }),
    actionButton(me, {
      ...about,
      verb: 'Shelve',
      path: ['alarms', alarm.id, 'shelve'],
      fields: () => field('For how long, unless it gets worse', 'select', { name: 'hours' }, hours),
      body: (answers) => ({ until: iso(now() + Number(answers.hours) * HOUR) }),
    }),
  ];
}

/**
 * @param {Context} context
 * @param {Alarm[]} alarms
 * @param {{named?: boolean, past?: boolean}} [options] whether to name each site, and whether it is too late to act
 */
export function alarmList(context, alarms, { named, past } = {}) {
  const items = alarms.map((alarm) => {
    const { site, section, point, state, shelvedUntil, by, note } = alarm;
    const zone = zoneOf(context, site);
    const cleared = state === 'cleared';
    const tags = [
      cleared && `Was ${alarm.level}`,
      !alarm.confirmed && 'Unconfirmed',
      alarm.acknowledged && 'Acknowledged',
      shelvedUntil && `Shelved until ${when(shelvedUntil, zone)}`,
    ];
    return h(
      'li.alarm',
      { key: alarm.id, class: (cleared || handled(alarm)) && 'handled' },
      badge(cleared ? 'cleared' : alarm.level),
      h(
        'div',
        null,
        h(
          'div.row',
          null,
          h(
            'a',
            { href: section ? sectionLink(site, section, { point }) : link(['sites', site]) },
            h('b', null, placeOf(alarm)),
          ),
          h('b', null, words(alarm.rule)),
          named && h('small', null, context.sites.find(({ id }) => id === site)?.name ?? site),
          h(
            'small',
            null,
            `raised ${when(alarm.raisedAt, zone)}${cleared ? `, cleared ${when(alarm.asOf, zone)}` : ''}`,
          ),
          h('small', null, h('a', { href: link(['sites', site, 'alarms', alarm.id]) }, 'History')),
          tags.map((tag) => tag && h('span.tag', null, tag)),
        ),
        h('p', null, alarm.message),
        by && h('p', null, h('b', null, by), `: ${note || 'acknowledged'}`),
      ),
      !cleared && !past && h('div.row.actions', null, actions(context, alarm)),
    );
  });
  return h('ul.alarms', null, items);
}

/**
 * To head a view: the worst alarm, and the worst other that nobody has seen to. Nothing when there are none.
 * @param {Context} context
 * @param {Alarm[]} alarms
 * @param {string[]} all the path of the whole list
 * @param {{named?: boolean, past?: boolean}} [options]
 */
export function urgentPanel(context, alarms, all, options) {
  const [first, ...rest] = byUrgency(alarms);
  if (!first) return null;
  const shown = [first, ...rest.toSorted((a, b) => Number(handled(a)) - Number(handled(b))).slice(0, 1)];
  const more = alarms.length - shown.length;
  return panel(
    {
      title: options?.past ? 'Alarms at that time' : 'Active alarms',
      class: `urgent ${first.level}`,
      tools: more > 0 && h('a', { href: link(all) }, `${more} more`),
    },
    alarmList(context, shown, options),
  );
}

/**
 * @param {Alarm[]} events
 * @param {string} zone
 */
export function eventTable(events, zone) {
  const personal = (/** @type {Alarm} */ event) => event.state === 'acknowledged' || event.state === 'shelved';
  return table(events, [
    ['Time', (event) => when(personal(event) ? event.publishedAt : event.asOf, zone)],
    ['Level', (event) => badge(event.state === 'cleared' ? 'cleared' : event.level, words(event.level))],
    ['Event', (event) => [words(event.state), !event.confirmed && h('div.soft', null, 'unconfirmed')]],
    [
      'What',
      (event) => (personal(event) ? [h('b', null, event.by), event.note && `: ${event.note}`] : event.message),
      'prose',
    ],
  ]);
}
