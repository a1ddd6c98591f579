// The one chart: layers on two axes, limits and events across them, and a readout for the pointer or the arrow keys.

import { h } from '../core/dom.js';
import { figure, interval, withUnit } from '../core/format.js';
import { HOUR, when } from '../core/time.js';
import { canvas, drawing, path, text } from './drawing.js';
import { drawLayer, swatch } from './layers.js';
import { extent, linear, ticks, timeTicks } from './scale.js';

/** @import { Cursor } from './drawing.js' */
/** @import { Datum, Layer } from './layers.js' */
/** @import { Range, Scale, Tick } from './scale.js' */

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {string} unit
 * @property {string} [zone] makes it an axis of time
 * @property {boolean} [down] positive values are drawn downwards
 * @property {number[]} [include] values that it must reach
 * @property {(value: number) => string} [format]
 *
 * @typedef {{y: number, label: string, tone: string, backdrop?: boolean}} Rule a level across the chart
 * @typedef {{x: number, label: string}} Marker a moment or a place
 * @typedef {{title: string, height: number, x: Axis, y: Axis, layers: Layer[], rules?: Rule[], markers?: Marker[]}} Chart
 * @typedef {{x: Scale, y: Scale, left: number, right: number, bottom: number}} Frame
 */

const TOP = 28;
const LABEL_HEIGHT = 13;

/**
 * @param {string} zone
 * @returns {Axis}
 */
export function timeAxis(zone) {
  return { label: 'Time', unit: zone, zone };
}

/** @param {Chart} spec */
export function chart(spec) {
  const layers = spec.layers.filter((layer) => layer.data.some((datum) => Number.isFinite(datum.y)));
  if (!layers.length) return h('p.blank', null, 'Nothing to draw yet.');
  return h(
    'figure.chart',
    null,
    drawing((width, cursor) => plot({ ...spec, layers }, width, cursor)),
    h(
      'figcaption.legend',
      null,
      layers.map((layer) => h('span', null, swatch(layer), layer.label)),
    ),
  );
}

/**
 * @param {Chart} spec
 * @param {number} width
 * @param {Cursor} cursor
 */
function plot(spec, width, cursor) {
  const height = width < 480 ? Math.min(spec.height, 260) : spec.height;
  const data = spec.layers.filter((layer) => !layer.backdrop).flatMap((layer) => layer.data);
  const levels = (spec.rules ?? []).filter((rule) => !rule.backdrop).map((rule) => rule.y);
  const xs = extent([...data.map(({ x }) => x), ...(spec.x.include ?? [])], 0.02, spec.x.zone ? HOUR : 1);
  const ys = extent(
    [...data.flatMap(({ y, low, high }) => [y, low, high]), ...levels, ...(spec.y.include ?? [])],
    0.07,
  );
  const bottom = height - 38;
  const yTicks = ticks(ys, (bottom - TOP) / 24);
  const left = Math.max(26, 10 + 6.5 * Math.max(...yTicks.map((tick) => tick.text.length)));
  const right = width - 1;
  const [x, y] = [linear(xs, [left, right]), linear(ys, spec.y.down ? [TOP, bottom] : [bottom, TOP])];
  const frame = { x, y, left, right, bottom };
  const stops = stopsOf(spec.layers, xs);
  const at = cursor.at === null ? null : nearest(stops, cursor.at);
  const pointed = at === null ? [] : under(spec.layers, at);
  const plotArea = { x: left, y: TOP, width: right - left, height: bottom - TOP };
  return [
    canvas(
      width,
      height,
      {
        role: 'img',
        tabindex: 0,
        'aria-label': `${spec.title}. The arrow keys read out its values.`,
        class: pointed.some(({ datum }) => datum.href) && 'leads',
        ...steering(cursor, stops, linear([left, right], xs), width, pointed),
      },
      axes(spec, frame, xTicks(spec.x, xs, right - left), yTicks),
      // A nested svg clips what lies beyond the axes.
      h(
        'svg',
        { ...plotArea, 'aria-hidden': 'true', viewBox: Object.values(plotArea).join(' ') },
        spec.layers.map((layer) => drawLayer(layer, x, y)),
      ),
      drawMarkers(spec.markers ?? [], frame),
      drawRules(spec.rules ?? [], frame),
      at !== null && path('crosshair', `M${x(at)} ${TOP}V${bottom}`),
    ),
    h(
      'div.readout',
      { role: 'status', class: at !== null && x(at) > width / 2 ? 'on-left' : 'on-right' },
      at !== null && readout(spec, at, pointed),
    ),
  ];
}

/**
 * @param {Axis} axis
 * @param {Range} range
 * @param {number} pixels
 */
function xTicks({ zone, format }, range, pixels) {
  if (zone) return timeTicks(range, pixels / 64, zone);
  return ticks(range, pixels / 56).map((tick) => (format ? { ...tick, text: format(tick.at) } : tick));
}

/**
 * @param {Chart} spec
 * @param {Frame} frame
 * @param {Tick[]} across
 * @param {Tick[]} up
 */
function axes(spec, { x, y, left, right, bottom }, across, up) {
  const title = (/** @type {Axis} */ axis) => `${axis.label} (${axis.unit || 'no unit'})${axis.down ? ' ↓' : ''}`;
  return h(
    'g',
    null,
    up.map((tick) => path(tick.at === 0 ? 'axis' : 'grid', `M${left} ${y(tick.at)}H${right}`)),
    up.map((tick) => text('end', left - 7, y(tick.at) + 4, tick.text)),
    path('grid', `M${left} ${bottom}H${right}`),
    path('axis', across.map((tick) => `M${x(tick.at)} ${bottom}v4`).join('')),
    across
      .filter((tick) => x(tick.at) + 3 * tick.text.length < right)
      .map((tick) => text('middle', x(tick.at), bottom + 17, tick.text)),
    text('title', 0, 11, title(spec.y)),
    text('title middle', (left + right) / 2, bottom + 34, title(spec.x)),
  );
}

/**
 * Levels, each with its name where there is room: the later in the list, the stronger its claim.
 * @param {Rule[]} rules
 * @param {Frame} frame
 */
function drawRules(rules, { y, left, right, bottom }) {
  const shown = rules.filter((rule) => y(rule.y) >= TOP && y(rule.y) <= bottom);
  return h(
    'g',
    null,
    shown.map((rule, i) =>
      h(
        'g',
        { class: rule.tone },
        path('rule', `M${left} ${y(rule.y)}H${right}`),
        shown.slice(i + 1).every((other) => Math.abs(y(other.y) - y(rule.y)) >= LABEL_HEIGHT) &&
          text('toned', left + 4, y(rule.y) - 3, rule.label),
      ),
    ),
  );
}

/**
 * @param {Marker[]} markers
 * @param {Frame} frame
 */
function drawMarkers(markers, { x, left, right, bottom }) {
  let free = -Infinity;
  const shown = markers.filter((marker) => x(marker.x) >= left && x(marker.x) <= right).sort((a, b) => a.x - b.x);
  return h(
    'g',
    null,
    shown.flatMap(({ x: value, label }) => {
      const span = 6 * label.length + 2;
      const start = Math.min(x(value) - span / 2, right - span);
      const fits = start >= free;
      if (fits) free = start + span;
      return [
        path('marker', `M${x(value)} ${TOP}V${bottom}`),
        fits && text('halo middle', start + span / 2, TOP - 4, label),
      ];
    }),
  );
}

/**
 * Where the cursor may rest: at the named marks if there are any, or else at every datum.
 * @param {Layer[]} layers
 * @param {Range} range
 */
function stopsOf(layers, [low, high]) {
  const data = layers.flatMap((layer) => layer.data).filter(({ x, y }) => Number.isFinite(y) && x >= low && x <= high);
  const named = data.filter((datum) => datum.name);
  return [...new Set((named.length ? named : data).map(({ x }) => x))].sort((a, b) => a - b);
}

/**
 * @param {number[]} values
 * @param {number} target
 */
function nearest(values, target) {
  return values.reduce((best, value) => (Math.abs(value - target) < Math.abs(best - target) ? value : best), values[0]);
}

/**
 * Each layer's value at a place; a curve is read between its nodes.
 * @param {Layer[]} layers
 * @param {number} at
 * @returns {{layer: Layer, datum: Datum}[]}
 */
function under(layers, at) {
  return layers.flatMap((layer) => {
    const exact = layer.data.filter(({ x, y }) => x === at && Number.isFinite(y));
    if (exact.length || layer.type !== 'line') return exact.slice(0, 4).map((datum) => ({ layer, datum }));
    const i = layer.data.findIndex(({ x }) => x > at);
    const [a, b] = [layer.data[i - 1], layer.data[i]];
    if (!a || !b || Number.isNaN(a.y + b.y)) return [];
    /** @type {(from?: number, to?: number) => number | undefined} */
    const between = (from, to) =>
      from === undefined || to === undefined ? undefined : from + ((to - from) * (at - a.x)) / (b.x - a.x);
    const datum = { x: at, y: between(a.y, b.y) ?? NaN, low: between(a.low, b.low), high: between(a.high, b.high) };
    return [{ layer, datum }];
  });
}

/**
 * @param {Chart} spec
 * @param {number} at
 * @param {{layer: Layer, datum: Datum}[]} pointed
 */
function readout({ x, y }, at, pointed) {
  const place = x.zone ? when(at, x.zone) : (x.format?.(at) ?? withUnit(figure(at), x.unit));
  const names = new Set(pointed.map(({ datum }) => datum.name).filter(Boolean));
  const format = y.format ?? figure;
  return [
    h('strong', null, [...names, place].join(' · ')),
    ...pointed.map(({ layer, datum: { y: value, low, high } }) =>
      h(
        'div',
        null,
        h('span', null, layer.label),
        layer.type !== 'band' && h('b', null, withUnit(format(value), y.unit)),
        low !== undefined && high !== undefined && h('i', null, interval({ low, high }, format)),
      ),
    ),
  ];
}

/**
 * The handlers that move the cursor.
 * @param {Cursor} cursor
 * @param {number[]} stops
 * @param {Scale} valueAt from pixels
 * @param {number} width
 * @param {{datum: Datum}[]} pointed
 */
function steering(cursor, stops, valueAt, width, pointed) {
  const follow = () => {
    const href = pointed.find(({ datum }) => datum.href)?.datum.href;
    if (href) location.assign(href);
  };
  const point = (/** @type {PointerEvent} */ event) => {
    const box = /** @type {Element} */ (event.currentTarget).getBoundingClientRect();
    cursor.move(nearest(stops, valueAt(((event.clientX - box.left) * width) / box.width)) ?? null);
  };
  return {
    onpointermove: point,
    onpointerdown: point,
    onpointerleave: (/** @type {PointerEvent} */ event) => event.pointerType === 'mouse' && cursor.move(null),
    onblur: () => cursor.move(null),
    onclick: follow,
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      const last = stops.length - 1;
      const now = cursor.at === null ? null : stops.indexOf(nearest(stops, cursor.at));
      const to = { ArrowLeft: (now ?? last + 1) - 1, ArrowRight: (now ?? -1) + 1, Home: 0, End: last }[event.key];
      if (event.key === 'Enter') follow();
      if (event.key === 'Escape') cursor.move(null);
      if (to === undefined) return;
      event.preventDefault();
      cursor.move(stops[Math.max(0, Math.min(last, to))] ?? null);
    },
  };
}
