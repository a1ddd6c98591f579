// The marks of a chart.

import { h } from '../core/dom.js';
import { path } from './drawing.js';

/** @import { Scale } from './scale.js' */

/**
 * @typedef {object} Datum
 * @property {number} x
 * @property {number} y NaN breaks a line
 * @property {number} [low] with `high`, a band about a line or a whisker through a dot
 * @property {number} [high]
 * @property {string} [name] what stands here, for the readout
 * @property {string} [href] where a click leads
 *
 * @typedef {object} Layer
 * @property {'line' | 'band' | 'edges' | 'dots' | 'rings' | 'crosses' | 'stems' | 'steps'} type
 * @property {string} label for the legend and the readout
 * @property {string} tone a class of charts.css
 * @property {Datum[]} data
 * @property {boolean} [backdrop] shown where it fits, without stretching the axes
 */

const CURVES = new Set(['line', 'band', 'edges']);

/**
 * The unbroken stretches of a series. A lone datum gets a little width, so that it shows.
 * @param {Datum[]} data
 * @param {Scale} x
 */
function stretches(data, x) {
  /** @type {Datum[][]} */
  const runs = [[]];
  for (const datum of data) {
    if (Number.isFinite(datum.y)) runs[runs.length - 1].push({ ...datum, x: x(datum.x) });
    else runs.push([]);
  }
  return runs
    .filter((run) => run.length)
    .map((run) => (run.length > 1 ? run : [-2, 2].map((shift) => ({ ...run[0], x: run[0].x + shift }))));
}

/**
 * @param {Layer} layer
 * @param {Scale} x
 * @param {Scale} y
 */
function curve({ type, data }, x, y) {
  const runs = stretches(data, x);
  /** @type {(run: Datum[], edge: 'y' | 'low' | 'high') => string} */
  const along = (run, edge) => run.map((datum) => `${datum.x} ${y(datum[edge] ?? datum.y)}`).join('L');
  if (type === 'edges') return path('line', runs.map((run) => `M${along(run, 'low')}M${along(run, 'high')}`).join(''));
  const bands = runs
    .filter((run) => run[0].low !== undefined)
    .map((run) => `M${along(run, 'low')}L${along([...run].reverse(), 'high')}Z`);
  return [
    path('band', bands.join('')),
    type === 'line' && path('line', runs.map((run) => `M${along(run, 'y')}`).join('')),
  ];
}

/**
 * @param {Layer} layer
 * @param {Scale} x
 * @param {Scale} y
 */
function marks({ type, data }, x, y) {
  const known = data.filter((datum) => Number.isFinite(datum.y));
  const r = known.length > 150 ? 1.4 : known.length > 50 ? 2.1 : 3.4;
  const whiskers = known.map(({ x: at, y: value, low, high }) => {
    if (type === 'stems') return `M${x(at)} ${y(0)}V${y(value)}`;
    return low === undefined || high === undefined ? '' : `M${x(at)} ${y(low)}V${y(high)}`;
  });
  const heads = known.map((datum) => {
    const [left, top] = [x(datum.x), y(datum.y)];
    if (type === 'crosses') return `M${left - 4} ${top - 4}l8 8m0 -8l-8 8`;
    if (type === 'steps') return `M${left - 11} ${top}h6m10 0h6`;
    return `M${left - r} ${top}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  });
  return [path('whisker', whiskers.join('')), path(type, heads.join(''))];
}

/**
 * @param {Layer} layer
 * @param {Scale} x
 * @param {Scale} y
 */
export function drawLayer(layer, x, y) {
  const draw = CURVES.has(layer.type) ? curve : marks;
  return h('g', { class: layer.tone }, draw(layer, x, y));
}

/**
 * A layer in miniature, for the legend.
 * @param {Layer} layer
 */
export function swatch(layer) {
  const spread = layer.data.some((datum) => datum.low !== undefined) ? { low: 1, high: 11 } : {};
  const xs = CURVES.has(layer.type) ? [0, 20] : [10];
  const data = xs.map((x) => ({ x, y: 6, ...spread }));
  return h(
    'svg.swatch',
    { viewBox: '0 0 20 12', 'aria-hidden': 'true' },
    drawLayer({ ...layer, data }, Number, Number),
  );
}
