// What changed values would do to one section and its neighbours.

import { h, valueOf } from '../core/dom.js';
import { choose, link } from '../core/route.js';
import { ms, when } from '../core/time.js';
import { choice, heading, welcome } from '../parts/layout.js';
import { buildingsPanel } from '../what-if/buildings.js';
import { changeForm, sweepForm } from '../what-if/form.js';
import { curvesPanel, isChanged, neighboursPanel, pointsPanel, rankingPanel, sweepPanel } from '../what-if/results.js';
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
  if (opened ? !all.includes(opened) : all.length === 0) {
    const reason = `${opened ? `Section ${opened.id} has no sources` : 'No section has sources'}, so there is no model to change.`;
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
  const basis = result.asOf ? `the fit of ${when(ms(result.asOf), site.timeZone)}` : 'the design';
  return {
    title,
    content: [
      opened
        ? sectionHeading(site, section, ['what-if'])
        : heading('What if', h('a', { href: link(['sites', site.id]) }, site.name), picker),
      h(
        'p.row',
        null,
        choice('basis', { fit: 'Today’s fit', design: 'Design' }).view,
        h('span.soft', null, `This starts from ${basis}. Nothing here changes the site, its forecasts or its alarms.`),
      ),
      h(
        'div.what-if',
        null,
        changeForm(result, query),
        h(
          'div.what-if-results',
          null,
          curvesPanel(result, section, refusal),
          sweepPanel(result, [
            sweepForm(result, query),
            query.has('sweep') && refusal && h('p.problem', null, refusal),
          ]),
          buildingsPanel(site.id, answer, isChanged(result)),
          rankingPanel(result),
          neighboursPanel(
            all.flatMap(({ id }) => sections.filter((each) => each.section === id)),
            href,
          ),
          pointsPanel(result, section),
        ),
      ),
    ],
  };
}
