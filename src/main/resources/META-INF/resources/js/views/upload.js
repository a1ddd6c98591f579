// Uploading a file. Nothing is sent until the person has seen how it was understood.

import { post } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { NONE, count, fixed, quantity, withUnit } from '../core/format.js';
import { link, refresh } from '../core/route.js';
import { when } from '../core/time.js';
import { field } from '../parts/dialog.js';
import { blank, choice, figures, pairs, panel, remarks, table } from '../parts/layout.js';
import { position } from '../parts/quantities.js';

/** @import { Context, Import, Site } from '../core/types.js' */

/**
 * @typedef {object} Upload
 * @property {string} target the site and the kind of file; choosing another starts afresh
 * @property {string[]} path
 * @property {File | null} file
 * @property {Record<string, string>} options for the reader
 * @property {'idle' | 'reading' | 'previewed' | 'sending' | 'sent'} step
 * @property {any} answer
 * @property {string} [problem]
 */

/** @type {Upload | undefined} */
let upload;
let requests = 0;

/** The reader's options, for a file that leaves something open. Those with no choices take text. */
const OPTIONS = [
  { name: 'unit', label: 'Unit', choices: ['mm', 'cm', 'm'] },
  { name: 'positive', label: 'Positive', choices: ['down', 'up'] },
  { name: 'values', label: 'Values', choices: ['cumulative', 'elevation', 'raw'] },
  { name: 'date-order', label: 'Date order', choices: ['dmy', 'mdy', 'ymd'] },
  { name: 'decimal', label: 'Decimal', choices: ['point', 'comma'] },
  { name: 'sheet', label: 'Sheet' },
  { name: 'column', label: 'Column' },
  { name: 'time', label: 'Time' },
  { name: 'zone', label: 'Zone' },
  { name: 'encoding', label: 'Encoding' },
];

/**
 * @param {Upload} state
 * @param {boolean} preview
 */
async function submit(state, preview) {
  if (!state.file) return;
  const request = ++requests;
  Object.assign(state, { step: preview ? 'reading' : 'sending', problem: undefined });
  refresh();
  const query = { ...state.options, name: state.file.name, preview: preview ? 'true' : null };
  const outcome = await post(state.path, state.file, query).then(
    (answer) => ({ answer, step: preview ? 'previewed' : 'sent' }),
    (problem) => ({ problem: problem.message, step: preview ? 'idle' : 'previewed' }),
  );
  // An earlier preview may answer after a later one.
  if (request === requests) Object.assign(state, outcome);
  refresh();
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
  if (upload?.target !== target) upload = { target, path, file: null, options: {}, step: 'idle', answer: null };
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
    Object.assign(state, { file: input.files?.[0] ?? state.file, options: {} });
    // So that the same file, once mended, can be chosen again.
    input.value = '';
    submit(state, true);
  };
  const understood = ['previewed', 'sending', 'sent'].includes(state.step);
  return panel(
    head,
    h(
      'div.stack',
      { key: target },
      field(ofSite ? 'A site file, in YAML or JSON' : 'A CSV, TSV, xlsx, JSON or logger file', 'input.chooser', {
        type: 'file',
        onchange,
      }),
      state.file && h('h3', null, state.file.name, state.step === 'reading' && h('small', null, ' is being read…')),
      state.file && !ofSite && state.step !== 'sent' && readerOptions(state),
      state.problem && h('p.problem', { key: 'problem', role: 'alert' }, state.problem),
      understood && (ofSite ? sitePreview(state.answer) : importPreview(state.answer, site, kind.value)),
      understood && sendRow(state, ofSite),
    ),
  );
}

/** @param {Upload} state */
function readerOptions(state) {
  const inputs = OPTIONS.map(({ name, label, choices }) => {
    const onchange = (/** @type {Event} */ event) => {
      state.options[name] = valueOf(event);
      submit(state, true);
    };
    const props = { value: state.options[name] ?? '', onchange };
    if (!choices) return field(label, 'input', { ...props, placeholder: 'From the file' });
    const options = choices.map((value) => h('option', { value }, value));
    return field(label, 'select', props, h('option', { value: '' }, 'From the file'), options);
  });
  const needed = Boolean(state.problem) || Object.keys(state.options).length > 0;
  return h(
    'details',
    { key: 'options', open: needed },
    h('summary.soft', null, 'Options, for what the file leaves open'),
    h('div.options', null, inputs),
  );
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
      { disabled: step === 'sending' || !worthSending, onclick: () => submit(state, false) },
      ofSite ? 'Put in force' : `Send ${count(answer.taken, 'record')}`,
    ),
    h('small', null, ofSite && !answer.changed ? 'This revision is already in force.' : 'Nothing has been sent yet.'),
  );
}

/** @param {{site: Site}} answer */
function sitePreview({ site }) {
  const limits = Object.entries(site.limits).flatMap(([name, value]) => {
    const { label, unit } = quantity(name);
    return value === null ? [] : `${label.toLowerCase()} ${withUnit(String(value), unit)}`;
  });
  return [
    pairs({
      Site: `${site.name} (${site.id})`,
      'Time zone': site.timeZone,
      'A positive reading is': site.positive,
      Limits: limits.join(', ') || 'none for the whole site',
      Activities: site.activities.map(({ id, type }) => `${id} (${type})`).join(', '),
    }),
    table(
      site.sections,
      [
        ['Section', (section) => section.id],
        ['Points', (section) => section.points.length, 'number'],
        ['Settlement limit (mm)', (section) => fixed(section.limits.settlementMm), 'number'],
        [
          'Sources',
          (section) => section.sources.map(({ id, model }) => `${id}: ${model}`).join(', ') || 'none: trends only',
        ],
      ],
      { tall: true },
    ),
  ];
}

/**
 * @param {Import} answer
 * @param {Site} site
 * @param {string} kind
 */
function importPreview({ taken, missing, refused, refusals, notes, warnings, from, to, sample }, { timeZone }, kind) {
  const readings = kind === 'readings';
  return [
    figures([
      { label: 'Taken', value: fixed(taken, 0) },
      { label: 'Missing', value: fixed(missing, 0) },
      { label: 'Refused', value: fixed(refused, 0) },
      { label: 'From', value: when(from, timeZone) },
      { label: 'To', value: when(to, timeZone) },
    ]),
    warnings.map((warning) => h('p.problem', null, warning)),
    remarks(notes.filter((note) => !warnings.includes(note))),
    refusals.length > 0 &&
      table(
        refusals,
        [
          ['Refused row', ({ row }) => row],
          ['Reason', ({ reason }) => reason, 'prose'],
        ],
        { tall: true },
      ),
    sample.length > 0 &&
      table(
        sample,
        [
          [readings ? 'Point' : 'Activity', (row) => row.point ?? row.activity],
          [`Time (${timeZone})`, (row) => when(row.time, timeZone)],
          readings && ['In the file', (row) => `${row.value ?? NONE} ${row.unit ?? ''}`, 'number'],
          readings && ['Settlement (mm, down)', (row) => fixed(row.settlementMm, 2), 'number'],
          !readings && [
            'Progress',
            ({ time, chainage = null, fraction = null }) => position({ asOf: time, chainage, fraction }),
            'number',
          ],
        ],
        { tall: true },
      ),
  ];
}
