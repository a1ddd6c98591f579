// What changed values would do to one section and its neighbours.

import { h, valueOf } from '../core/dom.js';
import { choose, link } from '../core/route.js';
import { ms, when } from '../core/time.js';
import { choice, heading, panel, welcome } from '../parts/layout.js';
import { buildingsPanel } from '../what-if/buildings.js';
import { changeForm, sweepForm } from '../what-if/form.js';
import {
  SWEEP,
  curvesPanel,
  isChanged,
  neighboursPanel,
  pointsPanel,
  rankingPanel,
  sweepPanel,
} from '../what-if/results.js';
import { modelled, nextAhead, study } from '../what-if/study.js';
import { sectionHeading } from './section-heading.js';

/** @import { Context, Page, Section, Site } from '../core/types.js' */

/**
 * @param {Context} context
 * @param {Site} site
 * @param {Section} [opened] absent where the view is reached from the site
 * @returns {Promise<Page>}
 */
export async function whatIfView({ query }, site, opened) {
  const all = modelled(site);
  const title = `What if · ${opened?.id ?? site.name}`;
  if (all.length === 0 && !opened && site.definition.buildings?.length) {
    return { title, content: await ofBuildings(site, query) };
  }
  if (opened ? !all.includes(opened) : all.length === 0) {
    const reason = opened
      ? `Section ${opened.id} has no sources, so there is no model to change.`
      : site.drivesInPlan.length > 0
        ? 'This scheme has no points or buildings, so there is nothing to show a change at.'
        : 'No section has sources, so there is no model to change.';
    return { title, content: welcome('What if', h('p', null, reason)) };
  }
  const section = opened ?? all.find(({ id }) => id === query.get('section')) ?? (await nextAhead(site));
  // The face moves on, and the page must not move with it under the user's hands.
  if (!opened && query.get('section') !== section.id && location.hash.includes('/what-if')) {
    query.set('section', section.id);
    choose({ section: section.id });
  }
  const answer = await study(site, section, query);
  const { sections, refusal } = answer;
  const [result] = sections;
  const asked = Object.fromEntries(query);
  /** @type {(id: string) => string} */
  const href = (id) =>
    opened
      ? link(['sites', site.id, 'sections', id, 'what-if'], asked)
      : link(['sites', site.id, 'what-if'], { ...asked, section: id });
  const picker = h(
    'select',
    {
      'aria-label': 'Section',
      value: section.id,
      onchange: (/** @type {Event} */ event) => choose({ section: valueOf(event) }),
    },
    all.map(({ id }) => h('option', { key: id, value: id }, `Section ${id}`)),
  );
  return {
    title,
    content: [
      opened
        ? sectionHeading(site, section, ['what-if'])
        : heading('What if', h('a', { href: link(['sites', site.id]) }, site.name), picker),
      basisRow(site, result.asOf),
      h(
        'div.what-if',
        null,
        changeForm(result, query),
        h(
          'div.what-if-results',
          null,
          curvesPanel(result, section, refusal),
          sweepPanel(result, section, [
            sweepForm(result, query),
            query.has('sweep') && refusal && h('p.problem', null, refusal),
          ]),
          buildingsPanel(site.id, answer, isChanged(result), result.sweep?.name),
          rankingPanel(result),
          neighboursPanel(
            all.flatMap((near) =>
              sections.filter((each) => each.section === near.id).map((each) => ({ section: near, result: each })),
            ),
            href,
          ),
          pointsPanel(result, section),
        ),
      ),
    ],
  };
}

/**
 * @param {Site} site
 * @param {string | null} asOf
 */
function basisRow(site, asOf) {
  const basis = asOf ? `the fit of ${when(ms(asOf), site.timeZone)}` : 'the design';
  return h(
    'p.row',
    null,
    choice('basis', { fit: 'Today’s fit', design: 'Design' }).view,
    h('span.soft', null, `This starts from ${basis}. Nothing here changes the site, its forecasts or its alarms.`),
  );
}

/**
 * A scheme with no points has no sections, and the change shows in its buildings alone.
 * @param {Site} site
 * @param {URLSearchParams} query
 */
async function ofBuildings(site, query) {
  const answer = await study(site, null, query);
  const { refusal } = answer;
  const drives = answer.drives ?? { asOf: null, values: [] };
  return [
    heading('What if', h('a', { href: link(['sites', site.id]) }, site.name)),
    basisRow(site, drives.asOf),
    h(
      'div.what-if',
      null,
      changeForm(drives, query),
      h(
        'div.what-if-results',
        null,
        refusal && h('p.problem', { role: 'alert' }, `Nothing is changed or swept, because of this: ${refusal}`),
        panel(SWEEP, sweepForm(drives, query)),
        buildingsPanel(site.id, answer, isChanged(drives), refusal ? null : query.get('sweep')),
      ),
    ),
  ];
}
