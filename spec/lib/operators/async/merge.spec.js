import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { flatMapConcurrent } from 'hiterator/fn';
import {
  BOOM,
  boom,
  drain,
  naturals,
  silent,
  trackedAsync,
  upTo,
} from '../../../support/sources.js';
import {
  deferred,
  errorOf,
  manual,
  sleep,
  ticks,
  timeline,
  withClock,
} from '../../../support/time.js';

describe('merge and flatMapConcurrent', () => {
  it('close eight sources when the reader leaves after two items', async () => {
    const sources = upTo(8).map((n) => (n % 2 ? silent() : trackedAsync(naturals())));
    expect(
      await aiter
        .merge(...sources)
        .take(2)
        .count(),
    ).to.equal(2);
    expect(sources.map(({ closes }) => closes)).to.deep.equal(Array(8).fill(1));
  });

  it('pull a silent source once, and a busy one at most one item ahead', async () => {
    const [quiet, busy] = [silent(), trackedAsync(naturals())];
    const chain = aiter(quiet).merge(busy);
    expect(await drain(chain, 50)).to.deep.equal(upTo(50));
    await ticks();
    expect([quiet.pulls, busy.pulls <= 51]).to.deep.equal([1, true]);
    await chain.return();
  });

  it('report an error at once, though another input is silent', async () => {
    expect(
      await errorOf(
        aiter(silent())
          .merge(trackedAsync([], { failsAt: 0 }))
          .next(),
      ),
    ).to.equal(BOOM);
  });

  it('start every close at once, and wait for them all', async () => {
    const slow = deferred();
    const [first, second] = [trackedAsync([1]), { next: boom, return: () => slow.promise }];
    let isClosed = false;
    const closing = aiter
      .merge(first, second)
      .return()
      .then(() => (isClosed = true));
    await ticks();
    expect([first.closes, isClosed]).to.deep.equal([1, false]);
    slow.resolve({});
    await closing;
  });

  it('read as many inner sources at once as allowed, slow mappers included', async () => {
    const { calls, callback } = manual();
    const chain = aiter(trackedAsync(naturals())).flatMapConcurrent(callback, { concurrency: 3 });
    const first = chain.next();
    await ticks();
    expect(calls).to.have.length(3);
    calls[0].resolve([]);
    calls[2].resolve(silent(['c']));
    expect([(await first).value, await ticks(), calls.length]).to.deep.equal(['c', undefined, 4]);
    await chain.return();
  });
});

describe('flatMapConcurrent', () => {
  it('gives each call a signal, which aborts unless its source ends by itself', async () => {
    const signals = [];
    const mapper = (inner, _index, { signal }) => signals.push(signal) && inner;
    const iterator = flatMapConcurrent(mapper, { concurrency: 2 })(trackedAsync([[], silent([1])]));
    await iterator.next();
    await ticks();
    expect(signals.map(({ aborted }) => aborted)).to.deep.equal([false, false]);
    await iterator.return();
    expect(signals.map(({ aborted }) => aborted)).to.deep.equal([false, true]);
  });
});

describe('combineLatest', () => {
  const times = fc.uniqueArray(fc.nat(9), { minLength: 1, maxLength: 4 });

  it('gives the newest of each input at every item, from when each has one until all have ended', () =>
    fc.assert(
      fc.asyncProperty(fc.array(times, { minLength: 1, maxLength: 3 }), (lists) =>
        withClock(async (clock) => {
          // No two inputs share a time.
          const inputs = lists.map((list, at) =>
            list.map((time) => time * 10 + at + 1).sort((a, b) => a - b),
          );
          const [first, ...others] = inputs.map((input) =>
            aiter(input).tap((time) => sleep(time - clock.now)),
          );
          const expected = inputs
            .flat()
            .sort((a, b) => a - b)
            .map((now) => [now, inputs.map((input) => input.filter((time) => time <= now).pop())])
            .filter(([, row]) => !row.includes(undefined));
          expect(await timeline(clock, first.combineLatest(...others))).to.deep.equal(expected);
        })(),
      ),
    ));

  it('takes null and undefined as items, and ends beside a silent input if another is empty', async () => {
    expect(await aiter([undefined]).combineLatest([null]).toArray()).to.deep.equal([
      [undefined, null],
    ]);
    expect(await aiter(silent()).combineLatest([]).toArray()).to.deep.equal([]);
  });
});

describe('A pull from inside the next of an input of merge', () => {
  for (const at of upTo(4))
    it(`at call ${at} gets an item as any other pull`, async () => {
      const pulls = [];
      const pull = () => pulls.push(chain.next());
      const pulling = (items, calls = 0) => ({
        async next() {
          if (calls++ === at) pull();
          return { done: items.length === 0, value: items.shift() };
        },
      });
      const chain = aiter(pulling([1, 2, 3])).merge(pulling([4, 5, 6]), pulling([7, 8, 9]));
      for (const _round of upTo(6)) await (pull(), pull(), ticks(200));
      const items = (await Promise.all(pulls)).flatMap(({ value }) => value ?? []);
      expect(items.sort()).to.deep.equal([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    });
});
