// What this browser remembers. Storage may be switched off; then it lasts as long as the page.

/** @type {Map<string, string>} */
const kept = new Map();

/** @param {string} name */
export function preference(name) {
  try {
    return kept.get(name) ?? localStorage.getItem(`backsight.${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function prefer(name, value) {
  kept.set(name, value);
  try {
    localStorage.setItem(`backsight.${name}`, value);
  } catch {
    // It is kept above.
  }
}
