// The question: which values to change, and which to sweep.

import { h, valueOf } from '../core/dom.js';
import { figure, quantity, withUnit } from '../core/format.js';
import { choose, link, refresh, route } from '../core/route.js';
import { panel } from '../parts/layout.js';
import { SET, forgetStudy } from './study.js';

/** @import { Query } from '../core/route.js' */
/** @import { Drives, Value } from './study.js' */

/**
 * The owner, label and unit of a name such as `tunnel.lining.thickness`.
 * @param {string} name
 */
export function named(name) {
  const [owner, ...keys] = name.split('.');
  const { label, unit } = quantity(keys.at(-1) ?? owner);
  const within = keys.slice(0, -1).join(' ');
  return { owner, unit, label: within ? `${label} of ${within}` : label };
}

/**
 * With its owner, for where values of several stand together.
 * @param {string} name
 */
export function fullLabel(name) {
  const { owner, label } = named(name);
  return `${label} (${owner})`;
}

/** @param {Query} changes */
function ask(changes) {
  document.querySelector('main')?.setAttribute('aria-busy', 'true');
  forgetStudy();
  choose(changes);
  refresh();
}

/** @param {SubmitEvent} event */
function submit(event) {
  event.preventDefault();
  const typed = [...new FormData(/** @type {HTMLFormElement} */ (event.target))];
  // Values left over from another section have no field here, and must not stay for ever.
  const shown = typed.some(([name]) => name.startsWith(SET));
  const stale = [...route().query.keys()].filter((name) => shown && name.startsWith(SET)).map((name) => [name, null]);
  ask(Object.fromEntries([...stale, ...typed.map(([name, value]) => [name, String(value).trim()])]));
  // On a narrow screen the results are below the form.
  if (shown) document.querySelector('.what-if-results > *')?.scrollIntoView({ block: 'nearest' });
}

/**
 * @param {Value} value
 * @param {URLSearchParams} query
 */
function field({ name, stated, fitted }, query) {
  const { label, unit } = named(name);
  const now = withUnit(figure(fitted?.value ?? stated), unit);
  return h(
    'label.what-if-value',
    { key: name, title: name },
    h('span', null, label, h('small', null, `${fitted ? 'fitted' : 'stated'} ${now}`)),
    h('input', {
      type: 'number',
      step: 'any',
      name: SET + name,
      'aria-label': fullLabel(name),
      placeholder: unit || ' ',
      value: query.get(SET + name) ?? '',
    }),
  );
}

/**
 * @param {Drives} result
 * @param {URLSearchParams} query
 */
export function changeForm({ values, asOf }, query) {
  /** @type {(list: Value[]) => import('../core/dom.js').Content} */
  const groups = (list) =>
    [...new Set(list.map(({ name }) => named(name).owner))].map((owner) =>
      h(
        'fieldset',
        { key: owner },
        h('legend', null, owner === 'tunnel' ? '' : `Source ${owner}`),
        list.filter(({ name }) => named(name).owner === owner).map((value) => field(value, query)),
      ),
    );
  /** @type {(title: string, list: Value[]) => import('../core/dom.js').Content} */
  const folded = (title, list) =>
    list.length > 0 &&
    h(
      'details',
      { key: title, open: list.some(({ name }) => query.has(SET + name)) },
      h('summary', null, title),
      groups(list),
    );
  const of = (/** @type {string} */ kind) => values.filter((value) => value.kind === kind);
  const clear = (/** @type {Event} */ event) => /** @type {Element} */ (event.target).closest('form')?.reset();
  return panel(
    { title: 'Change values', note: 'an empty field stays as it is' },
    h(
      'form.what-if-form',
      { onsubmit: submit },
      groups(of('works')),
      folded('Existing tunnel and soil', of('ground')),
      asOf && folded('Growth in time', of('growth')),
      h(
        'p.row',
        null,
        h('button.primary', { type: 'submit' }, 'Show the result'),
        h(
          'a.button',
          { href: link(route().path, { basis: query.get('basis'), section: query.get('section') }), onclick: clear },
          'Clear',
        ),
      ),
    ),
  );
}

/**
 * Half either way, or for a value about zero a range that shows something.
 * @param {Value} value
 */
function usualRange({ name, stated, fitted }) {
  const now = stated > 0 && !(fitted && fitted.value > 0) ? stated : (fitted?.value ?? stated);
  if (stated === 0) return named(name).unit === '°' ? [-45, 45] : [0, named(name).unit ? 10 : 1];
  return [0.5 * now, 1.5 * now].map((end) => Number(end.toPrecision(2))).sort((a, b) => a - b);
}

/**
 * @param {Drives} result
 * @param {URLSearchParams} query
 */
export function sweepForm({ values, asOf }, query) {
  const swept = query.get('sweep') ?? '';
  const onchange = (/** @type {Event} */ event) => {
    const value = values.find(({ name }) => name === valueOf(event));
    const [from, to] = value ? usualRange(value) : [];
    ask({ sweep: value?.name, from, to });
  };
  /** @type {(name: string, label: string) => import('../core/dom.js').Content} */
  const end = (name, label) =>
    h(
      'label',
      null,
      label,
      h('input', { type: 'number', step: 'any', required: true, name, value: query.get(name) ?? '' }),
    );
  return h(
    'form.row.what-if-sweep',
    { onsubmit: submit },
    h(
      'select',
      { 'aria-label': 'Value to sweep', value: swept, onchange },
      h('option', { value: '' }, swept ? 'No sweep' : 'Choose a value…'),
      values
        .filter(({ kind }) => asOf || kind !== 'growth')
        .map(({ name }) => h('option', { key: name, value: name }, fullLabel(name))),
    ),
    swept && [end('from', 'from'), end('to', 'to'), h('button', { type: 'submit' }, 'Sweep')],
  );
}
