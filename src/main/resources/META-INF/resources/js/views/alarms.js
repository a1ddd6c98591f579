// Incidents: those that stand, those that are over, one with its alarms, and the life of one alarm.

import { get, list } from '../core/api.js';
import { h } from '../core/dom.js';
import { NONE, count, fixed, withUnit, words } from '../core/format.js';
import { link, sectionLink } from '../core/route.js';
import { when } from '../core/time.js';
import { alarmList, eventTable, placeOf, zoneOf } from '../parts/alarm-list.js';
import { incidentList, recentChange, standing } from '../parts/incident-list.js';
import { blank, choice, csv, filter, heading, pager, panel, table } from '../parts/layout.js';
import { tallyBadges } from '../parts/state.js';

/** @import { Alarm, Context, Incident, List, Page, Site } from '../core/types.js' */

const PAGE = 50;
const MOST_ACTIVE = 100;

/**
 * @param {Context} context
 * @param {Site | null} site
 * @returns {Promise<Page>}
 */
export async function alarmsView(context, site) {
  const state = choice('state', { active: 'Active', cleared: 'Over' });
  const active = state.value === 'active';
  /** @type {List<Incident>} */
  const { items, next } = active
    ? { items: await list(['incidents'], { site: site?.id, limit: 1000 }), next: null }
    : await get(['incidents'], { site: site?.id, state: 'cleared', limit: PAGE, cursor: context.query.get('cursor') });
  const search = filter(active ? 'Find an incident' : 'Find on this page');
  const found = items.filter(({ site: id, title, level, alarms }) =>
    search.matches(
      [id, title, level, alarms.map(({ section, point, building, rule }) => [section, point, building, rule])]
        .flat(2)
        .join(' '),
    ),
  );
  const calling = items.filter(({ pages }) => pages).length;
  const none = active ? 'No alarm is active.' : 'No incident is over yet.';
  return {
    title: site ? `Alarms · ${site.name}` : 'Alarms',
    content: [
      heading(
        'Alarms',
        site ? site.name : 'All sites, each in its own time zone',
        tallyBadges(context.sites.filter(({ id }) => !site || id === site.id)),
        state.view,
        site && csv(site.id, 'alarms'),
      ),
      panel(
        {
          title: active ? 'Active incidents' : 'Incidents that are over',
          note: active
            ? items.length > 0 && `${items.length}, of which ${calling} confirmed and not yet taken`
            : 'newest first',
          tools: items.length > 0 && search.view,
        },
        found.length
          ? incidentList(context, found.slice(0, MOST_ACTIVE), { named: !site })
          : blank(items.length ? 'No incident matches.' : none),
        found.length > MOST_ACTIVE &&
          blank(`And ${count(found.length - MOST_ACTIVE, 'less urgent incident')}. Search to find them.`),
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
export async function incidentView(context, id) {
  /** @type {Incident} */
  const incident = await get(['incidents', id]);
  const { site, title, active, readings } = incident;
  const live = standing(incident);
  const cleared = incident.alarms.slice(live.length);
  return {
    title,
    content: [
      heading(title, h('a', { href: link(['sites', site, 'alarms']) }, 'All incidents of the site')),
      panel(
        { title: active ? 'As it stands' : 'This incident is over' },
        incidentList(context, [incident], { named: true, alone: true }),
      ),
      readings.length > 1 &&
        panel(
          { title: 'Newest readings' },
          table(readings, [
            ['Point', ({ section, point }) => h('a', { href: sectionLink(site, section, { point }) }, point)],
            ['Reads', ({ settlementMm, unit }) => withUnit(fixed(settlementMm), unit), 'number'],
            ['Limit', ({ limit, unit }) => withUnit(fixed(limit), unit), 'number'],
            ['Change', (reading) => recentChange(reading) ?? NONE, 'number'],
            ['Read', ({ asOf }) => when(asOf, zoneOf(context, site))],
          ]),
        ),
      live.length > 0 && panel({ title: 'Active alarms' }, alarmList(context, live)),
      cleared.length > 0 && panel({ title: 'Cleared alarms' }, alarmList(context, cleared)),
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
      heading(title, [
        h('a', { href: link(['sites', alarm.site, 'alarms'], { incident: alarm.incident }) }, 'Its incident'),
        ` · ${id}`,
      ]),
      panel({ title: 'As it stands' }, alarmList(context, [alarm], { named: true })),
      panel({ title: 'History', note: 'newest first' }, eventTable(events.toReversed(), zoneOf(context, alarm.site))),
    ],
  };
}
