import MiniSearch from 'minisearch';

const MOST_RESULTS = 20;
const EXCERPT = 130;

/** `p-map`, `pMap` and `_.pMap()` are one name. */
const keyOf = (name) => name.toLowerCase().replace(/^.*\.|\(.*|[\s-]/g, '');

function excerptOf(text, terms = []) {
  const found = terms.map((term) => text.toLowerCase().indexOf(term)).filter((at) => at >= 0);
  const start = text.lastIndexOf(' ', Math.max(0, (found[0] ?? 0) - 30)) + 1;
  const end = start + EXCERPT;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

/** Gives a function from a query to `{ url, title, label, text }` results, best first. */
export function searchIn({ documents, theirs }) {
  const fullText = new MiniSearch({
    idField: 'url',
    fields: ['title', 'text'],
    searchOptions: { boost: { title: 4 }, prefix: true, fuzzy: 0.15, combineWith: 'AND' },
  });
  fullText.addAll(documents);
  const byUrl = new Map(documents.map((each) => [each.url, each]));
  const resultFor = (url, terms) => ({
    ...byUrl.get(url),
    text: excerptOf(byUrl.get(url).text, terms),
  });

  /** Ours for each of `rows`, the one that most rows lead to first. */
  function oursFor(rows) {
    const leadingTo = (url) => rows.filter(({ ours }) => ours === url);
    return [...new Set(rows.map(({ ours }) => ours).filter(Boolean))]
      .sort((a, b) => leadingTo(b).length - leadingTo(a).length)
      .map((url) => {
        const [{ name }] = leadingTo(url);
        const libraries = leadingTo(url)
          .filter((row) => row.name === name)
          .map(({ library }) => library);
        return { ...resultFor(url), label: `for ${name} in ${[...new Set(libraries)].join(', ')}` };
      });
  }

  return (query) => {
    const key = keyOf(query);
    const names = documents.filter(({ isName }) => isName);
    const rows = theirs.filter(({ name }) => keyOf(name) === key);
    const starts = (name) => key.length > 1 && keyOf(name).startsWith(key);
    const results = [
      ...names.filter(({ title }) => keyOf(title) === key).map(({ url }) => resultFor(url)),
      ...oursFor(rows),
      ...names.filter(({ title }) => starts(title)).map(({ url }) => resultFor(url)),
      ...rows.slice(0, 5).map(({ name, library, row, example }) => ({
        url: row,
        title: name,
        label: `migrating from ${library}`,
        text: excerptOf(example),
      })),
      ...oursFor(theirs.filter(({ name }) => starts(name))).slice(0, 5),
      ...fullText.search(query).map(({ id, terms }) => resultFor(id, terms)),
    ];
    return results
      .filter(({ url }, at) => results.findIndex((result) => result.url === url) === at)
      .slice(0, MOST_RESULTS);
  };
}
