// Alarms as a list that can be acted on, and as a record.

import { h } from '../core/dom.js';
import { count, words } from '../core/format.js';
import { now } from '../core/live.js';
import { link, sectionLink } from '../core/route.js';
import { HOUR, iso, ms, when } from '../core/time.js';
import { actionButton, field } from './dialog.js';
import { table } from './layout.js';
import { badge, levelStack, worst } from './state.js';

/** @import { Alarm, Context } from '../core/types.js' */

const SHELVING_HOURS = [1, 4, 8, 12, 24, 72];

/** @param {Alarm} alarm */
function handled(alarm) {
  return alarm.acknowledged || alarm.shelvedUntil !== null;
}

/** @param {Alarm} alarm */
export function placeOf(alarm) {
  return alarm.building ?? alarm.point ?? alarm.section ?? 'Whole site';
}

/**
 * @param {Context} context
 * @param {string | null} site
 */
export function zoneOf({ sites }, site) {
  return sites.find(({ id }) => id === site)?.timeZone ?? 'UTC';
}

/**
 * What an action will cover, since it is never more than is confirmed.
 * @param {Alarm[]} alarms
 */
function coverage(alarms) {
  const doubted = alarms.filter(({ confirmed }) => !confirmed);
  const level = worst(doubted.map((alarm) => alarm.level));
  return [
    alarms.length > 1 ? `This covers ${alarms.length} alarms, as far as each is confirmed now.` : alarms[0].message,
    level &&
      `${alarms.length > 1 ? `${words(level)} is` : 'It is'} not confirmed yet${alarms.length > 1 ? ` for ${doubted.filter((alarm) => alarm.level === level).length} of them` : ''}. If it is confirmed, this lapses and people are told.`,
    'Anything worse is announced again.',
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * The buttons that acknowledge and shelve an alarm or an incident.
 * @param {Context} context
 * @param {string[]} path its address in the API
 * @param {string} subject
 * @param {Alarm[]} alarms those that stand
 */
export function takingButtons({ me }, path, subject, alarms) {
  const about = { subject, explanation: coverage(alarms) };
  const hours = SHELVING_HOURS.map((value) => h('option', { value, selected: value === 8 }, count(value, 'hour')));
  return [
    !alarms.every(({ acknowledged }) => acknowledged) &&
      actionButton(me, { ...about, verb: 'Acknowledge', path: [...path, 'acknowledge'], noteOptional: true }),
    actionButton(me, {
      ...about,
      verb: 'Shelve',
      path: [...path, 'shelve'],
      fields: () => field('For how long, unless it gets worse', 'select', { name: 'hours' }, hours),
      body: (answers) => ({ until: iso(now() + Number(answers.hours) * HOUR) }),
    }),
  ];
}

/**
 * Whether people have taken some alarms, and how many where it is not all.
 * @param {Alarm[]} alarms
 * @param {string} zone
 */
export function takenTags(alarms, zone) {
  const shelved = alarms.flatMap(({ shelvedUntil }) => (shelvedUntil ? ms(shelvedUntil) : []));
  /** @type {(taken: number, label: string) => import('../core/dom.js').Content} */
  const tag = (taken, label) => h('span.tag', null, label, taken < alarms.length && ` (${taken} of ${alarms.length})`);
  const acknowledged = alarms.filter((alarm) => alarm.acknowledged).length;
  return [
    acknowledged > 0 && tag(acknowledged, 'Acknowledged'),
    shelved.length > 0 && tag(shelved.length, `Shelved until ${when(Math.min(...shelved), zone)}`),
  ];
}

/**
 * @param {Context} context
 * @param {Alarm[]} alarms
 * @param {{named?: boolean, past?: boolean}} [options] whether to name each site, and whether it is too late to act
 */
export function alarmList(context, alarms, { named, past } = {}) {
  const items = alarms.map((alarm) => {
    const { site, section, point, state, by, note } = alarm;
    const zone = zoneOf(context, site);
    const cleared = state === 'cleared';
    return h(
      'li.alarm',
      { key: alarm.id, class: (cleared || handled(alarm)) && 'handled' },
      cleared ? badge('cleared') : levelStack(alarm),
      h(
        'div',
        null,
        h(
          'div.row',
          null,
          h(
            'a',
            {
              href: section
                ? sectionLink(site, section, { point })
                : link(['sites', site, ...(alarm.building ? ['buildings', alarm.building] : [])]),
            },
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
          cleared && h('span.tag', null, `Was ${alarm.level}`),
          takenTags([alarm], zone),
        ),
        h('p', null, alarm.message),
        by && h('p', null, h('b', null, by), `: ${note || 'acknowledged'}`),
      ),
      !cleared &&
        !past &&
        h(
          'div.row.actions',
          null,
          takingButtons(context, ['alarms', alarm.id], `${alarm.rule} alarm at ${placeOf(alarm)}`, [alarm]),
        ),
    );
  });
  return h('ul.alarms', null, items);
}

/**
 * @param {Alarm[]} events
 * @param {string} zone
 */
export function eventTable(events, zone) {
  const personal = (/** @type {Alarm} */ event) => event.state === 'acknowledged' || event.state === 'shelved';
  return table(events, [
    ['Time', (event) => when(personal(event) ? event.publishedAt : event.asOf, zone)],
    ['Level', (event) => (event.state === 'cleared' ? badge('cleared', words(event.level)) : levelStack(event))],
    ['Event', (event) => words(event.state)],
    [
      'What',
      (event) => (personal(event) ? [h('b', null, event.by), event.note && `: ${event.note}`] : event.message),
      'prose',
    ],
  ]);
}
