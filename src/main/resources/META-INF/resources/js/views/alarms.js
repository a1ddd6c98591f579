// Alarms: those that stand, those that have cleared, and the life of one.

import { get, list } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, words } from '../core/format.js';
import { link } from '../core/route.js';
import { alarmList, byUrgency, eventTable, placeOf, zoneOf } from '../parts/alarm-list.js';
import { blank, choice, csv, filter, heading, pager, panel } from '../parts/layout.js';

/** @import { Alarm, Context, List, Page, Site } from '../core/types.js' */

const PAGE = 100;
const MOST_ACTIVE = 300;

/**
 * @param {Context} context
 * @param {Site | null} site
 * @returns {Promise<Page>}
 */
export async function alarmsView(context, site) {
  const state = choice('state', { active: 'Active', cleared: 'Cleared' });
  const active = state.value === 'active';
  /** @type {List<Alarm>} */
  const { items, next } = active
    ? { items: byUrgency(await list(['alarms'], { site: site?.id })), next: null }
    : await get(['alarms'], { site: site?.id, state: 'cleared', limit: PAGE, cursor: context.query.get('cursor') });
  const search = filter(active ? 'Find an alarm' : 'Find on this page');
  const found = items.filter((alarm) =>
    search.matches([alarm.site, alarm.section, alarm.point, alarm.rule, alarm.level].join(' ')),
  );
  const unseen = items.filter((alarm) => !alarm.acknowledged && !alarm.shelvedUntil).length;
  const none = active ? 'No alarm is active.' : 'No alarm has cleared yet.';
  return {
    title: site ? `Alarms · ${site.name}` : 'Alarms',
    content: [
      heading(
        'Alarms',
        site ? site.name : 'All sites, each in its own time zone',
        state.view,
        site && csv(site.id, 'alarms'),
      ),
      panel(
        {
          title: active ? 'Active alarms' : 'Cleared alarms',
          note: active
            ? items.length > 0 && `${items.length}, of which ${unseen} neither acknowledged nor shelved`
            : 'newest first',
          tools: items.length > 0 && search.view,
        },
        found.length
          ? alarmList(context, found.slice(0, MOST_ACTIVE), { named: !site })
          : blank(items.length ? 'No alarm matches.' : none),
        found.length > MOST_ACTIVE &&
          blank(`And ${count(found.length - MOST_ACTIVE, 'less urgent alarm')}. Search to find them.`),
        pager(next),
      ),
    ],
  };
}

/**
 * @param {Context} context
 * @param {string} id
 * @returns {Promise<Page>}
 */
export async function alarmView(context, id) {
  /** @type {[Alarm, Alarm[]]} */
  const [alarm, events] = await Promise.all([get(['alarms', id]), list(['alarms', id, 'events'])]);
  const title = `${words(alarm.rule)} alarm at ${placeOf(alarm)}`;
  return {
    title,
    content: [
      heading(title, [h('a', { href: link(['sites', alarm.site, 'alarms']) }, 'All alarms of the site'), ` · ${id}`]),
      panel({ title: 'As it stands' }, alarmList(context, [alarm], { named: true })),
      panel({ title: 'History', note: 'newest first' }, eventTable(events.toReversed(), zoneOf(context, alarm.site))),
    ],
  };
}
