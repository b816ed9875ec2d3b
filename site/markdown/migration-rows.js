// A row of a migration table pairs another library's names, or a call of one, with an example of ours.
import GithubSlugger from 'github-slugger';
import { findEntry } from '../reference/api.js';
import { elementsOf, ourCalls, STARTERS, theirCalls } from './calls.js';
import { codeSpans, tableRows } from './tables.js';

/** These end an example only so that it has a result. */
const PLAIN_CONSUMERS = ['toArray', 'join', 'first', 'next', 'consume'];

/** The call that has their name, or else the only one that is not plain and that theirs does not make too. */
function entryMeant([name, ...after], calls) {
  const isPlain = (entry) => [...STARTERS, ...PLAIN_CONSUMERS, ...after].includes(entry.name);
  const isOfPromise = (entry, at) =>
    entry.name === 'catch' && PLAIN_CONSUMERS.includes(calls[at - 1]?.name);
  const candidates = calls.filter((entry, at) => !isPlain(entry) && !isOfPromise(entry, at));
  const only = candidates.length > 1 ? undefined : (candidates[0] ?? calls.at(-1));
  return calls.find((entry) => entry.name === name) ?? only;
}

/** Several of theirs beside as many chains of ours go in pairs. */
function callsFor(at, count, ours) {
  const chains = elementsOf(ours).map(ourCalls);
  return chains.length === count && chains.every((calls) => calls.length > 0)
    ? chains[at]
    : ourCalls(ours);
}

/** A difference may spell one out, as in "`skipLast(n)` is `drop(-n)`". */
const spelledOut = (name, difference) =>
  findEntry(
    [...difference.matchAll(/`(\w+)[^`]*` is `(\w+)\(/g)].find(
      ([, theirs]) => theirs === name,
    )?.[2],
  );

/** For each span, its name and the calls after it. In "`a()` on `b`", `b` is only an input. */
function namesIn(cell) {
  const isInput = (span) => / on $/.test(cell.children[cell.children.indexOf(span) - 1]?.content);
  return codeSpans(cell)
    .filter((span) => !isInput(span))
    .map(
      ({ content }) =>
        content.match(/^(?:[\w$]+[.#])*([a-z$][\w$]*)$/i)?.slice(1) ??
        theirCalls(content.replace(/^new /, '')),
    )
    .filter((names) => names.length > 0);
}

export function migrationRows(tokens) {
  const slugger = new GithubSlugger();
  return tableRows(tokens)
    .filter(({ header, cells }) => header[0] === 'Theirs' && codeSpans(cells[1]).length > 0)
    .map(({ token, cells }) => {
      const [ours, result] = [cells[1], cells[2]].map((cell) => codeSpans(cell)[0]?.content);
      const names = namesIn(cells[0]).map((each, at, all) => ({
        name: each[0],
        entry:
          spelledOut(each[0], cells[3].content) ?? entryMeant(each, callsFor(at, all.length, ours)),
      }));
      const id = slugger.slug(`row-${names[0]?.name ?? 'other'}`);
      return { token, cells, id, names, example: `${ours}; // => ${result}` };
    });
}
