// Views describe the page, and patch() changes only what differs. That is what lets a live update leave focus, scroll
// position and half-typed text alone. Strings only ever become text nodes or attribute values, never markup.

/**
 * @typedef {Record<string, any>} Props attributes, `on…` handlers, and `key` to follow an element that moves
 * @typedef {{tag: string, props: Props, children: (View | string)[]}} View
 * @typedef {View | string | number | false | null | undefined | Content[]} Content
 */

const SVG = 'http://www.w3.org/2000/svg';
const PROPERTIES = new Set(['value', 'spec']);

/** @type {WeakMap<Node, View>} */
const drawn = new WeakMap();

/**
 * Describes an element.
 * @param {string} selector a tag and its classes, such as `p.note`
 * @param {Props | null} [props]
 * @param {...Content} children
 * @returns {View}
 */
export function h(selector, props, ...children) {
  const [tag, ...classes] = selector.split('.');
  const names = [...classes, props?.class].filter(Boolean).join(' ');
  return { tag, props: { ...props, class: names || null }, children: flatten(children) };
}

/**
 * @param {Content} content
 * @returns {(View | string)[]}
 */
function flatten(content) {
  if (Array.isArray(content)) return content.flatMap(flatten);
  if (typeof content === 'number') return [String(content)];
  return content ? [content] : [];
}

/**
 * Makes an element's children match a description.
 * @param {Element} parent
 * @param {...Content} content
 */
export function patch(parent, ...content) {
  const focused = document.activeElement;
  patchChildren(parent, flatten(content));
  // Moving an element within its list drops its focus.
  if (focused instanceof HTMLElement && focused.isConnected && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}

/** @param {View | string | undefined} view */
function identity(view) {
  return typeof view === 'object' ? `${view.tag} ${view.props.key ?? ''}` : '';
}

/**
 * @param {Element} parent
 * @param {(View | string)[]} views
 */
function patchChildren(parent, views) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of [...parent.childNodes].reverse()) {
    const key = node instanceof Text || drawn.has(node) ? identity(drawn.get(node)) : 'foreign';
    const alike = spare.get(key) ?? [];
    alike.push(node);
    spare.set(key, alike);
  }
  const nodes = views.map((view) => spare.get(identity(view))?.pop() ?? create(parent, view));
  spare.forEach((unused) => unused.forEach((node) => node.remove()));
  let next = parent.firstChild;
  nodes.forEach((node, i) => {
    const view = views[i];
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    if (typeof view !== 'string') update(/** @type {Element} */ (node), view);
    else if (node.nodeValue !== view) node.nodeValue = view;
  });
}

/**
 * @param {Element} parent
 * @param {View | string} view
 */
function create(parent, view) {
  if (typeof view === 'string') return document.createTextNode(view);
  return view.tag === 'svg' || parent instanceof SVGElement
    ? document.createElementNS(SVG, view.tag)
    : document.createElement(view.tag);
}

/**
 * @param {Element} element
 * @param {View} view
 */
function update(element, view) {
  const before = drawn.get(element)?.props ?? {};
  drawn.set(element, view);
  // Children first, for a select needs its options before its value. An element with a spec draws its own.
  if (!view.props.spec) patchChildren(element, view.children);
  for (const name of Object.keys({ ...before, ...view.props })) {
    const value = view.props[name];
    if (name === 'key' || value === before[name]) continue;
    if (name.startsWith('on') || PROPERTIES.has(name)) {
      // Setting a field to what it holds would still end a composition, as in typing Chinese.
      if (Reflect.get(element, name) !== value) Reflect.set(element, name, value ?? null);
    } else if (value === false || value === null || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : String(value));
  }
}

/**
 * An element of index.html.
 * @param {string} id
 */
export function slot(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * What the control that sent an event now holds.
 * @param {Event} event
 */
export function valueOf(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}
