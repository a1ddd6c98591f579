// Forms for what a person does. They stand outside the view, so no live update can touch them.

import { post } from '../core/api.js';
import { h, patch, slot } from '../core/dom.js';
import { prefer, preference } from '../core/preferences.js';

/** @import { Content, Props } from '../core/dom.js' */
/** @import { Me } from '../core/types.js' */

const TOAST = 4_000;
let toastTimer = 0;

/** @param {string} message */
function toast(message) {
  patch(slot('toast'), message);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => patch(slot('toast')), TOAST);
}

/**
 * @param {string} label
 * @param {string} tag
 * @param {Props} props
 * @param {...Content} children
 */
export function field(label, tag, props, ...children) {
  return h('label.field', null, label, h(tag, props, children));
}

/**
 * @typedef {object} Action
 * @property {string} verb on the button that opens the form, and on the one that sends it
 * @property {string} subject
 * @property {string} explanation
 * @property {string[]} path where it is posted
 * @property {() => Content} [fields] besides who and why
 * @property {(answers: Record<string, string>) => object} [body] besides who and why
 * @property {boolean} [noteOptional]
 */

/**
 * A button that asks who and why, then sends an action. Those who may not act do not see it.
 * @param {Me} me
 * @param {Action} action
 */
export function actionButton(me, action) {
  return (
    me.roles.includes('operator') && h('button', { key: action.verb, onclick: () => ask(me, action) }, action.verb)
  );
}

/**
 * @param {Me} me
 * @param {Action} action
 */
function ask(me, action) {
  const dialog = /** @type {HTMLDialogElement} */ (slot('dialog'));
  const fields = [
    action.fields?.(),
    !me.name && field('Your name or role', 'input', { name: 'by', required: true, value: preference('by') ?? '' }),
    field(action.noteOptional ? 'Note (optional)' : 'Reason', 'textarea', {
      name: 'note',
      rows: 3,
      required: !action.noteOptional,
    }),
  ];
  const onsubmit = async (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
    const answers = Object.fromEntries([...form].map(([name, value]) => [name, String(value)]));
    if (answers.by) prefer('by', answers.by);
    draw(true);
    try {
      await post(action.path, { by: answers.by, note: answers.note, ...action.body?.(answers) });
      dialog.close();
      toast(`Sent: ${action.verb.toLowerCase()}, ${action.subject}`);
    } catch (problem) {
      draw(false, /** @type {Error} */ (problem).message);
    }
  };
  /** @type {(sending: boolean, problem?: string) => void} */
  const draw = (sending, problem) =>
    patch(
      dialog,
      h(
        'form.stack',
        { onsubmit },
        h('h2', { id: 'dialog-title' }, `${action.verb}: ${action.subject}`),
        h('p.soft', null, action.explanation),
        fields,
        problem && h('p.problem', { key: 'problem', role: 'alert' }, problem),
        h(
          'div.row',
          null,
          h('button', { type: 'button', onclick: () => dialog.close() }, 'Cancel'),
          h('button.primary', { disabled: sending }, action.verb),
        ),
      ),
    );
  dialog.replaceChildren();
  draw(false);
  dialog.showModal();
}
