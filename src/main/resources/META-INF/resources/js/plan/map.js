// A plan that can be dragged, pinched and scrolled, or moved with the keys. A click on a point or a building opens it; a tap names it
// first, as a finger cannot hover.

import { h, patch } from '../core/dom.js';
import { keyOf } from './data.js';
import { COLOURS, paint, sceneOf } from './paint.js';
import { Viewport } from './viewport.js';

/** @import { Content } from '../core/dom.js' */
/** @import { PlanItem } from './data.js' */
/** @import { Colours, Layers, Scene } from './paint.js' */
/** @import { XY } from './viewport.js' */

/**
 * @typedef {Layers & {href: (point: PlanItem) => string, describe: (point: PlanItem) => Content,
 *   found?: PlanItem, still?: boolean}} Spec `found` is brought into view; a `still` map leaves the wheel to the page
 */

/** In pixels: how far a press may stray and still be a click, and how near a point it must be. */
const CLICK = { mouse: 5, touch: 16 };
const NEAR = { mouse: 10, touch: 22 };
const STEP = 80;
const ZOOM = 1.6;

class PlanMap extends HTMLElement {
  /** @type {Spec | null} */
  #spec = null;
  /** @type {{view: Viewport, scene: Scene, key: string} | null} */
  #drawn = null;
  /** @type {XY} */
  #size = [0, 0];
  /** @type {Colours} */
  #colours = {};
  /** @type {PlanItem | null} */
  #chosen = null;
  /** @type {Map<number, XY>} */
  #pressed = new Map();
  #travelled = 0;
  #frame = 0;
  #observer = new ResizeObserver(([{ contentRect }]) => {
    this.#size = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
    this.#build();
  });
  #themes = new MutationObserver(() => this.#build());
  #print = matchMedia('print');

  /** @param {Spec} spec */
  set spec(spec) {
    const sought = spec.found && keyOf(spec.found) !== keyOf(this.#spec?.found);
    this.#spec = spec;
    this.#chosen = [...spec.points, ...spec.buildings].find((item) => keyOf(item) === keyOf(this.#chosen)) ?? null;
    this.#build();
    if (sought) this.#goToFound();
  }

  connectedCallback() {
    this.#observer.observe(this);
    this.#themes.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    this.#print.onchange = () => this.#build();
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    this.#themes.disconnect();
    this.#print.onchange = null;
  }

  #build() {
    const [spec, [width, height]] = [this.#spec, this.#size];
    if (!spec || !width || !height) return;
    const { axis } = spec.plan.drives[0];
    const [from, to] = [axis[0], axis[axis.length - 1]].map((end) => /** @type {XY} */ ([end.easting, end.northing]));
    const key = [from, to, height > width].join();
    const first = !this.#drawn;
    const view = this.#drawn?.key === key ? this.#drawn.view : new Viewport(from, to, height > width);
    this.#drawn = { view, scene: sceneOf(spec, view), key };
    if (!view.moved) this.#fit();
    // A canvas cannot read light-dark(), so each colour is resolved on this element.
    for (const name of COLOURS) {
      this.style.caretColor = `var(--${name})`;
      this.#colours[name] = getComputedStyle(this).caretColor;
    }
    if (first) this.#goToFound();
    this.#describe();
    this.#paint();
  }

  #fit() {
    if (!this.#drawn) return;
    const { view, scene } = this.#drawn;
    view.fit(
      [...scene.drives.flatMap(({ places }) => places), ...scene.points, ...scene.buildings].map(({ at }) => at),
      ...this.#size,
    );
  }

  #goToFound() {
    const found = this.#spec?.found;
    if (!found) return;
    this.#choose(found);
    this.#move((view) => {
      view.zoom(Math.max(1, 6 / view.scale), [0, 0]);
      const [x, y] = view.pixel(view.local(found.position));
      view.pan(this.#size[0] / 2 - x, this.#size[1] / 2 - y);
    });
  }

  /** @param {(view: Viewport) => void} change */
  #move(change) {
    if (!this.#drawn) return;
    change(this.#drawn.view);
    if (!this.#frame) this.#frame = requestAnimationFrame(() => this.#paint());
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.#move((view) => view.zoom(factor, [this.#size[0] / 2, this.#size[1] / 2]));
  }

  #paint() {
    this.#frame = 0;
    const canvas = this.querySelector('canvas');
    const pen = canvas?.getContext('2d', { alpha: false });
    if (!canvas || !pen || !this.#drawn) return;
    // Twice is sharp enough on paper, and on any screen.
    const ratio = this.#spec?.still ? 2 : Math.min(2, devicePixelRatio);
    const [width, height] = this.#size.map((pixels) => Math.round(ratio * pixels));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    paint(pen, this.#drawn.scene, this.#drawn.view, this.#size, this.#colours, this.#chosen);
  }

  /** @param {PlanItem | null} point */
  #choose(point) {
    if (point === this.#chosen) return;
    this.#chosen = point;
    this.#describe();
    this.#move(() => {});
  }

  #describe() {
    /** @type {(label: string, sign: string, onclick: () => void) => Content} */
    const button = (label, sign, onclick) => h('button', { 'aria-label': label, onclick }, sign);
    patch(
      this,
      h('canvas', {
        role: 'img',
        tabindex: 0,
        'aria-label': 'Plan of the drives and their points. The arrow keys move it, and plus and minus zoom.',
        class: this.#chosen && 'leads',
        ...this.#handlers,
      }),
      h('div.plan-readout.screen-only', { role: 'status' }, this.#chosen && this.#spec?.describe(this.#chosen)),
      h(
        'div.plan-zoom.screen-only',
        null,
        button('Zoom in', '+', () => this.#zoom(ZOOM)),
        button('Zoom out', '−', () => this.#zoom(1 / ZOOM)),
        button('Show all', 'All', () => this.#move(() => this.#fit())),
      ),
    );
  }

  /** @param {PointerEvent} event */
  #under({ offsetX, offsetY, pointerType }) {
    let [nearest, least] = [/** @type {PlanItem | null} */ (null), pointerType === 'mouse' ? NEAR.mouse : NEAR.touch];
    for (const { point, at } of this.#drawn?.scene.points ?? []) {
      const [x, y] = this.#drawn?.view.pixel(at) ?? at;
      const distance = Math.hypot(x - offsetX, y - offsetY);
      if (distance <= least) [nearest, least] = [point, distance];
    }
    return nearest ?? this.#buildingAt(offsetX, offsetY);
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #buildingAt(x, y) {
    const pen = this.querySelector('canvas')?.getContext('2d');
    if (!pen || !this.#drawn) return null;
    const { view, scene } = this.#drawn;
    pen.resetTransform();
    const [left, top] = [(x - view.x) / view.scale, (y - view.y) / view.scale];
    return scene.buildings.findLast(({ path }) => pen.isPointInPath(path, left, top, 'evenodd'))?.building ?? null;
  }

  /** @param {PointerEvent} event */
  #drag({ pointerId, offsetX: x, offsetY: y }) {
    const [fromX, fromY] = this.#pressed.get(pointerId) ?? [x, y];
    const other = [...this.#pressed].find(([id]) => id !== pointerId)?.[1];
    this.#pressed.set(pointerId, [x, y]);
    this.#travelled += Math.hypot(x - fromX, y - fromY) + (other ? Infinity : 0);
    this.#move((view) => {
      if (!other) return view.pan(x - fromX, y - fromY);
      const apart = Math.max(1, Math.hypot(fromX - other[0], fromY - other[1]));
      view.zoom(Math.max(1, Math.hypot(x - other[0], y - other[1])) / apart, [
        (fromX + other[0]) / 2,
        (fromY + other[1]) / 2,
      ]);
      view.pan((x - fromX) / 2, (y - fromY) / 2);
    });
  }

  #handlers = {
    onpointerdown: (/** @type {PointerEvent} */ event) => {
      if (event.button) return;
      /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
      if (!this.#pressed.size) this.#travelled = 0;
      this.#pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
    },
    onpointermove: (/** @type {PointerEvent} */ event) => {
      if (this.#pressed.has(event.pointerId)) this.#drag(event);
      else if (event.pointerType === 'mouse') this.#choose(this.#under(event));
    },
    onpointerup: (/** @type {PointerEvent} */ event) => {
      const most = event.pointerType === 'mouse' ? CLICK.mouse : CLICK.touch;
      if (!this.#pressed.delete(event.pointerId) || this.#travelled > most) return;
      const point = this.#under(event);
      if (point && point === this.#chosen && this.#spec) location.assign(this.#spec.href(point));
      else this.#choose(point);
    },
    onpointercancel: (/** @type {PointerEvent} */ event) => this.#pressed.delete(event.pointerId),
    onwheel: (/** @type {WheelEvent} */ event) => {
      if (this.#spec?.still) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.#move((view) => view.zoom(Math.exp(-pixels / 400), [event.offsetX, event.offsetY]));
    },
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
      const factor = { '+': ZOOM, '=': ZOOM, '-': 1 / ZOOM }[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || (!way && !factor)) return;
      event.preventDefault();
      if (way) this.#move((view) => view.pan(STEP * way[0], STEP * way[1]));
      if (factor) this.#zoom(factor);
    },
  };
}

customElements.define('plan-map', PlanMap);

/** @param {Spec} spec */
export function planMap(spec) {
  return h('plan-map', { spec });
}
