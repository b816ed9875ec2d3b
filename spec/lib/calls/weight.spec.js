import { expect } from 'chai';
import fc from 'fast-check';
import { aiter, rateLimit } from 'hiterator';
import { abortAfter } from '../../support/signals.js';
import { BOOM, boom, trackedAsync, upTo } from '../../support/sources.js';
import { errorOf, runOut, sleep, timeline, withClock, withWholeClock } from '../../support/time.js';

const MS = 20;

/**
 * The time at which each caller starts, or `'left'`, found one millisecond at a time. Callers come
 * at multiples of 2 ms and leave between them, so that no timer has to win a tie.
 */
function model(count, callers) {
  const results = callers.map(() => undefined);
  const turns = [];
  for (let now = 0; results.includes(undefined); now++) {
    callers.forEach(({ leavesAt }, at) => leavesAt === now && (results[at] ??= 'left'));
    for (const [at, { comesAt, weight }] of callers.entries()) {
      if (results[at] !== undefined) continue;
      const used = turns
        .filter(({ time }) => time + MS > now)
        .reduce((sum, turn) => sum + turn.weight, 0);
      if (comesAt > now || used + weight > count) break;
      turns.push({ time: now, weight });
      results[at] = now;
    }
  }
  return results;
}

const schedules = fc.integer({ min: 1, max: 9 }).chain((count) =>
  fc.record({
    count: fc.constant(count),
    unit: fc.constantFrom(1, 1e6),
    leaver: fc.nat(12),
    patience: fc.nat(20),
    arrivals: fc.array(
      fc.record({
        gap: fc.constantFrom(0, 0, 2, 6, 30),
        weight: fc.nat(count * 4).map((n) => n / 4),
      }),
      { maxLength: 12, size: 'max' },
    ),
  }),
);

describe('A weighted rate limit', () => {
  it('starts each caller when a simple model does', () =>
    fc.assert(
      fc.asyncProperty(schedules, ({ count, unit, arrivals, leaver, patience }) =>
        withWholeClock(async (clock) => {
          const rate = rateLimit({ count: count * unit, ms: MS });
          let time = 0;
          const callers = arrivals.map(({ gap, weight }, at) => ({
            weight,
            comesAt: (time += gap),
            leavesAt: at === leaver ? time + patience * 2 + 1 : undefined,
          }));
          const results = callers.map(async ({ weight, comesAt, leavesAt }) => {
            const signal = leavesAt && abortAfter(leavesAt);
            await sleep(comesAt);
            return rate.wait({ weight: weight * unit, signal }).then(
              () => clock.now,
              () => 'left',
            );
          });
          await runOut(clock);
          expect(await Promise.all(results)).to.deep.equal(model(count, callers));
        })(),
      ),
      { numRuns: 300 },
    ));

  it(
    'lets no light caller pass a heavy one, and fractions add up',
    withClock(async (clock) => {
      const rate = rateLimit({ count: 3, ms: MS });
      const starts = [...Array(30).fill(0.1), 3, 0, 0.1].map((weight) =>
        rate.wait({ weight }).then(() => clock.now),
      );
      await runOut(clock);
      expect(await Promise.all(starts)).to.deep.equal([...Array(30).fill(0), 20, 20, 40]);
    }),
  );

  it(
    'takes any weight if its count is Infinity, and still pauses',
    withClock(async (clock) => {
      const rate = rateLimit({ count: Infinity, ms: MS });
      rate.pause(5);
      const starts = [1e300, 0, 1e308, 1e308, 1e308].map((weight) =>
        rate.wait({ weight }).then(() => clock.now),
      );
      await runOut(clock);
      expect(await Promise.all(starts)).to.deep.equal([5, 5, 5, 5, 5]);
    }),
  );

  it('names a bad weight, and takes nothing for it', async () => {
    const rate = rateLimit({ count: 5, ms: 60_000 });
    for (const [Kind, weights] of [
      [TypeError, ['1', null, 1n]],
      [RangeError, [-1, NaN, Infinity, 5.5]],
    ]) {
      for (const weight of weights) {
        const error = await errorOf(rate.wait({ weight }));
        expect([error.constructor, error.message.split(' must be ')[0]]).to.deep.equal([
          Kind,
          'wait: weight',
        ]);
      }
    }
    await rate.wait({ weight: 5 });
  });
});

for (const [method, more] of Object.entries({
  mapConcurrent: {},
  walkConcurrent: { children() {} },
})) {
  describe(`The option weight of ${method}`, () => {
    const run = (source, mapper, options) =>
      aiter(source)[method](mapper, {
        concurrency: 9,
        rate: { count: 10, ms: MS },
        weight: Number,
        ...more,
        ...options,
      });

    it(
      'is called once for each item, and taken by each attempt',
      withWholeClock(async (clock) => {
        const weighed = [];
        const weight = (item, index) => weighed.push([item, index]) && item;
        const failOnce = (item, _index, { attempt }) =>
          item === 6 && attempt === 1 ? boom() : item;
        const chain = run([4, 6], failOnce, { weight, retry: { times: 1, delay: 1 } });
        expect(await timeline(clock, chain)).to.deep.equal([
          [0, 4],
          [20, 6],
        ]);
        expect(weighed).to.deep.equal([
          [4, 0],
          [6, 1],
        ]);
      }),
    );

    it(
      'shares a limit with wait, and leaves the rate of a key to count calls',
      withWholeClock(async (clock) => {
        const rate = rateLimit({ count: 10, ms: MS });
        await rate.wait({ weight: 3 });
        const chain = run([5, 2, 1, 9], Number, {
          rate,
          perKey: { key: Boolean, rate: { count: 4, ms: 500 } },
        });
        expect(await timeline(clock, chain)).to.deep.equal([
          [0, 5],
          [0, 2],
          [20, 1],
          [20, 9],
        ]);
      }),
    );

    it(
      'fails its call with no retry, which frees its key',
      withWholeClock(async (clock) => {
        const weights = [boom, () => 11, async () => boom(), () => undefined, () => 1];
        const chain = run(upTo(5), String, {
          weight: (item) => weights[item](),
          retry: 9,
          perKey: { key: () => 'one', rate: { count: 1, ms: 1 } },
          fallback: (error) => error.message,
        });
        expect((await timeline(clock, chain)).map(([, result]) => result)).to.deep.equal([
          BOOM.message,
          `${method}: each weight must be at most the rate's count, 10, got 11 (at index 1)`,
          `${method}: each weight must be synchronous, got a promise (at index 2)`,
          `${method}: each weight must be a number, got undefined (at index 3)`,
          '4',
        ]);
      }),
    );

    it(
      'starts no call and takes nothing if it closes its own chain',
      withWholeClock(async (clock) => {
        const rate = rateLimit({ count: 1, ms: MS });
        let calls = 0;
        const chain = run(trackedAsync([1, 2]), () => calls++, {
          rate,
          weight: () => chain.return() && 1,
        });
        await timeline(clock, chain);
        await rate.wait();
        expect([calls, clock.now]).to.deep.equal([0, 0]);
      }),
    );

    it('is ignored with no rate', async () => {
      for (const weight of [boom, 42])
        expect(await run([1], String, { rate: undefined, weight }).toArray()).to.deep.equal(['1']);
    });

    it('refuses a limit from a copy of the library that would ignore it', async () => {
      const rate = {
        count: 1,
        ms: 1,
        [Symbol.for('hiterator.turns')]: { take: (start) => start() },
      };
      expect(() => run(trackedAsync([1]), String, { rate })).to.throw(
        TypeError,
        'rate is from an older copy',
      );
      expect(await run([1], String, { rate, weight: undefined }).toArray()).to.deep.equal(['1']);
    });
  });
}
