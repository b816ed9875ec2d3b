import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { outcomeOf, sleep, withWholeClock } from '../support/time.js';
import { ADAPTERS, rowsOf } from './table.js';

/** Each can never take effect in these runs. An operator ignores those that it does not have. */
const IDLE_OPTIONS = {
  timeout: 60_000,
  rate: { count: 999, ms: 60_000 },
  weight: (_item, index) => index,
  retry: { times: 3, when: () => false },
  drain: true,
  finishLoad: true,
  stableAfter: 60_000,
  perKey: { key: (_item, index) => index, rate: { count: 1, ms: 60_000 } },
  fallback: (error) => {
    throw error;
  },
  signal: new AbortController().signal,
  until: new AbortController().signal,
};

const cases = fc.record({
  calls: fc.array(
    fc.record({
      gap: fc.nat(3),
      takes: fc.option(fc.nat(9), { nil: undefined }),
      fails: fc.nat(4).map((n) => n === 0),
      obeysSignal: fc.boolean(),
    }),
    { maxLength: 6 },
  ),
  inputFails: fc.boolean(),
  idle: fc.subarray(Object.entries(IDLE_OPTIONS), { minLength: 1 }).map(Object.fromEntries),
});

/** A call that takes no time at all answers without a promise. */
function perform({ takes, fails, obeysSignal }, index, { signal }) {
  const answer = () => {
    if (fails) throw `call ${index}`;
    return index;
  };
  if (takes === undefined) return answer();
  return new Promise((resolve, reject) => {
    if (obeysSignal) signal.addEventListener('abort', () => reject('aborted'));
    sleep(takes * 10 + index)
      .then(answer)
      .then(resolve, reject);
  });
}

async function eventsOf(start) {
  const events = [];
  await withWholeClock(async (clock) => {
    const reading = outcomeOf(start().forEach((item) => events.push(item)));
    await clock.runAllAsync();
    events.push(await reading);
  })();
  return events;
}

function itHolds(title, start) {
  it(title, () =>
    fc.assert(
      fc.asyncProperty(cases, async (given) => {
        expect(await eventsOf(() => start(given, given.idle))).to.deep.equal(
          await eventsOf(() => start(given, {})),
        );
      }),
      { numRuns: 100 },
    ),
  );
}

async function* inputOf({ calls, inputFails }) {
  for (const call of calls) yield call.gap > 0 ? sleep(call.gap * 10, call) : call;
  if (inputFails) throw 'input';
}

describe('An option that never takes effect changes no item, error or order', () => {
  for (const { name, title, signals } of rowsOf(ADAPTERS).filter((row) => row.signals?.options)) {
    const options = {
      ...signals.options,
      timeout: undefined,
      retry: undefined,
      perKey: undefined,
      buffer: 2,
    };
    itHolds(`in ${title}`, (given, idle) =>
      aiter(inputOf(given))[name](perform, { ...options, ...idle }),
    );
  }

  itHolds('in paginate', ({ calls }, idle) => {
    const load = async (page, context) =>
      page < calls.length
        ? { items: [await perform(calls[page], page, context)], next: page + 1 }
        : { items: [] };
    return aiter.paginate(load, { start: 0, ...idle });
  });

  itHolds('in reconnect', (given, idle) => {
    const open = () => aiter(inputOf(given)).mapConcurrent(perform, { concurrency: 2 });
    return aiter.reconnect(open, { retry: 0, ...idle });
  });

  itHolds('nor does a step that never does', (given, idle) => {
    const chain = aiter(inputOf(given)).mapConcurrent(perform, { concurrency: 3 });
    const { signal } = new AbortController();
    return idle.timeout ? chain.timeout(idle.timeout).takeUntil(signal).withSignal(signal) : chain;
  });
});
