// A drawing that is made for the width it is given, so that its text is the same size on a phone and on a wall.

import { h, patch } from '../core/dom.js';

/** @import { Content, Props } from '../core/dom.js' */

/**
 * @typedef {object} Cursor what the reader is pointing at, kept between redraws
 * @property {number | null} at
 * @property {(at: number | null) => void} move
 * @typedef {(width: number, cursor: Cursor) => Content} Draw
 */

class Drawing extends HTMLElement {
  /** @type {Draw} */
  #draw = () => null;
  #width = 0;
  /** @type {Cursor} */
  #cursor = {
    at: null,
    move: (at) => {
      if (at === this.#cursor.at) return;
      this.#cursor.at = at;
      this.#paint();
    },
  };
  #observer = new ResizeObserver(([{ contentRect }]) => {
    if (Math.floor(contentRect.width) === this.#width) return;
    this.#width = Math.floor(contentRect.width);
    this.#paint();
  });

  /** @param {Draw} draw */
  set spec(draw) {
    this.#draw = draw;
    this.#paint();
  }

  connectedCallback() {
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
  }

  #paint() {
    if (this.#width > 0) patch(this, this.#draw(this.#width, this.#cursor));
  }
}

customElements.define('fitted-drawing', Drawing);

/** @param {Draw} draw */
export function drawing(draw) {
  return h('fitted-drawing', { spec: draw });
}

/**
 * @param {number} width
 * @param {number} height
 * @param {Props} props
 * @param {...Content} children
 */
export function canvas(width, height, props, ...children) {
  return h('svg.canvas', { viewBox: `0 0 ${width} ${height}`, ...props }, ...children);
}

/**
 * @param {string} classes
 * @param {number} x
 * @param {number} y
 * @param {string} words
 */
export function text(classes, x, y, words) {
  return h('text', { class: classes, x, y }, words);
}

/**
 * @param {string} classes
 * @param {string} d
 */
export function path(classes, d) {
  return h('path', { class: classes, d });
}

/**
 * Shortens a name that would run into its neighbours.
 * @param {string} name
 * @param {number} most
 */
export function clipped(name, most) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : name;
}
