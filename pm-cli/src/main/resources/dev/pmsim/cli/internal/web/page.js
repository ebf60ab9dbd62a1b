// Draws the launcher, follows the device, and takes APKs.

import { isBusy, showDetails, showError, startFlow, upload } from './dialogs.js';
import { ask, byId, el, icon } from './dom.js';
import { addChanges, addLogLines } from './feeds.js';

const POLL_MS = 400;
const SLOW_POLL_MS = 2000;

const seen = { log: 0, changes: 0 };
const drawn = new Map();
let device = null;

async function poll() {
  const state = await ask('GET', 'state', seen).catch(() => null);
  const status = state ? 'Live' : 'Disconnected';
  if (byId('connection').textContent !== status) {
    Object.assign(byId('connection'), { textContent: status, className: status.toLowerCase() });
  }
  setTimeout(poll, state && !document.hidden ? POLL_MS : SLOW_POLL_MS);
  if (!state) return;
  if (device && device.run !== state.run) location.reload();
  else draw(state);
}

function draw(state) {
  if (!device) describe(state);
  device = state;
  fill('launcher', state.launcher, tile);
  fill('others-list', state.others, row);
  fill('sessions', state.sessions, notice);
  byId('no-apps').hidden = state.launcher.length > 0;
  byId('others-count').textContent = state.others.length;
  addLogLines(state.log);
  addChanges(state.changes);
  seen.log = state.log.at(-1)?.number ?? seen.log;
  seen.changes = state.changes.at(-1)?.number ?? seen.changes;
}

function describe({ release, api, abis, uploadLimit }) {
  document.title = `pmsim · Android ${release}`;
  byId('device').replaceChildren(
    el('span', {}, `Android ${release}`), el('span', {}, `API ${api}`), el('span', {}, abis[0]));
  byId('limit').textContent = `or drop one on this page · up to ${uploadLimit >> 20} MiB`;
}

/** Redraws a list only if it has changed, and keeps the focus where it was. */
function fill(id, items, render) {
  const text = JSON.stringify(items);
  if (drawn.get(id) === text) return;
  drawn.set(id, text);
  const focused = byId(id).contains(document.activeElement) && document.activeElement.id;
  byId(id).replaceChildren(...items.map((item) => el('li', {}, render(item))));
  if (focused) (byId(focused) ?? byId('apps-heading')).focus();
}

const appButton = (app, ...children) => el('button', {
  type: 'button',
  id: `app/${app.package}/${app.activity ?? ''}`,
  title: app.package,
  onclick: () => showDetails(app.package),
}, icon(app), el('span', { className: 'label', dir: 'auto' }, app.label), children);

const tile = (app) => appButton(app);

const row = (app) => appButton(app, el('small', {}, app.status));

const notice = ({ id, installer }) =>
  el('button', { type: 'button', id: `session/${id}`, onclick: () => startFlow('session', { id }) },
    el('span', {}, el('bdi', {}, installer), ' wants to install an app'), el('b', {}, 'Review'));

function take(files) {
  if (files.length === 0 || isBusy() || !device) return;
  if (files.length > 1) {
    showError('One APK at a time',
      'The installer takes a single file. For a base and its splits, use pmsim install.');
  } else {
    upload(files[0], device.uploadLimit);
  }
}

byId('choose').addEventListener('click', () => byId('file').click());
byId('file').addEventListener('change', ({ target }) => {
  take([...target.files]);
  target.value = ''; // So that the same file can be chosen again.
});

const showDropHint = (shown) => document.body.classList.toggle('dragging', shown);

window.addEventListener('dragover', (event) => {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = isBusy() ? 'none' : 'copy';
  showDropHint(!isBusy());
});
window.addEventListener('dragleave', (event) => {
  if (!event.relatedTarget) showDropHint(false);
});
window.addEventListener('drop', (event) => {
  if (event.dataTransfer.files.length > 0) event.preventDefault();
  showDropHint(false);
  take([...event.dataTransfer.files]);
});

poll();
