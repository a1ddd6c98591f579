// The address holds everything that decides what a view shows, so any view can be bookmarked or sent to a colleague.

/**
 * @typedef {Record<string, string | string[] | number | null | undefined>} Query a list repeats its name
 * @typedef {{path: string[], query: URLSearchParams}} Route
 */

/** @returns {Route} */
export function route() {
  const [path, query] = location.hash.replace(/^#/, '').split('?');
  return { path: path.split('/').filter(Boolean).map(decode), query: new URLSearchParams(query) };
}

/** @param {string} part */
function decode(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/**
 * A path and query with every part escaped, and empty values left out.
 * @param {string[]} path
 * @param {Query} [query]
 */
export function address(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== undefined && value !== '');
  const search = new URLSearchParams(
    given.flatMap(([name, value]) => [value].flat().map((each) => [name, String(each)])),
  ).toString();
  return path.map(encodeURIComponent).join('/') + (search && `?${search}`);
}

/**
 * @param {string[]} path
 * @param {Query} [query]
 */
export function link(path, query) {
  return `#/${address(path, query)}`;
}

/**
 * @param {string} site
 * @param {string} section
 * @param {Query} [query]
 */
export function sectionLink(site, section, query) {
  return link(['sites', site, 'sections', section], query);
}

/**
 * This view with other choices.
 * @param {Query} changes
 */
export function varied(changes) {
  const { path, query } = route();
  return link(path, { ...Object.fromEntries(query), ...changes });
}

/**
 * Changes this view's choices, leaving no trail for the back button.
 * @param {Query} changes
 */
export function choose(changes) {
  location.replace(varied(changes));
}

/** Asks for the view to be loaded and drawn again. */
export function refresh() {
  dispatchEvent(new Event('refresh'));
}
