// Runs one program. The page makes a new worker for each run, and can end it whatever it is doing.
import deepEqual from 'deep-eql';
import { load } from './library.js';
import { fail, log, print, textOf } from './report.js';
import { watchFunctions, watchLoop, watchMethods } from './watch.js';

const HEARTBEAT_MS = 500;
const MOST_SHOWN = 100;
const AsyncFunction = (async () => {}).constructor;

function isAsStated(value, stated) {
  try {
    return deepEqual(value, stated());
  } catch {
    return false;
  }
}

/** What compiled code calls. */
const playground = {
  check(value, line, claim, stated) {
    print('result', () => textOf(value), { line, claim, holds: isAsStated(value, stated) });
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

const importEntry = (name) =>
  name === 'hiterator/fn' ? watchFunctions(load(name), CONSUMERS) : load(name);

for (const level of ['log', 'info', 'warn', 'error', 'debug']) console[level] = log;
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  fail(event.reason);
});
addEventListener('error', (event) => {
  event.preventDefault();
  fail(event.error);
});
watchMethods(CONSUMERS);

async function run({ data: body }) {
  setInterval(() => postMessage({ type: 'heartbeat' }), HEARTBEAT_MS);
  try {
    await new AsyncFunction('require', 'exports', '$playground', body)(importEntry, {}, playground);
  } catch (error) {
    fail(error);
  }
  postMessage({ type: 'done' });
}

addEventListener('message', run, { once: true });
