// The line from above: each section in its state, each drive's face, and below them how far each section has settled.

import { h } from '../core/dom.js';
import { fixed, interval, station } from '../core/format.js';
import { sectionLink } from '../core/route.js';
import { joined } from '../parts/quantities.js';
import { icon, nameOf, rank, stateOf } from '../parts/state.js';
import { canvas, clipped, drawing, path, text } from './drawing.js';
import { extent, linear, ticks } from './scale.js';

/** @import { Scale } from './scale.js' */
/** @import { Activity, Overview, Section, SectionState, Site } from '../core/types.js' */
/** @import { State } from '../parts/state.js' */
/** @typedef {SectionState & {section: Section, state: State, chainage: number}} Stop */

const LEFT = 30;
const LANES_TOP = 50;
const LANE = 28;
const BARS = 64;
/** The least room for a section; a longer line scrolls. */
const PITCH = 17;

/**
 * Nothing where the sections have no chainage to stand at.
 * @param {Site} site
 * @param {Overview} overview
 * @param {number} present
 */
export function alignment(site, overview, present) {
  const stops = joined(site, overview.sections).flatMap(({ chainage, ...each }) =>
    chainage === null ? [] : [{ ...each, chainage, state: stateOf(each.level, each.lastReadingAt, each.section.limits, present) }],
  );
  const drives = overview.activities.filter((activity) => activity.type === 'drive');
  if (stops.length < (drives.length ? 1 : 2)) return null;
  return drawing((room) => {
    const width = Math.max(room, LEFT + PITCH * 1.25 * stops.length);
    return h('div.scroll', null, draw(site, stops, drives, width));
  });
}

/**
 * @param {Site} site
 * @param {Stop[]} stops
 * @param {Activity[]} drives
 * @param {number} width
 */
function draw(site, stops, drives, width) {
  const [first, last] = extent(stops.map((stop) => stop.chainage), 0, 0);
  const margin = Math.max(40, (last - first) * 0.06);
  const x = linear([first - margin, last + margin], [LEFT, width - 2]);
  const peaks = stops.flatMap(({ forecast }) => [forecast?.current?.maxSettlementMm.value, forecast?.final?.maxSettlementMm.high]);
  const deepest = extent([1, ...peaks, ...stops.map((stop) => stop.section.limits.settlementMm)], 0)[1];
  const ground = LANES_TOP + LANE * drives.length + 6;
  const y = linear([0, deepest], [ground, ground + BARS]);
  const bottom = ground + BARS + 6;
  const named = withRoomForNames(stops, x);
  const half = Math.max(3, Math.min(11, (width - LEFT) / stops.length / 4));
  const marks = ticks([first - margin, last + margin], width / 90).filter(({ at }) => x(at) < width - 22);
  return canvas(
    width,
    bottom + 35,
    { class: 'wide', width, role: 'group', 'aria-label': 'Sections and faces along the chainage' },
    ticks([0, deepest], 3).map((tick) => [
      path(tick.at ? 'grid' : 'axis', `M${LEFT} ${y(tick.at)}H${width}`),
      text('end', LEFT - 7, y(tick.at) + 4, tick.text),
    ]),
    text('title', 0, ground - 9, 'mm'),
    path('axis', marks.map(({ at }) => `M${x(at)} ${bottom}v4`).join('')),
    marks.map(({ at }) => text('middle', x(at), bottom + 16, station(at))),
    text('title middle', (LEFT + width) / 2, bottom + 32, 'Chainage (km+m)'),
    stops.toSorted((a, b) => a.chainage - b.chainage).map((stop) => drawStop(site, stop, x(stop.chainage), y, half, named.has(stop))),
    drives.map((drive, i) => lane(drive, x, LANES_TOP + LANE * i + 15, width)),
  );
}

/**
 * The sections whose names fit; those in alarm are served first.
 * @param {Stop[]} stops
 * @param {Scale} x
 */
function withRoomForNames(stops, x) {
  const span = (/** @type {Stop} */ stop) => 4 * clipped(stop.id, 14).length + 3;
  /** @type {Stop[]} */
  const named = [];
  for (const stop of stops.toSorted((a, b) => rank(b.level) - rank(a.level))) {
    if (named.every((other) => Math.abs(x(other.chainage) - x(stop.chainage)) >= span(other) + span(stop))) named.push(stop);
  }
  return new Set(named);
}

/**
 * @param {Site} site
 * @param {Stop} stop
 * @param {number} x
 * @param {Scale} y
 * @param {number} half of a bar's width
 * @param {boolean} named
 */
function drawStop(site, { id, state, forecast, section }, x, y, half, named) {
  const [current, final] = [forecast?.current?.maxSettlementMm, forecast?.final?.maxSettlementMm];
  const limit = section.limits.settlementMm;
  const bar = (/** @type {number} */ depth) => `M${x - half} ${y(0)}V${y(Math.max(0, depth))}h${2 * half}V${y(0)}`;
  const summary = [
    `${id}: ${nameOf(state)}`,
    current && `now ${fixed(current.value)} mm`,
    final && `final ${fixed(final.value)} mm (${interval(final)})`,
  ].filter(Boolean);
  return h(
    'a.station',
    { key: id, href: sectionLink(site.id, id), 'aria-label': summary.join(', ') },
    h('title', null, summary.join(', ')),
    h('rect.hit', { x: x - half - 5, y: 0, width: 2 * half + 10, height: y(0) + BARS, rx: 4 }),
    named && text('strong middle', x, 12, clipped(id, 14)),
    path('axis', `M${x} 38V${y(0)}`),
    icon(state, { x: x - 9, y: 19, width: 18, height: 18 }),
    final && [path('bar-final', bar(final.value)), path('bar-range', `M${x} ${y(Math.max(0, final.low))}V${y(Math.max(0, final.high))}`)],
    current && path('bar-now', bar(current.value)),
    limit && h('g.red', null, path('rule', `M${x - half - 4} ${y(limit)}h${2 * half + 8}`)),
  );
}

/**
 * A drive: bored up to its face, planned beyond. A face beyond the drawing waits at its edge.
 * @param {Activity} drive
 * @param {Scale} x
 * @param {number} y
 * @param {number} width
 */
function lane({ id, direction, progress }, x, y, width) {
  const chainage = progress?.chainage ?? null;
  const start = direction > 0 ? LEFT : width;
  const face = chainage === null ? start : Math.max(LEFT + 8, Math.min(width - 8, x(chainage)));
  const label = `${clipped(id, 16)} ${chainage === null ? 'has no progress yet' : `at ${station(chainage, 1)}`}`;
  const flipped = face > width / 2;
  return h(
    'g.lane',
    null,
    path('planned', `M${LEFT} ${y}H${width}`),
    chainage !== null && [
      path('bored', `M${start} ${y - 4}H${face}v8H${start}Z`),
      path('face', `M${face} ${y}l${-6 * direction} -6h${-12 * direction}v12h${12 * direction}Z`),
    ],
    text(`halo ${flipped ? 'end' : ''}`, face + (flipped ? 0 : -Math.min(18, face - LEFT)), y - 10, label),
  );
}

export const ALIGNMENT_KEY = 'bars: peak settlement now (solid) and final (dashed), against the limit';
