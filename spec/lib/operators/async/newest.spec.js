import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { create, latest, switchMap } from 'hiterator/fn';
import { BOOM, boom, drain, END, silent, trackedAsync } from '../../../support/sources.js';
import {
  deferred,
  errorOf,
  manual,
  sleep,
  ticks,
  timed,
  timeline,
  withClock,
} from '../../../support/time.js';

function pushable() {
  let producer;
  return [create((given) => void (producer = given)), producer];
}

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

describe('switchMap', () => {
  // Items come at even times and results at odd ones, so that there are no ties.
  const gaps = fc.array(
    fc.integer({ min: 1, max: 5 }).map((n) => n * 2),
    { maxLength: 6 },
  );

  it('gives the results that come before the next item, and aborts the other calls', () =>
    fc.assert(
      fc.asyncProperty(gaps, fc.constantFrom(1, 3, 5, 7), (items, wait) =>
        withClock(async (clock) => {
          const signals = [];
          const mapper = (_item, index, { signal }) => signals.push(signal) && sleep(wait, index);
          const isKept = items.map((_, index) => !(items[index + 1] < wait));
          expect(await timeline(clock, aiter(switchMap(mapper)(timed(items))))).to.deep.equal(
            items
              .map((_, index) => [sum(items.slice(0, index + 1)) + wait, index])
              .filter((_, index) => isKept[index]),
          );
          expect(signals.map(({ aborted }) => !aborted)).to.deep.equal(isKept);
        })(),
      ),
      { numRuns: 30 },
    ));

  it('closes the source before, drops its waiting item, and ignores a close that fails', async () => {
    const [source, { push, end }] = pushable();
    const first = trackedAsync([1, 2, 3], { failsToClose: true });
    const iterator = switchMap((inner) => inner)(source);
    push(first);
    expect(await drain(iterator, 1)).to.deep.equal([1]);
    await ticks();
    push([4]);
    end();
    await ticks();
    expect([first.closes, await drain(iterator)]).to.deep.equal([1, [4]]);
  });

  it('drops the error of an earlier call, and closes a source that it gives late', async () => {
    const { calls, callback } = manual();
    const reading = drain(switchMap(callback)(trackedAsync([1, 2, 3])));
    await ticks();
    const late = trackedAsync([1]);
    calls[0].reject(BOOM);
    calls[1].resolve(late);
    calls[2].resolve(['kept']);
    expect([await reading, late.closes]).to.deep.equal([['kept'], 1]);
  });

  it('closes the other side at an error of the current source, or of the input', async () => {
    const input = silent([1]);
    expect([await errorOf(drain(switchMap(boom)(input))), input.closes]).to.deep.equal([BOOM, 1]);

    const [source, { push, fail }] = pushable();
    const inner = silent();
    const failing = errorOf(drain(switchMap(() => inner)(source)));
    push(1);
    await ticks();
    fail(BOOM);
    expect([await failing, inner.closes]).to.deep.equal([BOOM, 1]);
  });

  it('waits, at its end, for an earlier source that is still closing', async () => {
    const [source, { push, end }] = pushable();
    const cleaning = deferred();
    const iterator = switchMap((inner) => inner)(source);
    push(aiter([1, 2, 3]).finally(() => cleaning.promise));
    await iterator.next();
    await ticks();
    push([]);
    end();
    await ticks();
    const last = iterator.next();
    expect(await Promise.race([last, ticks().then(() => 'waiting')])).to.equal('waiting');
    cleaning.resolve();
    expect(await last).to.deep.equal(END);
  });
});

describe('latest', () => {
  it(
    'gives a slow reader the newest item, and always the last',
    withClock(async (clock) => {
      const chain = aiter(latest()(aiter(timed([10, 10, 10, 10, 10])).map((_, index) => index)));
      expect(await timeline(clock, chain, 25)).to.deep.equal([
        [10, 0],
        [35, 2],
        [60, 4],
      ]);
    }),
  );

  it(
    'gives the newest item before an error',
    withClock(async (clock) => {
      const chain = aiter(latest()(timed([1, 2, 3], BOOM)));
      expect(await timeline(clock, chain, 20)).to.deep.equal([
        [1, 1],
        [21, 3],
        [41, BOOM],
      ]);
    }),
  );
});
