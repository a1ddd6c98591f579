// Paints a plan on a canvas: thousands of points must pan smoothly, which as elements they would not.

import { station } from '../core/format.js';

/** @import { Contour, Plan, PlanBuilding, PlanItem, PlanPoint, Place } from './data.js' */
/** @import { Viewport, XY } from './viewport.js' */

/**
 * @typedef {{plan: Plan, points: PlanPoint[], contours: Contour[], buildings: PlanBuilding[],
 *   soFar?: boolean}} Layers with `soFar`, a building has the colour of what it has suffered and not of its forecast
 * @typedef {ReturnType<typeof sceneOf>} Scene
 * @typedef {Record<string, string>} Colours
 */

export const COLOURS = ['panel', 'ink', 'soft', 'edge', 'blue', 'green', 'yellow', 'orange', 'red'].concat(
  [0, 1, 2, 3, 4].map((category) => `damage-${category}`),
);
/** How much each contour darkens what it encloses. */
export const SHADE = 0.11;
/** The order of painting, so that an alarm is never under a point that is well. */
const STATES = ['out', 'waiting', 'normal', 'stale', 'yellow', 'orange', 'red'];
/** The same shapes as the badges have. */
const CORNERS = new Map(Object.entries({ yellow: 3, orange: 4, red: 8 }));

/** @param {XY[][]} lines */
function outline(lines) {
  const path = new Path2D();
  lines.forEach((line) => line.forEach(([x, y], i) => (i ? path.lineTo(x, y) : path.moveTo(x, y))));
  return path;
}

/**
 * All that does not change as the map is moved.
 * @param {Layers} layers
 * @param {Viewport} view
 */
export function sceneOf({ plan, points, contours, buildings, soFar }, view) {
  const local = (/** @type {Place} */ place) => ({ ...place, at: view.local([place.easting, place.northing]) });
  return {
    contours: contours.map(({ mm, rings }) => {
      const lines = rings.map((ring) => ring.map((position) => view.local(position)));
      return { mm, lines, path: outline(lines) };
    }),
    // The most at risk come first, and are painted last.
    buildings: buildings.toReversed().map((building) => ({
      building,
      category: soFar ? building.categorySoFar : building.category,
      at: view.local(building.position),
      path: outline(building.rings.map((ring) => ring.map((position) => view.local(position)))),
    })),
    drives: plan.drives.map(({ id, radius, axis, face }) => {
      const places = axis.map(local);
      const direction = Math.sign(axis[axis.length - 1].station - axis[0].station);
      const tip = face && local(face);
      const dug = tip ? [...places.filter((place) => direction * (place.station - tip.station) < 0), tip] : [];
      const [whole, bored] = [places, dug].map((some) => outline([some.map(({ at }) => at)]));
      return { id, radius, places, whole, bored, face: tip };
    }),
    points: points
      .map((point) => ({ point, at: view.local(point.position) }))
      .sort((a, b) => STATES.indexOf(a.point.state) - STATES.indexOf(b.point.state)),
  };
}

/**
 * @param {CanvasRenderingContext2D} pen in CSS pixels
 * @param {Scene} scene
 * @param {Viewport} view
 * @param {XY} size
 * @param {Colours} colours
 * @param {PlanItem | null} chosen
 */
export function paint(pen, scene, view, size, colours, chosen) {
  pen.fillStyle = colours.panel;
  pen.fillRect(0, 0, ...size);
  pen.save();
  pen.transform(view.scale, 0, 0, view.scale, view.x, view.y);
  paintGround(pen, scene, view.scale, colours);
  const near = scene.buildings.filter(({ at }) =>
    view.pixel(at).every((pixel, axis) => Math.abs(pixel - size[axis] / 2) < size[axis] / 2 + 500 * view.scale),
  );
  paintBuildings(pen, near, view.scale, colours, chosen);
  pen.restore();

  const seen = (/** @type {XY} */ [x, y]) => x > -12 && y > -12 && x < size[0] + 12 && y < size[1] + 12;
  const shown = scene.points.map(({ point, at }) => ({ point, at: view.pixel(at) })).filter(({ at }) => seen(at));
  const radius = Math.max(1, Math.min(4.5, 1.1 * view.scale));
  const alarmed = shown.filter(({ point }) => CORNERS.has(point.state));
  paintPoints(pen, shown.slice(0, shown.length - alarmed.length), radius, colours, chosen);

  const label = labeller(pen, colours, seen);
  for (const { id, face } of scene.drives) {
    if (!face) continue;
    const [x, y] = view.pixel(face.at);
    pen.fillStyle = colours.ink;
    pen.fillRect(x - 5, y - 5, 10, 10);
    label(`${id} ${station(face.chainage)}`, [x, y - 15], colours.ink);
  }
  const every = [10, 20, 50, 100, 200, 500, 1000, 2000].find((metres) => metres * view.scale >= 110) ?? 5000;
  for (const { chainage, at } of scene.drives.flatMap(({ places }) => places)) {
    const [x, y] = view.pixel(at);
    if (Math.abs(chainage - every * Math.round(chainage / every)) < 2.5)
      label(station(chainage), [x, y + 13], colours.soft, 40);
  }
  if (shown.length <= 150)
    shown.forEach(({ point, at }) => view.scale > 5 && label(point.point, [at[0], at[1] - 11], colours.soft));
  if (view.scale > 2.5) near.forEach(({ building, at }) => label(building.building, view.pixel(at), colours.ink));
  for (const { mm, lines } of view.scale > 1.2 ? scene.contours : []) {
    const places = lines.flat().filter((_, i) => i % 12 === 0);
    places
      .map((at) => view.pixel(at))
      .filter(seen)
      .slice(0, 3)
      .some((at) => label(String(mm), at, colours.blue));
  }
  // Last, so that no face or label hides one.
  paintPoints(pen, alarmed, radius, colours, chosen);
  paintScale(pen, view, size, colours);
}

/**
 * @param {CanvasRenderingContext2D} pen in metres
 * @param {Scene} scene
 * @param {number} scale
 * @param {Colours} colours
 */
function paintGround(pen, { contours, drives }, scale, colours) {
  pen.lineWidth = 0.8 / scale;
  for (const { mm, path } of contours) {
    pen.fillStyle = pen.strokeStyle = mm > 0 ? colours.blue : colours.green;
    pen.globalAlpha = SHADE;
    pen.fill(path, 'evenodd');
    pen.globalAlpha = 0.5;
    if (scale > 0.6) pen.stroke(path);
  }
  pen.strokeStyle = colours.ink;
  for (const { radius, whole, bored } of drives) {
    pen.globalAlpha = 0.22;
    pen.lineWidth = Math.max(2 * radius, 2 / scale);
    pen.stroke(bored);
    pen.globalAlpha = 0.6;
    pen.lineWidth = 0.9 / scale;
    pen.stroke(whole);
  }
}

/**
 * Each in the colour of its category, and outlined in that of its alarm. One with no category is left open.
 * @param {CanvasRenderingContext2D} pen in metres
 * @param {Scene['buildings']} buildings
 * @param {number} scale
 * @param {Colours} colours
 * @param {PlanItem | null} chosen
 */
function paintBuildings(pen, buildings, scale, colours, chosen) {
  for (const { building, category, path } of buildings) {
    const tone = building === chosen ? 'blue' : building.level;
    pen.globalAlpha = 0.8;
    pen.fillStyle = colours[`damage-${category ?? 0}`];
    if (category !== null) pen.fill(path, 'evenodd');
    // From far off, an outline would hide the colour.
    if (!tone && category !== null && scale < 0.8) continue;
    pen.globalAlpha = 1;
    pen.strokeStyle = colours[tone ?? 'soft'];
    pen.lineWidth = (tone ? Math.min(2.5, 1 + scale) : 0.8) / scale;
    pen.setLineDash(category === null ? [3 / scale, 2 / scale] : []);
    pen.stroke(path);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {{point: PlanPoint, at: XY}[]} shown
 * @param {number} radius
 * @param {Colours} colours
 * @param {PlanItem | null} chosen
 */
function paintPoints(pen, shown, radius, colours, chosen) {
  /** @type {Colours} */
  const tones = { ...colours, out: colours.edge, waiting: colours.soft, normal: colours.green, stale: colours.ink };
  for (const { point, at } of shown) {
    const [x, y] = at;
    const corners = CORNERS.get(point.state);
    const hollow = corners
      ? point.level !== point.confirmedLevel
      : point.state === 'waiting' || point.state === 'stale';
    if (!corners && radius < 2) {
      pen.fillStyle = tones[point.state];
      pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      continue;
    }
    pen.beginPath();
    for (let k = 0; corners && k < corners; k++) {
      const angle = (2 * Math.PI * (k + (corners === 8 ? 0.5 : 0))) / corners;
      pen.lineTo(x + (radius + 3.5) * Math.sin(angle), y - (radius + 3.5) * Math.cos(angle));
    }
    if (!corners) pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.closePath();
    pen.fillStyle = hollow ? colours.panel : tones[point.state];
    pen.strokeStyle = hollow ? tones[point.state] : colours.panel;
    pen.lineWidth = hollow && point.state !== 'waiting' ? 1.8 : 1;
    pen.fill();
    pen.stroke();
  }
  const ring = shown.find(({ point }) => point === chosen);
  if (ring) {
    pen.strokeStyle = colours.blue;
    pen.lineWidth = 2;
    pen.beginPath();
    pen.arc(...ring.at, radius + 7, 0, 2 * Math.PI);
    pen.stroke();
  }
}

/**
 * Writes words where no others are, and says whether there was room.
 * @param {CanvasRenderingContext2D} pen
 * @param {Colours} colours
 * @param {(at: XY) => boolean} seen
 */
function labeller(pen, colours, seen) {
  /** @type {[x: number, y: number, half: number][]} */
  const taken = [];
  Object.assign(pen, { font: '11px sans-serif', textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  /** @type {(words: string, at: XY, colour: string, clear?: number) => boolean} */
  return (words, [x, y], colour, clear = 12) => {
    const half = 3.3 * words.length + 2;
    if (!seen([x, y]) || taken.some((box) => Math.abs(box[0] - x) < box[2] + half && Math.abs(box[1] - y) < clear))
      return false;
    taken.push([x, y, half]);
    Object.assign(pen, { strokeStyle: colours.panel, fillStyle: colour, lineWidth: 3 });
    pen.strokeText(words, x, y);
    pen.fillText(words, x, y);
    return true;
  };
}

/**
 * A scale bar, and an arrow to grid north.
 * @param {CanvasRenderingContext2D} pen
 * @param {Viewport} view
 * @param {XY} size
 * @param {Colours} colours
 */
function paintScale(pen, { scale, turn }, [width, height], colours) {
  const power = 10 ** Math.floor(Math.log10(120 / scale));
  const metres = power * ([5, 2].find((factor) => factor * power * scale <= 120) ?? 1);
  Object.assign(pen, { strokeStyle: colours.ink, fillStyle: colours.ink, lineWidth: 1.2 });
  pen.stroke(new Path2D(`M12 ${height - 17}v5h${metres * scale}v-5`));
  pen.fillText(`${metres} m`, 12 + (metres * scale) / 2, height - 22);
  const [x, y] = [width - 32, height - 32];
  pen.fillText('N', x + 21 * Math.sin(turn), y - 21 * Math.cos(turn));
  pen.save();
  pen.translate(x, y);
  pen.rotate(turn);
  pen.fill(new Path2D('M0 -13L5 11L0 6L-5 11Z'));
  pen.restore();
}
