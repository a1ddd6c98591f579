// The bar above every view, and the notices that say when the view cannot be trusted.

import { h, patch, slot, valueOf } from './core/dom.js';
import { live, now } from './core/live.js';
import { prefer, preference } from './core/preferences.js';
import { link, route } from './core/route.js';
import { duration, when } from './core/time.js';
import { badge, levelIcon, tallies } from './parts/state.js';
import { targetNotice } from './parts/targets.js';

/** @import { Problem } from './core/api.js' */
/** @import { Me, SiteSummary } from './core/types.js' */
/** @typedef {{me: Me | null, sites: SiteSummary[], title: string, problem: Problem | null, loadedAt: number | null}} Shell */

const THEMES = ['auto', 'light', 'dark'];

/** @param {Shell} shell */
export function drawShell(shell) {
  const { path } = route();
  const site = shell.sites.find(({ id }) => path[0] === 'sites' && id === path[1]);
  const inView = site ? [site] : shell.sites;
  const worst = headline(inView);
  const zone = site?.timeZone ?? 'UTC';
  const notice = noticeOf(shell, zone) ?? archivedNotice(site);
  document.title = `${worst.length ? `(${worst.map(({ text }) => text).join(', ')}) ` : ''}${shell.title && `${shell.title} · `}Backsight`;
  document.documentElement.dataset.theme = preference('theme') ?? 'auto';
  document.body.classList.toggle('out-of-date', Boolean(notice));
  patch(slot('notices'), notice && h('p.notice', null, h('strong', null, notice[0]), h('span', null, notice[1])));
  patch(slot('target-notice'), targetNotice(inView));
  patch(
    slot('bar'),
    h(
      'a.brand',
      { href: link([]) },
      h('img', { src: 'icon.svg', alt: 'All sites', width: 26 }),
      h('span', null, 'Backsight'),
    ),
    picker(shell.sites, site),
    tabs(site, site ? path[2] : path[0], worst),
    h(
      'div.status',
      null,
      h('time', null, `${when(now(), zone)} ${zone}`),
      connection(shell),
      account(shell.me),
      themeButton(() => drawShell(shell)),
    ),
  );
}

/**
 * The counts of incidents down to the worst confirmed level. Lesser ones are left out, for they would swell the number.
 * @param {SiteSummary[]} sites
 */
function headline(sites) {
  const found = tallies(sites).filter(({ number }) => number > 0);
  const confirmed = found.findIndex(({ confirmedLevel }) => confirmedLevel);
  return confirmed < 0 ? found : found.slice(0, confirmed + 1);
}

/**
 * @param {SiteSummary[]} sites
 * @param {SiteSummary | undefined} site
 */
function picker(sites, site) {
  const onchange = (/** @type {Event} */ event) =>
    location.assign(link(valueOf(event) ? ['sites', valueOf(event)] : []));
  return h(
    'select',
    { 'aria-label': 'Site', value: site?.id ?? '', onchange },
    h('option', { value: '' }, 'All sites'),
    sites.map((each) => {
      const [worst] = each === site ? [] : headline([each]);
      const state = each.archived ? 'archived' : worst?.text;
      return h('option', { key: each.id, value: each.id }, state ? `${each.name} (${state})` : each.name);
    }),
  );
}

/**
 * @param {SiteSummary | undefined} site
 * @param {string | undefined} current
 * @param {ReturnType<typeof headline>} worst
 */
function tabs(site, current, worst) {
  const base = site ? ['sites', site.id] : [];

  /** @type {(name: string, ...label: import('./core/dom.js').Content[]) => import('./core/dom.js').View} */
  const tab = (name, ...label) => {
    const here = name ? name === current : !current || current === 'sections' || current === 'buildings';
    return h('a', { href: link(name ? [...base, name] : base), 'aria-current': here && 'page' }, label);
  };
  return h(
    'nav.tabs',
    { 'aria-label': 'Views' },
    tab('', 'Overview'),
    tab(
      'alarms',
      'Alarms',
      worst.map((tally) => [levelIcon(tally), h('b', { title: tally.text }, tally.number)]),
    ),
    tab('data', 'Data'),
    site && tab('what-if', 'What if'),
    site && tab('report', 'Report'),
    tab('notifications', 'Notifications'),
  );
}

/** @param {Shell} shell */
function connection({ problem }) {
  if (live.state === 'connecting') return badge('waiting', 'Connecting');
  if (live.state === 'lost') return badge('stale', 'Offline');
  return live.state === 'current' && !problem ? badge('normal', 'Live') : badge('stale', 'Delayed');
}

/** @param {Me | null} me */
function account(me) {
  if (!me?.name) return null;
  return [
    h('span.who', { title: `Roles: ${me.roles.join(', ')}` }, me.name),
    me.logout && h('a', { href: me.logout }, 'Sign out'),
  ];
}

/** @param {() => void} redraw */
function themeButton(redraw) {
  const theme = preference('theme') ?? 'auto';
  const next = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length];
  const label = `Theme: ${theme}. Change to ${next}`;
  const onclick = () => {
    prefer('theme', next);
    redraw();
  };
  const filled = { auto: 'M8 2a6 6 0 0 1 0 12Z', dark: 'M8 2a6 6 0 1 1-.01 0Z' }[theme];
  return h(
    'button.quiet',
    { key: 'theme', 'aria-label': label, title: label, onclick },
    h(
      'svg.icon',
      { viewBox: '0 0 16 16', width: 16, height: 16 },
      h('circle', { cx: 8, cy: 8, r: 6, fill: 'none', stroke: 'currentColor', 'stroke-width': 1.4 }),
      h('path', { d: filled, fill: 'currentColor' }),
    ),
  );
}

/**
 * A headline and its explanation, or null when all is well.
 * @param {Shell} shell
 * @param {string} zone
 * @returns {[string, import('./core/dom.js').Content] | null}
 */
function noticeOf({ problem, loadedAt }, zone) {
  const age =
    loadedAt === null ? '' : `This view is from ${when(loadedAt, zone)} ${zone}, and new alarms may be missing.`;
  if (problem?.status === 401) {
    return ['Signed out.', [`${age} `, h('button', { onclick: () => location.reload() }, 'Sign in')]];
  }
  if (live.state === 'lost') return ['Connection lost.', `${age} Trying again.`];
  if (live.state === 'unavailable') {
    return [
      'History is out of reach.',
      'The database or the broker does not answer, so new readings and alarms do not show here.',
    ];
  }
  if (problem) return ['Not up to date.', `${problem.message} ${age}`];
  if (live.state === 'behind') {
    return [
      'Catching up.',
      `History is ${duration(1000 * live.lagSeconds)} behind, so the newest readings and alarms may be missing.`,
    ];
  }
  return null;
}

/**
 * @param {SiteSummary | undefined} site
 * @returns {[string, string] | null}
 */
function archivedNotice(site) {
  if (!site?.archived) return null;
  const { asOf, by, note } = site.archived;
  return [
    'Archived.',
    `This site has not been watched since ${when(asOf, site.timeZone)}, and raises no alarms. Archived by ${by}: ${note}`,
  ];
}
