// Runs one program. The page makes a new worker for each run, and can end it whatever it is doing.
import deepEqual from 'deep-eql';
import { describeError, PROGRAM_URL } from './errors.js';
import { load } from './library.js';
import { fail, formatted, log, print, textOf } from './report.js';
import { tableOf } from './table.js';
import { watchFunctions, watchLoop, watchMethods } from './watch.js';

const HEARTBEAT_MS = 500;
const MOST_SHOWN = 100;

function isAsStated(value, stated) {
  try {
    return deepEqual(value, stated());
  } catch {
    return false;
  }
}

const importEntry = (name) =>
  name === 'hiterator/fn' ? watchFunctions(load(name), CONSUMERS) : load(name);

/** What compiled code calls. */
const playground = {
  /** Gives one export of an entry, or with no `name` all. Imports are hoisted, so an error needs its line. */
  load(entry, programLine, name) {
    try {
      const exported = importEntry(entry);
      if (name === undefined) return exported;
      if (Object.hasOwn(exported, name)) return exported[name];
      throw new SyntaxError(`'${entry}' has no export named '${name}'`);
    } catch (error) {
      throw Object.assign(error, { programLine });
    }
  },

  check(value, line, claim, stated) {
    print('result', () => textOf(value), { line, claim, holds: isAsStated(value, stated) });
    return value;
  },

  /** A comment after `console.log` may state the value or the printed text. */
  checkingLog:
    (line, claim, stated) =>
    (...args) => {
      const text = formatted(args);
      const holds = text === claim || (args.length === 1 && isAsStated(args[0], stated));
      print('result', () => text, { line, claim, holds });
    },

  /** A chain that nothing has read is read here. */
  async show(given, line) {
    const value = await given;
    const { aiter, iter, isIterator } = load('hiterator');
    const result = (shown) => print('result', () => textOf(shown), { line });
    if (value?.[Symbol.asyncIterator]) {
      for await (const item of watchLoop(aiter(value), `line ${line}`)) result(item);
    } else if (isIterator(value) || textOf(value) === 'Iterable {}') {
      const items = iter(value)
        .take(MOST_SHOWN + 1)
        .toArray();
      result(items.slice(0, MOST_SHOWN));
      if (items.length > MOST_SHOWN)
        print('note', () => `Only the first ${MOST_SHOWN} items were read.`);
    } else if (value !== undefined) result(value);
  },

  loop: (source, line) => watchLoop(source, `for await, line ${line}`),
};

for (const level of ['log', 'info', 'warn', 'error', 'debug', 'dir']) console[level] = log;
console.table = (data, columns) => print('log', () => tableOf(data, columns) ?? formatted([data]));
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  fail(describeError(event.reason));
});
addEventListener('error', (event) => {
  event.preventDefault();
  fail(describeError(event.error));
});
watchMethods(CONSUMERS);

async function run({ data: body }) {
  setInterval(() => postMessage({ type: 'heartbeat' }), HEARTBEAT_MS);
  try {
    const program = `async (require, exports, $playground) => {${body}\n}\n//# sourceURL=${PROGRAM_URL}`;
    await (0, eval)(program)(importEntry, {}, playground);
  } catch (error) {
    fail(describeError(error));
  }
  postMessage({ type: 'done' });
}

addEventListener('message', run, { once: true });
