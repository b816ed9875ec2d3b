import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';

import { BOOM, boom, END, upTo } from '../../support/sources.js';
import {
  errorOf,
  manual,
  sleep,
  ticks,
  timeline,
  withClock,
  withWholeClock,
} from '../../support/time.js';

const calling = (items, mapper, options) =>
  aiter(items).mapConcurrent(mapper, { concurrency: 1, ...options });

/** Fails with the number of its attempt, and notes when each began. */
const failing =
  (clock, starts) =>
  (_item, _index, { attempt }) => {
    starts.push(clock.now);
    throw attempt;
  };

describe("mapConcurrent's retry", () => {
  it('counts attempts from 1, with or without it', async () => {
    const attempt = (_item, _index, context) => context.attempt;
    expect(await calling([0], attempt).first()).to.equal(1);
    expect(await calling([0], attempt, { retry: 1 }).first()).to.equal(1);
  });

  it(
    'doubles its delay from 100 ms to 30 s, less jitter, and reports the last error',
    withClock(async (clock) => {
      const starts = [];
      const [[, error]] = await timeline(
        clock,
        calling([0], failing(clock, starts), { retry: 11 }),
      );
      expect(error).to.equal(12);
      const shares = upTo(11).map(
        (at) => (starts[at + 1] - starts[at]) / Math.min(100 * 2 ** at, 30_000),
      );
      for (const share of shares) expect(share).to.be.within(0.5, 1);
      expect(new Set(shares).size).to.be.above(1);
    }),
  );

  it(
    'asks when and delay, which may be async',
    withClock(async (clock) => {
      const starts = [];
      const retry = {
        times: 9,
        when: async (error, attempt) => error + attempt < 6,
        delay: async (attempt, error) => attempt * 100 + error,
      };
      expect(await timeline(clock, calling([0], failing(clock, starts), { retry }))).to.deep.equal([
        [303, 3],
      ]);
      expect(starts).to.deep.equal([0, 101, 303]);
    }),
  );

  it('retries at once after a delay that is past', async () => {
    const mapper = (_item, _index, { attempt }) => (attempt < 2 ? boom() : attempt);
    expect(await calling([0], mapper, { retry: { times: 1, delay: () => -5 } }).first()).to.equal(
      2,
    );
  });

  it("names a delay that is no time, with the call's error as its cause", async () => {
    for (const [ms, Kind] of [
      [NaN, RangeError],
      [Infinity, RangeError],
      ['5', TypeError],
    ]) {
      const error = await errorOf(
        calling([0], boom, { retry: { times: 1, delay: () => ms } }).next(),
      );
      expect(error).to.be.instanceOf(Kind).with.property('cause', BOOM);
      expect(error.message).to.include('mapConcurrent: retry.delay must be');
    }
  });

  it('gives each attempt a signal of its own, in paginate too, and aborts the one before', async () => {
    const retry = { times: 2, delay: 0 };
    for (const start of [
      (load) => aiter.paginate(load, { retry }),
      (load) => calling([0], (item, _index, context) => load(item, context), { retry }),
    ]) {
      const signals = [];
      await start((_item, { signal }) =>
        signals.push(signal) < 3 ? boom() : { items: [1] },
      ).first();
      expect(signals.map(({ aborted }) => aborted)).to.deep.equal([true, true, false]);
    }
  });

  it(
    'keeps its slot while it waits',
    withClock(async (clock) => {
      const mapper = (item, _index, { attempt }) => (item === 0 && attempt === 1 ? boom() : item);
      const chain = calling([0, 1], mapper, { retry: { times: 1, delay: 50 }, ordered: false });
      expect(await timeline(clock, chain)).to.deep.equal([
        [50, 0],
        [50, 1],
      ]);
    }),
  );

  it(
    "ends at a close, and at another call's failure",
    withClock(async (clock) => {
      const starts = [];
      const chain = calling([0], failing(clock, starts), { retry: 5 });
      const pull = chain.next();
      await ticks();
      expect([await chain.return(), await pull, starts]).to.deep.equal([END, END, [0]]);

      const retry = { times: 5, delay: 1000, when: (error) => error !== BOOM };
      const mapper = (item) => (item === 0 ? Promise.reject('passing') : sleep(10).then(boom));
      expect(
        await timeline(clock, calling([0, 1], mapper, { concurrency: 2, retry })),
      ).to.deep.equal([[10, BOOM]]);
    }),
  );
});

describe("mapConcurrent's rate", () => {
  const cases = fc.record({
    count: fc.integer({ min: 1, max: 4 }),
    concurrency: fc.integer({ min: 1, max: 6 }),
    calls: fc.array(fc.record({ ms: fc.integer({ min: 1, max: 60 }), failures: fc.nat(2) }), {
      maxLength: 10,
    }),
  });

  it('is never passed in any span, retries included', () =>
    fc.assert(
      fc.asyncProperty(cases, ({ count, concurrency, calls }) =>
        withWholeClock(async (clock) => {
          const starts = [];
          const mapper = async ({ ms, failures }, index, { attempt }) => {
            starts.push(clock.now);
            await sleep(ms);
            return attempt > failures ? index : boom();
          };
          const options = { concurrency, rate: { count, ms: 50 }, retry: { times: 2, delay: 3 } };
          const events = await timeline(clock, calling(calls, mapper, options));
          expect(events.map(([, index]) => index)).to.deep.equal(upTo(calls.length));
          for (let at = count; at < starts.length; at++)
            expect(starts[at] - starts[at - count]).to.be.at.least(50);
        })(),
      ),
      { numRuns: 30 },
    ));

  for (const [title, withFakes] of Object.entries({ withClock, withWholeClock })) {
    it(
      `is reached in full, ${title}`,
      withFakes(async (clock) => {
        const chain = calling(upTo(5), () => clock.now, { rate: { count: 2, ms: 100 } });
        expect((await timeline(clock, chain)).map(([, start]) => start)).to.deep.equal([
          0, 0, 100, 100, 200,
        ]);
      }),
    );
  }

  it(
    'starts no waiting call after a close, and leaves no timer',
    withClock(async () => {
      const { calls, callback } = manual();
      const chain = calling(upTo(5), callback, { concurrency: 5, rate: { count: 2, ms: 100 } });
      chain.next();
      await ticks();
      await chain.return();
      await ticks();
      expect(calls).to.have.length(2);
    }),
  );
});

describe("mapConcurrent's timeout", () => {
  it(
    'aborts and fails each attempt, though the callback ignores its signal',
    withClock(async (clock) => {
      const { calls, callback } = manual();
      const chain = calling([0], callback, { timeout: 20, retry: { times: 1, delay: 5 } });
      const [[time, error]] = await timeline(clock, chain);
      expect([time, error.name]).to.deep.equal([45, 'TimeoutError']);
      expect(calls.map(({ signal }) => signal.reason.name)).to.deep.equal([
        'TimeoutError',
        'TimeoutError',
      ]);
      calls[0].reject(BOOM);
    }),
  );

  it(
    'still delivers earlier results after a failure, and still times their calls',
    withClock(async (clock) => {
      const mapper = (ms) =>
        ms === 0 ? new Promise(() => {}) : sleep(ms).then(() => (ms === 10 ? boom() : ms));
      expect(
        await timeline(clock, calling([50, 0, 10], mapper, { concurrency: 3, timeout: 60 })),
      ).to.deep.equal([
        [50, 50],
        [60, BOOM],
      ]);
    }),
  );

  it(
    'does not count the wait for the rate, nor abort a result afterwards',
    withWholeClock(async (clock) => {
      const mapper = (_item, _index, { signal }) => sleep(5, signal);
      const events = await timeline(
        clock,
        calling([0, 1], mapper, { timeout: 20, rate: { count: 1, ms: 100 } }),
      );
      expect(events.map(([time, signal]) => [time, signal.aborted])).to.deep.equal([
        [5, false],
        [105, false],
      ]);
    }),
  );

  it(
    'leaves no timer at a close, which aborts running and undelivered calls',
    withClock(async () => {
      const { calls, callback } = manual();
      const chain = calling([0, 1], callback, { concurrency: 2, timeout: 20 });
      chain.next();
      await ticks();
      calls[1].resolve();
      await ticks();
      await chain.return();
      expect(calls.map(({ signal }) => signal.aborted)).to.deep.equal([true, true]);
    }),
  );
});

describe("mapConcurrent's settle", () => {
  it('gives what Promise.allSettled does, after the retries', async () => {
    const mapper = (item, _index, { attempt }) => (attempt > item ? item : boom());
    const chain = calling([0, 2, 1], mapper, { settle: true, retry: { times: 1, delay: 0 } });
    expect(await chain.toArray()).to.deep.equal(
      await Promise.allSettled([0, Promise.reject(BOOM), 1]),
    );
  });
});

describe("mapConcurrent's drain", () => {
  const mapper = (ms) => sleep(ms).then(() => (ms === 10 ? boom() : ms));

  it(
    'holds back an error until the running calls have settled',
    withClock(async (clock) => {
      expect(
        await timeline(clock, calling([10, 50], mapper, { concurrency: 2, drain: true })),
      ).to.deep.equal([[50, BOOM]]);
      expect(await timeline(clock, calling([10, 50], mapper, { concurrency: 2 }))).to.deep.equal([
        [60, BOOM],
      ]);
    }),
  );

  it(
    'holds back a close, and so a finally, even for a call that has timed out',
    withClock(async (clock) => {
      let releasedAt;
      const chain = calling([5, 50], mapper, { concurrency: 2, drain: true, timeout: 20 })
        .finally(() => (releasedAt = clock.now))
        .take(1);
      expect([await timeline(clock, chain, 30), releasedAt]).to.deep.equal([[[5, 5]], 50]);
    }),
  );
});
