// The one dialog, which shows the installer's screens, an app's details, or an error.

import { address, ask, byId, el, icon, toast } from './dom.js';

const PROGRESS_POLL_MS = 150;
const GOOD = ['INSTALLED', 'UNINSTALLED'];
const BAD = ['INSTALL_FAILED', 'UNINSTALL_FAILED'];

const dialog = byId('dialog');
let onEscape = null;
let opener = null;
let openFlow = null;
let waiting = false;

export const isBusy = () => dialog.open || waiting;

/** Replaces what the dialog shows. Focus goes to the first button, which is the way out. */
function show({ kind, picture, title, subtitle, message, body = [], buttons = [], escape }) {
  const tone = GOOD.includes(kind) ? 'good' : BAD.includes(kind) ? 'bad' : '';
  const content = el('div', { className: 'content' },
    message && el('p', { id: 'dialog-message', className: tone }, message), body);
  dialog.replaceChildren(
    el('header', {}, picture,
      el('div', {},
        el('h2', { id: 'dialog-title', dir: 'auto' }, title),
        subtitle && el('p', {}, subtitle))),
    content,
    el('footer', {}, buttons));
  dialog.dataset.kind = kind;
  onEscape = escape;
  if (!dialog.open) {
    opener = document.activeElement;
    dialog.showModal();
  }
  if (content.scrollHeight > content.clientHeight) content.tabIndex = 0;
  (dialog.querySelector('footer button:enabled') ?? dialog).focus();
}

function close() {
  openFlow = null;
  onEscape = null;
  if (!dialog.open) return;
  dialog.close();
  delete dialog.dataset.kind;
  // The launcher may have been redrawn meanwhile, with or without the tile that had the focus.
  ((opener?.id && byId(opener.id)) || byId('choose')).focus();
}

// The key itself is taken, because a browser lets a page refuse only the first "cancel".
document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && dialog.open) {
    event.preventDefault();
    onEscape?.();
  }
});
dialog.addEventListener('cancel', (event) => {
  event.preventDefault();
  onEscape?.();
});

// Leaving the page cancels, so that the device does not keep the upload.
window.addEventListener('pagehide', () => {
  if (openFlow) navigator.sendBeacon(address('flow/back', { id: openFlow }));
});

// The next screen's button appears under the pointer, where a double click would press it unread.
const button = (label, action, className = '', disabled = false) => el('button',
  { type: 'button', onclick: (event) => event.detail > 1 || action(), className, disabled }, label);

const warningSign = () => el('span', { className: 'icon sign', ariaHidden: 'true' }, '!');

const subtitleOf = (app) => [app.package, app.version].filter(Boolean).join(' · ');

const table = (pairs) => pairs.length > 0 &&
  el('dl', {}, pairs.flatMap(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]));

export function showError(title, message) {
  openFlow = null;
  show({
    kind: 'ERROR', picture: warningSign(), title, message,
    buttons: [button('OK', close, 'primary')], escape: close,
  });
}

/** Makes one request at a time. */
async function request(method, path, query, then) {
  if (waiting) return;
  waiting = true;
  try {
    then(await ask(method, path, query));
  } catch (error) {
    showError('Something went wrong', error.message);
  } finally {
    waiting = false;
  }
}

export const startFlow = (path, query) => request('POST', path, query, showScreen);

function showScreen(screen) {
  const { id, kind, app } = screen;
  if (kind === 'CLOSED') {
    close();
    if (screen.started) toast(`A device would now start ${screen.started}. No app code runs here.`);
    else if (screen.reason) showError('Nothing was installed', screen.reason.summary);
    return;
  }
  openFlow = id;
  const installing = kind === 'INSTALLING';
  if (installing) setTimeout(() => followInstall(id), PROGRESS_POLL_MS);
  if (installing && dialog.dataset.kind === kind) return;
  const aboutApp = app?.label === screen.title;
  const last = screen.buttons.length - 1;
  show({
    kind,
    picture: aboutApp ? icon(app, address('flow/icon', { id, of: app.package })) : warningSign(),
    title: screen.title,
    subtitle: app && (aboutApp ? subtitleOf(app) : app.label),
    message: screen.message,
    body: [
      installing && el('progress', { ariaLabel: screen.message }),
      ...permissionLists(screen),
      explanation(screen),
    ],
    buttons: screen.buttons.map(({ name, label, enabled }, i) => button(label,
      () => startFlow('flow/press', { id, button: name }), i === last ? 'primary' : '', !enabled)),
    escape: installing ? close : () => startFlow('flow/back', { id }),
  });
}

/** Escape hides the progress, and the install goes on unwatched. */
function followInstall(id) {
  if (openFlow !== id) return;
  request('GET', 'flow', { id }, (screen) => openFlow === id && showScreen(screen));
}

function permissionLists({ kind, permissions }) {
  if (permissions.length === 0) return [];
  const list = (listed) => el('ul', { className: 'permissions' }, listed.map((permission) =>
    el('li', { className: permission.dangerous ? 'dangerous' : '', title: permission.name },
      permission.label)));
  if (kind === 'CONFIRM_INSTALL') return [list(permissions)];
  const added = permissions.filter((permission) => permission.isNew);
  return [
    el('h3', {}, 'New'),
    added.length > 0 ? list(added) : el('p', {}, 'This update requires no new permissions.'),
    el('h3', {}, 'All'),
    list(permissions),
  ];
}

/** What a device would not tell: the code and the reason. */
function explanation({ failure, reason }) {
  return (failure || reason) && el('div', { className: 'why' },
    el('h3', {}, 'Why'),
    failure && el('code', {}, failure),
    reason && table([['reason', reason.summary], ...reason.values]),
    reason?.advice && el('p', {}, reason.advice));
}

export function upload(file, limit) {
  if (file.size > limit) {
    showError('File too large', `${file.name} is larger than the limit of ${limit >> 20} MiB.`);
    return;
  }
  const transfer = new XMLHttpRequest();
  const progress = el('progress', { max: file.size || 1, value: 0, ariaLabel: 'Upload' });
  const cancel = () => {
    transfer.abort();
    close();
  };
  show({
    kind: 'UPLOADING', title: file.name, message: 'Copying to the device…', body: [progress],
    buttons: [button('Cancel', cancel)], escape: cancel,
  });
  transfer.responseType = 'json';
  transfer.upload.onprogress = (event) => { progress.value = event.loaded; };
  transfer.onerror = () =>
    showError('Upload failed', `${file.name} could not be read, or the device does not answer.`);
  transfer.onload = () => transfer.status === 200
    ? showScreen(transfer.response)
    : showError(transfer.status === 507 ? 'Out of space' : 'Upload failed', transfer.response?.error);
  transfer.open('POST', address('upload', { name: file.name }));
  transfer.send(file);
}

export const showDetails = (name) => request('GET', 'app', { package: name }, (app) => show({
  kind: 'DETAILS',
  picture: icon(app),
  title: app.label,
  subtitle: subtitleOf(app),
  body: [
    table(app.facts),
    app.permissions.length > 0 && el('h3', {}, 'Permissions'),
    el('ul', { className: 'grants' }, app.permissions.map(({ name, granted }) => el('li', {},
      el('span', { title: name }, name.replace(/^android\.permission\./, '')),
      el('small', { className: granted ? 'ADDED' : '' }, granted ? 'granted' : 'not granted')))),
  ],
  buttons: [
    button('Close', close),
    app.canInstall &&
      button('Install', () => startFlow('install-existing', { package: name }), 'primary'),
    app.canUninstall && button(app.isSystemUpdate ? 'Uninstall updates' : 'Uninstall',
      () => startFlow('uninstall', { package: name }), 'danger'),
  ],
  escape: close,
}));
