import MiniSearch from 'minisearch';
import { isStopWord, termOf, wordsOf } from './terms.js';

const MOST_RESULTS = 20;
const MOST_ROWS = 5;
const EXCERPT = 130;
/** A whole guide answers more questions than its sections do, and a type fewer. */
const WEIGHTS = { guide: 1.5, type: 0.3 };

/** `p-map`, `pMap` and `_.pMap()` are one name. */
const keyOf = (name) => name.toLowerCase().replace(/^.*\.|\(.*|[\s?-]/g, '');

function excerptOf(text, terms = []) {
  const found = terms.map((term) => text.toLowerCase().indexOf(term)).filter((at) => at >= 0);
  const start = text.lastIndexOf(' ', Math.max(0, (found[0] ?? 0) - 30)) + 1;
  const end = start + EXCERPT;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

function fullTextOf(documents) {
  const index = new MiniSearch({
    idField: 'url',
    fields: ['title', 'summary', 'text', 'aliases'],
    storeFields: ['label'],
    tokenize: wordsOf,
    processTerm: termOf,
    searchOptions: {
      boost: { title: 3, summary: 2 },
      boostDocument: (_url, _term, { label }) => WEIGHTS[label] ?? 1,
      // Only the last word can be unfinished.
      prefix: (_term, at, terms) => at === terms.length - 1,
      fuzzy: (term) => term.length > 5 && 1,
    },
  });
  index.addAll(documents);
  return index;
}

/** Gives a function from a query to `{ url, title, label, text }` results, best first. */
export function searchIn({ documents, theirs }) {
  const fullText = fullTextOf(documents);
  const names = documents.filter(({ isName }) => isName);
  const byUrl = new Map(documents.map((each) => [each.url, each]));
  const resultFor = (url, terms) => ({
    ...byUrl.get(url),
    text: excerptOf(byUrl.get(url).text, terms),
  });
  const rowResult = ({ name, library, row, example }) => ({
    url: row,
    title: name,
    label: `migrating from ${library}`,
    text: excerptOf(example),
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

  /** The rows for a query that has a library and one of its names, as "uniqBy in lodash" has. */
  function rowsOfLibrary(query) {
    const words = query.split(/\s+/).filter((word) => !isStopWord(word));
    return theirs.filter(
      ({ name, library }) =>
        words.length > 1 &&
        words.some((word) => keyOf(word) === keyOf(name)) &&
        words.some((word) => keyOf(word) === keyOf(library)),
    );
  }

  function byName(query) {
    const key = keyOf(query);
    const starts = (name) => key.length > 1 && keyOf(name).startsWith(key);
    // A type is often named after an option, and "concurrency" asks for the option.
    const meant = names.filter(({ label }) => label !== 'type' || /^[A-Z]/.test(query));
    const named = (matches) =>
      meant.filter(({ title }) => matches(title)).map(({ url }) => resultFor(url));
    const rows = [...theirs.filter(({ name }) => keyOf(name) === key), ...rowsOfLibrary(query)];
    const whole = [...named((title) => keyOf(title) === key), ...oursFor(rows)];
    const rowResults = rows.slice(0, MOST_ROWS).map(rowResult);
    return [
      // Where no one method does the job, the row shows what does.
      ...(whole.length > 0 ? whole : rowResults),
      ...named(starts),
      ...rowResults,
      ...oursFor(theirs.filter(({ name }) => starts(name))).slice(0, MOST_ROWS),
    ];
  }

  return (query) => {
    const inText = fullText.search(query).slice(0, MOST_RESULTS);
    const results = [...byName(query), ...inText.map(({ id, terms }) => resultFor(id, terms))];
    return results
      .filter(({ url }, at) => results.findIndex((result) => result.url === url) === at)
      .slice(0, MOST_RESULTS);
  };
}
