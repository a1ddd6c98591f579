// Uploading a file. Nothing is sent until the person has seen how it was understood.

import { forgetSites, get, post } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { count } from '../core/format.js';
import { link, refresh } from '../core/route.js';
import { field } from '../parts/dialog.js';
import { alarmChanges } from '../parts/edit-preview.js';
import { blank, choice, panel } from '../parts/layout.js';
import { planOptions, plannedTable, stopNotice } from '../parts/reading-plan.js';
import { importPreview, sitePreview } from '../parts/upload-preview.js';

/** @import { Context, Site } from '../core/types.js' */

/**
 * @typedef {object} Upload
 * @property {string} target the site and the kind of file; choosing another starts afresh
 * @property {string[]} path
 * @property {File | null} file
 * @property {File[]} tables those that a site file may name
 * @property {Record<string, string>} options for the reader
 * @property {'idle' | 'reading' | 'previewed' | 'sending' | 'sent'} step
 * @property {any} answer
 * @property {string} [problem]
 * @property {{id: string, files: string, outcome?: string}} [saving] the plan as it would be saved
 */

/** @type {Upload | undefined} */
let upload;
let requests = 0;
const TABLE = /\.(csv|tsv|txt|xlsx?|xml|landxml|geojson)$/i;

/**
 * @param {Upload} state
 * @param {boolean} preview
 */
async function submit(state, preview) {
  if (!state.file) return;
  const request = ++requests;
  Object.assign(state, { step: preview ? 'reading' : 'sending', problem: undefined });
  refresh();
  // What the page shows of the file's doubts, the person has confirmed by sending.
  const doubted = !preview && state.answer?.doubts?.length > 0;
  const step = preview
    ? { [state.path.length > 1 ? 'review' : 'preview']: 'true' }
    : { confirm: doubted ? 'true' : null };
  const query = { ...state.options, more: null, name: state.file.name, ...step };
  const outcome = await post(
    state.path,
    state.tables.length ? formOf(state.file, state.tables) : state.file,
    query,
  ).then(
    (answer) => ({ answer: { review: state.answer?.review, ...answer }, step: preview ? 'previewed' : 'sent' }),
    (problem) => ({
      problem: problem.message,
      step: preview ? 'idle' : 'previewed',
      // History may have moved on since the preview. The new doubt is confirmed like any other.
      ...(!preview && problem.status === 409 && state.path.length > 1
        ? { answer: { ...state.answer, doubts: [problem.message] } }
        : {}),
    }),
  );
  // An earlier preview may answer after a later one.
  if (request === requests) Object.assign(state, outcome);
  refresh();
}

/**
 * @param {File} site
 * @param {File[]} tables
 */
function formOf(site, tables) {
  const form = new FormData();
  form.append('site', site);
  tables.forEach((file) => form.append('table', file));
  return form;
}

/**
 * A site file and its tables may be chosen together or one after another. A table replaces one of its name.
 * @param {Upload} state
 * @param {File[]} chosen
 */
function withTables({ file, tables }, chosen) {
  const site =
    chosen.find(({ name }) => /(\.ya?ml|site.*\.json)$/i.test(name)) ??
    chosen.find(({ name }) => /\.json$/i.test(name)) ??
    (chosen.every(({ name }) => TABLE.test(name)) ? file : chosen[0]);
  const kept = tables.filter((each) => !chosen.some(({ name }) => name === each.name));
  return { file: site, tables: [...kept, ...chosen.filter((each) => each !== site)] };
}

/**
 * @param {Context} context
 * @param {Site | null} site
 */
export function uploadPanel({ me }, site) {
  const kind = choice(
    'kind',
    site ? { readings: 'Readings', progress: 'Progress', site: 'Site file' } : { site: 'Site file' },
  );
  const ofSite = !site || kind.value === 'site';
  const path = ofSite ? ['sites'] : ['sites', site.id, kind.value];
  const target = link([site?.id ?? '', kind.value]);
  if (upload?.target !== target)
    upload = { target, path, file: null, tables: [], options: {}, step: 'idle', answer: null };
  const state = upload;
  const head = {
    title: 'Upload',
    note: !site && 'a site file; for readings, choose a site first',
    tools: site && kind.view,
  };
  const role = ofSite ? 'operator' : 'sender';
  if (!me.roles.includes(role)) return panel(head, blank(`Uploading this needs the ${role} role.`));
  const onchange = (/** @type {Event} */ event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const chosen = [...(input.files ?? [])];
    const files = ofSite ? withTables(state, chosen) : { file: chosen[0] ?? state.file };
    Object.assign(state, { ...files, options: {}, answer: null, saving: undefined });
    // So that the same file, once mended, can be chosen again.
    input.value = '';
    if (state.file) submit(state, true);
    else refresh();
  };
  const review = !ofSite && state.step !== 'idle' && state.answer?.review;
  const understood = state.step !== 'idle' && state.answer && !review?.stop;
  return panel(
    head,
    h(
      'div.stack',
      { key: target },
      field(
        ofSite
          ? 'A site file, in YAML or JSON, with any tables and alignments that it names'
          : 'A workbook, or a CSV, JSON, AGS4, GSI or logger file',
        'input.chooser',
        {
          type: 'file',
          multiple: ofSite,
          onchange,
        },
      ),
      state.file && h('h3', null, state.file.name, state.step === 'reading' && h('small', null, ' is being read…')),
      state.tables.length > 0 &&
        h(
          'p.soft',
          { key: 'tables' },
          `${state.file ? 'With' : 'Now choose the site file for'} ${state.tables.map(({ name }) => name).join(', ')}`,
        ),
      state.file && !ofSite && state.step !== 'sent' && planEditor(state, site),
      state.problem && h('p.problem', { key: 'problem', role: 'alert' }, state.problem),
      understood &&
        (ofSite
          ? [sitePreview(state.answer), alarmChanges(state.answer)]
          : importPreview(state.answer, site, kind.value)),
      understood && sendRow(state, ofSite),
      understood && review && site && me.roles.includes('operator') && saveRow(state, site),
    ),
  );
}

/**
 * @param {Upload} state
 * @param {Site} site
 */
function planEditor(state, site) {
  const set = (/** @type {Record<string, string>} */ changes) => {
    state.options = { ...state.options, ...changes };
    if (state.saving) state.saving.outcome = undefined;
    submit(state, true);
  };
  const editor = { options: state.options, set };
  const { stop, tables, savedPlan } = state.answer?.review ?? { tables: [] };
  /** @type {{id: string}[]} */
  const plans = Reflect.get(site, 'definition')?.plans ?? [];
  const onchange = (/** @type {Event} */ event) => set({ plan: valueOf(event) });
  return [
    stop && stopNotice(stop, editor),
    (plans.length > 0 || savedPlan) &&
      h(
        'p.row',
        { key: 'plans' },
        field(
          'Saved plan',
          'select',
          { value: state.options.plan ?? '', onchange },
          h(
            'option',
            { value: '' },
            savedPlan && !state.options.plan ? `${savedPlan}, by the file’s name` : 'By the file’s name',
          ),
          plans.map(({ id }) => h('option', { value: id }, id)),
          h('option', { value: 'none' }, 'None'),
        ),
      ),
    planOptions(editor, stop ?? state.problem ?? ''),
    tables.map((/** @type {any} */ each) => plannedTable(each, editor)),
  ];
}

/**
 * Keeps the plan in the site's definition, in place of any of the same name.
 * @param {Upload} state
 * @param {Site} site
 */
function saveRow(state, site) {
  const { plan, savedPlan } = state.answer.review;
  const name = state.file?.name ?? '';
  const files = name.replace(/\d([\d_. -]*\d)?/g, '*');
  /** @type {{id: string, files: string, outcome?: string}} */
  const saving = (state.saving ??= {
    id: savedPlan ?? (files.replace(/\.\w+$|\*/g, '').replace(/[_ -]+$/, '') || 'report'),
    files,
  });
  const save = async () => {
    try {
      const { definition } = await get(['sites', site.id]);
      const others = (definition.plans ?? []).filter((/** @type {{id: string}} */ other) => other.id !== saving.id);
      const saved = { id: saving.id, ...(saving.files ? { files: saving.files } : {}), ...plan };
      await post(['sites'], { ...definition, plans: [...others, saved] });
      forgetSites();
      saving.outcome = `Saved in the site. If you keep its file elsewhere, add this under plans there too: ${JSON.stringify(saved)}`;
    } catch (problem) {
      saving.outcome = `Not saved: ${/** @type {Error} */ (problem).message}`;
    }
    refresh();
  };
  /** @type {(label: string, key: 'id' | 'files') => import('../core/dom.js').Content} */
  const input = (label, key) =>
    field(label, 'input', {
      value: saving[key],
      oninput: (/** @type {Event} */ event) => (saving[key] = valueOf(event)),
    });
  return [
    h('h3', { key: 'save' }, 'Read such files this way from now on'),
    h(
      'p.row.save-plan',
      { key: 'saving' },
      input('Name of the plan', 'id'),
      input('For files named (* is anything)', 'files'),
      h('button', { onclick: save, disabled: state.step === 'reading' }, 'Save plan'),
    ),
    saving.outcome && h('p.soft', { key: 'saved', role: 'status' }, saving.outcome),
  ];
}

/**
 * @param {Upload} state
 * @param {boolean} ofSite
 */
function sendRow(state, ofSite) {
  const { answer, step } = state;
  if (step === 'sent') {
    const onward = ofSite && h('a', { href: link(['sites', answer.site.id]) }, `Open ${answer.site.name}`);
    return h(
      'p.row',
      { key: 'sent', role: 'status' },
      h('b', null, ofSite ? 'The site file was sent.' : `Sent ${count(answer.taken, 'record')}.`),
      onward,
    );
  }
  const worthSending = ofSite ? answer.changed : answer.taken > 0;
  return h(
    'p.row',
    { key: 'send' },
    h(
      'button.primary',
      { disabled: step !== 'previewed' || !worthSending, onclick: () => submit(state, false) },
      ofSite ? 'Put in force' : `Send ${count(answer.taken, 'record')}${answer.doubts.length ? ' anyway' : ''}`,
    ),
    h('small', null, ofSite && !answer.changed ? 'This revision is already in force.' : 'Nothing has been sent yet.'),
  );
}
