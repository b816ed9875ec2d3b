import { element } from './element.js';
import { searchIn } from './search.js';

/** By a script tag, since a page from file:// cannot fetch. */
const loadSearch = (root) =>
  new Promise((onload, onerror) => {
    document.head.append(
      element('script', { src: new URL('assets/search-index.js', root), onload, onerror }),
    );
  }).then(() => searchIn(globalThis.searchIndex));

export function startSearchBox(root) {
  const input = document.querySelector('#searchInput');
  const list = document.querySelector('#searchResults');
  const box = input.parentElement;
  let loading;

  const itemFor = ({ url, title, label, text }) =>
    element(
      'li',
      {},
      element(
        'a',
        { href: new URL(url, root) },
        element('b', {}, title),
        element('i', {}, label),
        element('span', {}, text),
      ),
    );

  async function update() {
    const search = await (loading ??= loadSearch(root));
    const query = input.value.trim();
    const items = query ? search(query).map(itemFor) : [];
    list.replaceChildren(
      ...(items.length > 0 ? items : [element('li', { className: 'note' }, 'Nothing found.')]),
    );
    list.hidden = !query;
  }

  input.addEventListener('focus', update);
  input.addEventListener('input', update);
  box.addEventListener('keydown', async (event) => {
    const stops = [input, ...list.querySelectorAll('a')];
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (move) {
      event.preventDefault();
      stops[stops.indexOf(event.target) + move]?.focus();
    } else if (event.key === 'Escape') {
      event.target.blur();
      list.hidden = true;
    } else if (event.key === 'Enter' && event.target === input) {
      await update();
      list.querySelector('a')?.click();
    }
  });
  document.addEventListener('click', ({ target }) => {
    if (target !== input) list.hidden = true;
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target.closest('input, [contenteditable]')) return;
    event.preventDefault();
    input.focus();
  });
}
