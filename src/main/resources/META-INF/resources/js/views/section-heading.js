// What a section's views share.

import { h } from '../core/dom.js';
import { count, station } from '../core/format.js';
import { link } from '../core/route.js';
import { heading } from '../parts/layout.js';

/** @import { Content } from '../core/dom.js' */
/** @import { Section, Site } from '../core/types.js' */

/**
 * @param {Site} site
 * @param {Section} section
 * @param {string[]} tab what follows the section in the address
 * @param {Content} [state]
 */
export function sectionHeading(site, section, tab, state) {
  const base = ['sites', site.id, 'sections'];
  const index = site.sections.indexOf(section);
  /** @type {(step: number, name: string, arrow: string) => Content} */
  const neighbour = (step, name, arrow) => {
    const other = site.sections[index + step];
    const label = other && `${name} section, ${other.id}`;
    return (
      other &&
      h('a.button', { key: name, href: link([...base, other.id, ...tab]), 'aria-label': label, title: label }, arrow)
    );
  };
  /** @type {(path: string[], label: string) => Content} */
  const tabLink = (path, label) =>
    h('a', { href: link([...base, section.id, ...path]), 'aria-current': path[0] === tab[0] && 'page' }, label);
  const facts = [
    section.chainage !== null && station(section.chainage),
    count(section.points.length, 'point'),
    ...section.sources.map(({ id, model }) => `${id}: ${model}`),
  ];
  return heading(
    h('span.row', null, `Section ${section.id}`, state),
    [h('a', { href: link(['sites', site.id]) }, site.name), facts.map((fact) => fact && ` · ${fact}`)],
    h(
      'nav.switch',
      { 'aria-label': 'Views of the section' },
      tabLink([], section.existingTunnel ? 'Profile' : 'Trough'),
      tabLink(['parameters'], 'Parameters'),
      section.sources.length > 0 && tabLink(['what-if'], 'What if'),
    ),
    neighbour(-1, 'Previous', '←'),
    neighbour(1, 'Next', '→'),
  );
}
