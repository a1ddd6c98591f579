// The bore and the section that it converges to, as the biased-tunnel model has fitted it.

import { h } from '../core/dom.js';
import { figure, fixed } from '../core/format.js';
import { canvas, path, text } from './drawing.js';

/** @import { Parameter } from '../core/types.js' */

const SIZE = 220;
const RADIUS = 66;
const CENTRE = { x: SIZE / 2, y: 118 };
const EXAGGERATIONS = [100, 50, 20, 10, 5, 2, 1];
/** The widest gap that is drawn, as a share of the radius. */
const WIDEST = 0.42;

/**
 * The converged ellipse for a bore of radius 1, with every movement multiplied by a round number so that it shows.
 * @param {number} volumeLoss as a share, as are the next two
 * @param {number} gamma1
 * @param {number} gamma3
 */
export function converged(volumeLoss, gamma1, gamma3) {
  const short = Math.sqrt(1 - volumeLoss) - gamma1;
  const long = (1 - volumeLoss) / short;
  const times = EXAGGERATIONS.find((factor) => factor * (Math.abs(1 - short) + Math.abs(gamma3)) <= WIDEST) ?? 1;
  return { times, long: 1 + times * (long - 1), short: 1 + times * (short - 1), shift: times * gamma3 };
}

/**
 * The point at an angle clockwise from the crown.
 * @param {number} degrees
 * @param {number} radius
 */
function around(degrees, radius) {
  const angle = (degrees * Math.PI) / 180;
  return `${radius * Math.sin(angle)} ${-radius * Math.cos(angle)}`;
}

/**
 * Nothing for a source whose model has no bias.
 * @param {string} source
 * @param {Parameter[]} parameters of the whole fit
 * @param {number | undefined} depth of its axis
 */
export function boreSketch(source, parameters, depth) {
  const [loss, theta, gamma1, gamma3] = ['volumeLossPct', 'thetaDeg', 'gamma1Pct', 'gamma3Pct'].map((name) =>
    parameters.find((parameter) => parameter.source === source && parameter.name === name),
  );
  if (!loss || !theta || !gamma1 || !gamma3) return null;
  const { times, long, short, shift } = converged(loss.value / 100, gamma1.value / 100, gamma3.value / 100);
  const assumed = [theta, gamma1, gamma3].some((parameter) => parameter.basis === 'prior');
  const [inner, outer] = [RADIUS + 5, RADIUS + 24];
  const wedge = `M${around(theta.low, inner)}A${inner} ${inner} 0 0 1 ${around(theta.high, inner)}
    L${around(theta.high, outer)}A${outer} ${outer} 0 0 0 ${around(theta.low, outer)}Z`;
  const summary = `Vl ${figure(loss.value)}%, θ ${fixed(theta.value, 0)}° (${fixed(theta.low, 0)} to ${fixed(theta.high, 0)})`;
  return h(
    'figure.bore',
    { key: source },
    canvas(
      SIZE,
      196,
      { role: 'img', 'aria-label': `Converged section of ${source}: ${summary}` },
      path('axis', `M0 17H${SIZE}`),
      text('', 0, 11, depth ? `Surface, ${fixed(depth)} m up` : 'Surface'),
      h(
        'g',
        { transform: `translate(${CENTRE.x} ${CENTRE.y})` },
        path('doubt', wedge),
        h('circle.lost', { r: RADIUS }),
        h(
          'g',
          { transform: `rotate(${theta.value})` },
          h('ellipse.converged', {
            class: assumed && 'assumed',
            cy: shift * RADIUS,
            rx: long * RADIUS,
            ry: short * RADIUS,
          }),
          path('bias', `M0 ${-outer}V${-inner}m-4 -6l4 6l4 -6`),
        ),
        path('marker', `M0 ${17 - CENTRE.y}V${RADIUS + 10}M${-RADIUS - 10} 0H${RADIUS + 10}`),
      ),
    ),
    h(
      'figcaption',
      null,
      h('b', null, source),
      h('div', null, summary),
      h('small', null, `Movements drawn ×${times}`),
      assumed && h('div', null, h('span.tag.prior', null, 'Shape rests on the prior')),
    ),
  );
}
