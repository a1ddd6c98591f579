// Picks the view for the address, and keeps it up to date.

import { Problem, forgetSites, get, list, siteOf } from './core/api.js';
import { h, patch, slot } from './core/dom.js';
import { listen, now, stopListening } from './core/live.js';
import { link, route } from './core/route.js';
import { throttled } from './core/throttle.js';
import { welcome } from './parts/layout.js';
import { loadTargets } from './parts/targets.js';
import { drawShell } from './shell.js';
import { alarmView, alarmsView, incidentView } from './views/alarms.js';
import { buildingView } from './views/building.js';
import { dataView } from './views/data.js';
import { networkView } from './views/network.js';
import { notificationsView } from './views/notifications.js';
import { parametersView } from './views/parameters.js';
import { reportView } from './views/report.js';
import { sectionView } from './views/section.js';
import { siteView } from './views/site.js';
import { whatIfView } from './views/what-if.js';

/** @import { Change } from './core/live.js' */
/** @import { Context, Page } from './core/types.js' */
/** @import { Shell } from './shell.js' */

/** Ages go on growing, and other sites' alarms go on changing, when no event says so. */
const IDLE_REFRESH = 15_000;

/** @type {Shell} */
const shell = { me: null, sites: [], title: '', problem: null, loadedAt: null };
const main = slot('view');
/** @type {string | null} */
let shownPath = null;
/** @type {string | undefined | null} */
let followed = null;

/**
 * @param {string[]} path
 * @param {Context} context
 * @returns {Promise<Page>}
 */
async function view(path, context) {
  const site = path[0] === 'sites' && path[1] ? await siteOf(path[1]) : null;
  const [name, id, tab] = site ? path.slice(2) : path;
  if (!name) return site ? siteView(context, site) : networkView(context);
  const incident = context.query.get('incident');
  if (name === 'alarms' && incident) return incidentView(context, incident);
  if (name === 'alarms') return id ? alarmView(context, id) : alarmsView(context, site);
  if (name === 'data') return dataView(context, site);
  if (name === 'notifications') return notificationsView(context, site);
  if (name === 'report' && site) return reportView(context, site);
  if (name === 'what-if' && site) return whatIfView(context, site);
  if (name === 'buildings' && site && id) return buildingView(context, site, id);
  if (name === 'sections' && site) {
    const section = site.sections.find((candidate) => candidate.id === id);
    if (!section) throw new Problem(404, `${site.name} has no section ${id ?? ''}.`);
    if (tab === 'what-if') return whatIfView(context, site, section);
    return (tab === 'parameters' ? parametersView : sectionView)(context, site, section);
  }
  throw new Problem(404, 'There is no view at this address.');
}

/**
 * @param {Problem} problem
 * @returns {Page}
 */
function failure(problem) {
  const title =
    { 401: 'Not signed in', 403: 'Not allowed', 404: 'Not found' }[problem.status] ?? 'Cannot show this view';
  const next = problem.status === 404 ? h('a', { href: link([]) }, 'Go to all sites') : 'It is tried again by itself.';
  return { title, content: welcome(title, h('p', null, problem.message), h('p', null, next)) };
}

/**
 * @param {string} path
 * @param {Page} page
 */
function show(path, page) {
  const moved = path !== shownPath;
  if (moved) main.replaceChildren();
  patch(main, page.content);
  main.removeAttribute('aria-busy');
  if (moved && shownPath !== null) {
    scrollTo(0, 0);
    if (document.activeElement === document.body) main.focus({ preventScroll: true });
  }
  shownPath = path;
  shell.title = page.title;
}

/** An incident is a view of its own, although the address names it in the query. */
const currentPath = () => link(route().path, { incident: route().query.get('incident') });

async function load() {
  const { path, query } = route();
  const asked = currentPath();
  try {
    const [me, sites] = await Promise.all([shell.me ?? get(['me']), list(['sites']), loadTargets()]);
    Object.assign(shell, { me, sites });
    const page = await view(path, { me, sites, query });
    if (asked !== currentPath()) return;
    show(asked, page);
    Object.assign(shell, { problem: null, loadedAt: now() });
  } catch (error) {
    if (!(error instanceof Problem)) reportError(error);
    if (asked !== currentPath()) return;
    const problem = error instanceof Problem ? error : new Problem(0, `The dashboard failed: ${error}`);
    const mistaken = problem.status === 400 || problem.status === 404;
    // In an outage the last picture, marked as old, is worth more than none.
    if (asked !== shownPath || mistaken) {
      show(asked, failure(problem));
      shell.loadedAt = null;
    }
    shell.problem = mistaken ? null : problem;
  }
  drawShell(shell);
}

const reload = throttled(load);

/** @param {Change | null} change */
function changed(change) {
  const redefined = !change || change.types.some((type) => ['site', 'action', 'audit'].includes(type));
  if (redefined) forgetSites();
  const [, , name, section] = route().path;
  const elsewhere = name === 'sections' && change?.sections.length && !change.sections.includes(section);
  if (redefined || !elsewhere || change.types.includes('alarm')) reload(false);
}

/** A hidden tab gives up its stream, for a browser has only six connections to share among its tabs. */
function follow() {
  const { path } = route();
  const site = path[0] === 'sites' ? path[1] : undefined;
  const wanted = document.hidden ? null : site;
  if (wanted === followed) return;
  followed = wanted;
  if (wanted === null) stopListening();
  else listen(wanted, changed, () => drawShell(shell));
}

function navigate() {
  if (currentPath() !== shownPath) main.setAttribute('aria-busy', 'true');
  follow();
  drawShell(shell);
  reload(true);
}

addEventListener('hashchange', navigate);
addEventListener('refresh', () => reload(true));
document.addEventListener('visibilitychange', follow);
setInterval(() => reload(false), IDLE_REFRESH);
navigate();
