import { element } from './element.js';
import { searchIn } from './search.js';

/** By a script tag, since a page from file:// cannot fetch. */
const loadSearch = (root) =>
  new Promise((onload, onerror) => {
    document.head.append(
      element('script', { src: new URL('assets/search-index.js', root), onload, onerror }),
    );
  }).then(() => searchIn(globalThis.searchIndex));

const noteOf = (text) => element('li', { className: 'note' }, text);

export function startSearchBox(root) {
  const input = document.querySelector('#searchInput');
  const list = document.querySelector('#searchResults');
  const box = input.parentElement;
  let loading;
  let isWanted = false;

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

  /** Gives nothing if the index did not load. The next call tries again. */
  const load = () =>
    (loading ??= loadSearch(root).catch(() => {
      loading = undefined;
    }));

  function itemsFor(search, query) {
    if (!search) return [noteOf('The search index did not load. Press Enter to try again.')];
    const results = search(query);
    return results.length > 0 ? results.map(itemFor) : [noteOf('Nothing found.')];
  }

  async function open() {
    isWanted = true;
    const search = await load();
    const query = input.value.trim();
    list.replaceChildren(...(query ? itemsFor(search, query) : []));
    list.hidden = !query || !isWanted;
  }

  function close() {
    isWanted = false;
    list.hidden = true;
  }

  input.addEventListener('focus', load);
  input.addEventListener('input', open);
  box.addEventListener('keydown', async (event) => {
    const stops = [input, ...list.querySelectorAll('a')];
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (move) {
      event.preventDefault();
      if (list.hidden) open();
      else stops[stops.indexOf(event.target) + move]?.focus();
    } else if (event.key === 'Escape' && !list.hidden) {
      // Or else the browser would clear the query, and the menu would close too.
      event.preventDefault();
      input.focus();
      close();
    } else if (event.key === 'Enter' && event.target === input) {
      await open();
      list.querySelector('a')?.click();
    }
  });
  document.addEventListener('click', ({ target }) => (target === input ? open() : close()));
  document.addEventListener('focusin', ({ target }) => {
    if (!box.contains(target)) close();
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target.closest('input, [contenteditable]')) return;
    event.preventDefault();
    input.focus();
  });
}
