// Every site at once.

import { alignment } from '../charts/alignment.js';
import { get, list, siteOf } from '../core/api.js';
import { h } from '../core/dom.js';
import { count, fixed } from '../core/format.js';
import { link } from '../core/route.js';
import { when } from '../core/time.js';
import { urgentPanel } from '../parts/alarm-list.js';
import { filter, heading, panel, table, welcome } from '../parts/layout.js';
import { LEVELS, badge, levelTotal, presentOf, rank, stateOf, worst } from '../parts/state.js';
import { watchOf } from './watch.js';

/** @import { Context, Overview, Page, SiteSummary } from '../core/types.js' */

/** So many sites are drawn in full; of a larger network, the worst. */
const DRAWN = 3;

/**
 * @param {Context} context
 * @returns {Promise<Page>}
 */
export async function networkView(context) {
  const { sites } = context;
  if (!sites.length) return { title: 'Welcome', content: firstSteps() };
  const worstFirst = sites.toSorted(
    (a, b) => rank(b.level) - rank(a.level) || levelTotal(b.alarms) - levelTotal(a.alarms),
  );
  const drawn = sites.length > DRAWN ? worstFirst.slice(0, DRAWN) : sites.toSorted((a, b) => b.sections - a.sections);
  const [alarms, panels] = await Promise.all([list(['alarms']), Promise.all(drawn.map(sitePanel))]);
  const total = (/** @type {'sections' | 'points'} */ what) => sites.reduce((sum, site) => sum + site[what], 0);
  const counts = LEVELS.toReversed().map((level) => {
    const active = alarms.filter((alarm) => alarm.level === level).length;
    return active > 0 && badge(level, `${active} ${level}`);
  });
  return {
    title: 'All sites',
    content: [
      heading(
        'All sites',
        [count(sites.length, 'site'), count(total('sections'), 'section'), count(total('points'), 'point')].join(' · '),
        alarms.length ? counts : badge('normal', 'No active alarms'),
      ),
      urgentPanel(context, alarms, ['alarms'], { named: true }),
      sites.length > DRAWN && siteTable(worstFirst),
      panels,
    ],
  };
}

/** @param {SiteSummary} summary */
async function sitePanel({ id }) {
  /** @type {[import('../core/types.js').Site, Overview]} */
  const [site, overview] = await Promise.all([siteOf(id), get(['sites', id, 'overview'])]);
  const [present, watch] = await Promise.all([presentOf(site, overview), watchOf(site, overview, 250)]);
  return panel(
    {
      key: `site ${id}`,
      title: site.name,
      href: link(['sites', id]),
      class: 'site',
      note: overview.lastReadingAt ? `last reading ${when(overview.lastReadingAt, site.timeZone)}` : 'no readings yet',
      tools: badge(
        stateOf(worst(overview.alarms.map(({ level }) => level)), overview.lastReadingAt, site.limits, present.time),
      ),
    },
    alignment(site, overview, present.time),
    watch,
  );
}

/** @param {SiteSummary[]} sites */
function siteTable(sites) {
  const search = filter('Find a site');
  return panel(
    { title: 'Sites', note: `worst first; the first ${DRAWN} are drawn below`, tools: search.view },
    table(
      sites.filter((site) => search.matches(`${site.id} ${site.name}`)),
      [
        ['State', (site) => badge(site.level ?? 'normal')],
        ['Site', (site) => h('a', { href: link(['sites', site.id]) }, site.name)],
        ['Red', (site) => site.alarms.red, 'number'],
        ['Orange', (site) => site.alarms.orange, 'number'],
        ['Yellow', (site) => site.alarms.yellow, 'number'],
        ['Sections', (site) => fixed(site.sections, 0), 'number'],
        ['Points', (site) => fixed(site.points, 0), 'number'],
      ],
      { tall: true, row: (site) => ({ key: site.id }) },
    ),
  );
}

function firstSteps() {
  return welcome(
    'No sites yet',
    h('p', null, 'A site file names the sections, their points and their limits. This is a whole one:'),
    h(
      'pre',
      null,
      `id: station-road
timeZone: Europe/London
positive: down
limits: {settlementMm: 30}
sections:
  - id: S1
    points: [{id: S1-1, offset: -5}, {id: S1-2, offset: 5}]`,
    ),
    h('p', null, h('a.button.primary', { href: link(['data']) }, 'Upload a site file')),
    h('p.soft', null, 'To watch simulated works instead, run ', h('code', null, './backsight demo'), '.'),
  );
}
