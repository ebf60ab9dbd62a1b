// What the other modules share: building elements, and asking the server.

export const byId = (id) => document.getElementById(id);

/** Makes an element. A string among the children becomes text, never markup. */
export function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(Boolean));
  return element;
}

export const address = (path, query) => `/api/${path}?${new URLSearchParams(query)}`;

export async function ask(method, path, query) {
  let response;
  try {
    response = await fetch(address(path, query), { method });
  } catch {
    throw new Error('The device does not answer. Is pmsim serve still running?');
  }
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** An app's bitmap or, where there is none to draw, its initial in a colour of its own. */
export function icon(app, source = installedIcon(app)) {
  const initial = el('span', { className: 'icon initial', ariaHidden: 'true' },
    (app.label.match(/[\p{L}\p{N}]/u)?.[0] ?? '?').toUpperCase());
  const hue = [...app.package].reduce((sum, c) => (sum * 31 + c.codePointAt(0)) % 359, 7);
  initial.style.setProperty('--hue', hue);
  if (!app.hasIcon) return initial;
  const image = el('img', { className: 'icon', alt: '', src: source, draggable: false });
  image.addEventListener('error', () => image.replaceWith(initial));
  return image;
}

const installedIcon = (app) =>
  address('icon', { package: app.package, activity: app.activity ?? '', stamp: app.stamp });

let toastTimer;

export function toast(text) {
  byId('toast').textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId('toast').replaceChildren(), 5000);
}
