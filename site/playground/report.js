// What the worker tells the page. All of it is text, and it is capped, so that endless code cannot flood the page.
import { formatWithOptions, inspect } from 'node-inspect-extracted';

const MOST_LINES = 300;
const MOST_CHARACTERS = 5000;
const STYLE = { depth: 6, breakLength: 60 };

const cut = (text) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text);

export const textOf = (value) => cut(inspect(value, STYLE));

let lines = 0;

/** `text` is a function, so that a line past the cap costs nothing. */
export function print(kind, text, details) {
  lines++;
  if (lines <= MOST_LINES) postMessage({ type: 'line', kind, text: cut(text()), ...details });
  else if (lines === MOST_LINES + 1)
    postMessage({
      type: 'line',
      kind: 'note',
      text: `Only the first ${MOST_LINES} lines are shown.`,
    });
}

export const formatted = (args) => formatWithOptions(STYLE, ...args);

export const log = (...args) => print('log', () => formatted(args));

export const fail = ({ text, line }) => postMessage({ type: 'failure', text: cut(text), line });
