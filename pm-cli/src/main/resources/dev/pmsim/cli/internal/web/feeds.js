// The two panels beside the launcher.

import { byId, el } from './dom.js';

const MAX_LINES = 1000;
const MAX_BATCHES = 30;
const SIGNS = { ADDED: '+', CHANGED: '~', REMOVED: '−' };

const clock = (time) => el('time', {}, new Date(time).toLocaleTimeString('en-GB'));

export function addLogLines(lines) {
  if (lines.length === 0) return;
  const log = byId('log');
  const following = log.scrollHeight - log.scrollTop - log.clientHeight < 24;
  log.append(...lines.map((line) => filtered(
    el('div', { className: `line priority-${line.priority}` },
      clock(line.time), ' ',
      el('b', {}, line.priority), ' ',
      el('span', {}, el('i', {}, line.tag), ' ', line.message)))));
  while (log.childElementCount > MAX_LINES) log.firstChild.remove();
  if (following) log.scrollTop = log.scrollHeight;
}

function filtered(line) {
  line.hidden = !line.textContent.toLowerCase().includes(byId('log-filter').value.toLowerCase());
  return line;
}

byId('log-filter').addEventListener('input', () => [...byId('log').children].forEach(filtered));

export function addChanges(batches) {
  const changes = byId('changes');
  for (const batch of batches) {
    const more = batch.count - batch.files.length;
    changes.prepend(el('details', { className: 'batch', open: true },
      el('summary', {},
        el('strong', {}, batch.title),
        el('span', {}, batch.count === 1 ? '1 path' : `${batch.count} paths`),
        clock(batch.time)),
      el('ul', {},
        batch.files.map(fileRow),
        more > 0 && el('li', { className: 'more' }, `and ${more} more`))));
    changes.scrollTop = 0;
  }
  while (changes.childElementCount > MAX_BATCHES) changes.lastChild.remove();
}

function fileRow(file) {
  return el('li', {},
    el('b', { className: file.kind, role: 'img', ariaLabel: file.kind.toLowerCase() },
      SIGNS[file.kind]),
    el('span', {}, file.path),
    el('small', {}, file.owner));
}
