// Headings, panels, tables and the like.

import { url } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { NONE, fixed, interval, withUnit } from '../core/format.js';
import { choose, route, varied } from '../core/route.js';

/** @import { Content, Props } from '../core/dom.js' */
/** @import { Query } from '../core/route.js' */
/** @import { Estimate } from '../core/types.js' */

/**
 * @param {Content} title
 * @param {Content} subtitle
 * @param {...Content} tools
 */
export function heading(title, subtitle, ...tools) {
  return h(
    'div.heading',
    null,
    h('div', null, h('h1', null, title), h('p', null, subtitle)),
    h('div.row', null, tools),
  );
}

/**
 * @param {{title: string, href?: string, key?: string, note?: Content, tools?: Content, class?: string}} head
 * @param {...Content} body
 */
export function panel({ title, href, key = title, note, tools, class: classes }, ...body) {
  const name = h('h2', null, href ? h('a', { href }, title) : title, note && h('small', null, note));
  return h(
    'section.panel',
    { key, class: classes, 'aria-label': title },
    h('header', null, name, tools && h('div.row', null, tools)),
    body,
  );
}

/**
 * A view with nothing to show but what to do next.
 * @param {string} title
 * @param {...Content} body
 */
export function welcome(title, ...body) {
  return h('section.panel.welcome', null, h('h1', null, title), body);
}

/** @param {...Content} words */
export function blank(...words) {
  return h('p.blank', null, words);
}

/** @param {string[]} sentences */
export function remarks(sentences) {
  const items = [...new Set(sentences)].map((sentence) => h('li', null, sentence));
  return items.length > 0 && h('ul.remarks', null, items);
}

/** @typedef {{label: string, value: Content, unit?: string, note?: Content}} Figure */

/** @param {(Figure | false | null | undefined)[]} items */
export function figures(items) {
  return h(
    'dl.figures',
    null,
    items.map(
      (item) =>
        item &&
        h(
          'div',
          null,
          h('dt', null, item.label),
          h(
            'dd',
            null,
            h('b', null, item.value),
            item.unit && item.value !== NONE && h('span', null, item.unit),
            h('small', null, item.note),
          ),
        ),
    ),
  );
}

/** @param {Record<string, Content>} entries those with nothing to say are left out */
export function pairs(entries) {
  const given = Object.entries(entries).filter(([, value]) => value);
  return h(
    'dl.pairs',
    null,
    given.map(([name, value]) => [h('dt', null, name), h('dd', null, value)]),
  );
}

/**
 * A value with its interval beside it.
 * @param {Estimate | null | undefined} known
 * @param {(value: number) => string} [format]
 * @param {string} [unit]
 */
export function estimate(known, format = fixed, unit = '') {
  return known ? [withUnit(format(known.value), unit), ' ', h('small', null, `(${interval(known, format)})`)] : NONE;
}

/**
 * @template T
 * @typedef {[title: string, cell: (row: T) => Content, style?: 'number' | 'prose']} Column
 */

/**
 * @template T
 * @param {T[]} rows
 * @param {(Column<T> | false | null)[]} columns
 * @param {{tall?: boolean, row?: (row: T) => Props}} [options]
 */
export function table(rows, columns, { tall, row } = {}) {
  const shown = columns.filter((column) => Array.isArray(column));
  const head = shown.map(([title, , style]) => h('th', { scope: 'col', class: style }, title));
  const body = rows.map((each) =>
    h(
      'tr',
      row?.(each),
      shown.map(([, cell, style]) => h('td', { class: style }, cell(each))),
    ),
  );
  return h(
    'div.scroll',
    { class: tall && 'tall' },
    h('table', null, h('thead', null, h('tr', null, head)), h('tbody', null, body)),
  );
}

/**
 * A choice that lives in the address. The first option is the default.
 * @param {string} name
 * @param {Record<string, string>} options labels by value
 */
export function choice(name, options) {
  const values = Object.keys(options);
  const value = values.find((each) => each === route().query.get(name)) ?? values[0];
  const links = values.map((each, i) =>
    h(
      'a',
      { href: varied({ [name]: i ? each : null, cursor: null }), 'aria-current': each === value && 'true' },
      options[each],
    ),
  );
  return { value, view: h('span.switch', null, links) };
}

/**
 * A search box whose text lives in the address.
 * @param {string} label
 */
export function filter(label) {
  const text = route().query.get('find') ?? '';
  const oninput = (/** @type {Event} */ event) => choose({ find: valueOf(event) });
  return {
    matches: (/** @type {string} */ name) => name.toLowerCase().includes(text.trim().toLowerCase()),
    view: h('input', { type: 'search', 'aria-label': label, placeholder: label, value: text, oninput }),
  };
}

/**
 * Links to the next page of a list, and back to its start.
 * @param {string | null} next
 * @param {string} [name] of the cursor in the address
 */
export function pager(next, name = 'cursor') {
  const paged = route().query.has(name);
  return (
    (paged || next) &&
    h(
      'p.row',
      null,
      paged && h('a.button', { href: varied({ [name]: null }) }, 'Newest'),
      next && h('a.button', { href: varied({ [name]: next }) }, 'Older'),
    )
  );
}

/**
 * @param {string} site
 * @param {'readings' | 'parameters' | 'alarms'} what
 * @param {Query} [query]
 */
export function csv(site, what, query) {
  return h(
    'a.button.screen-only',
    { href: url(['sites', site, `${what}.csv`], query), download: true },
    `Export ${what}`,
  );
}
