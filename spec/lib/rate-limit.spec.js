import FakeTimers from '@sinonjs/fake-timers';
import { expect } from 'chai';
import fc from 'fast-check';
import { aiter, rateLimit } from 'hiterator';
import { BOOM, boom, trackedAsync, upTo } from '../support/sources.js';
import {
  errorOf,
  outcomeOf,
  sleep,
  ticks,
  timeline,
  withClock,
  withWholeClock,
} from '../support/time.js';

describe('rateLimit', () => {
  it('is never passed by all its callers together, and is reached in full', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 4 }),
        fc.array(fc.nat(5), { minLength: 4, maxLength: 4 }),
        (count, [first, second, pages, waits]) =>
          withWholeClock(async (clock) => {
            const rate = rateLimit({ count, ms: 50 });
            const starts = [];
            const note = () => starts.push(clock.now);
            const load = (page) => ({ items: [note()], next: page < pages ? page + 1 : null });
            const all = Promise.all([
              ...[first, second].map((n) =>
                aiter.range(n).mapConcurrent(note, { concurrency: 2, rate }).consume(),
              ),
              aiter.paginate(load, { start: 0, rate }).consume(),
              ...upTo(waits).map(() => rate.wait().then(note)),
            ]);
            await Promise.all([all, clock.runAllAsync()]);
            expect(starts).to.deep.equal(
              upTo(first + second + pages + 1 + waits).map((at) => Math.floor(at / count) * 50),
            );
          })(),
      ),
    ));

  for (const [title, withFakes] of Object.entries({ withClock, withWholeClock })) {
    it(
      `serves in order, and a pause holds back those that wait and those that come, ${title}`,
      withFakes(async (clock) => {
        const { wait, pause } = rateLimit({ count: 1, ms: 10 });
        const starts = [];
        const ask = (name) => wait().then(() => starts.push([name, clock.now]));
        ['a', 'b'].forEach(ask);
        pause(100);
        pause(-5);
        ask('c');
        await clock.runAllAsync();
        expect(starts).to.deep.equal([
          ['a', 0],
          ['b', 100],
          ['c', 110],
        ]);
      }),
    );
  }

  it(
    'gives up a turn at an abort or a close, and holds no timer with nobody waiting',
    withWholeClock(async (clock) => {
      const rate = rateLimit({ count: 1, ms: 100 });
      const controller = new AbortController();
      expect(await errorOf(rate.wait({ signal: AbortSignal.abort(BOOM) }))).to.equal(BOOM);
      await rate.wait({ signal: controller.signal });
      rate.pause(50);
      expect(clock.countTimers()).to.equal(0);
      const waiting = outcomeOf(rate.wait({ signal: controller.signal }));
      const chain = aiter.paginate(boom, { rate });
      chain.next();
      await ticks();
      controller.abort(BOOM);
      await chain.return();
      expect([await waiting, clock.countTimers()]).to.deep.equal([{ error: BOOM }, 0]);
    }),
  );

  it(
    'counts a turn that a call takes from inside',
    withWholeClock(async (clock) => {
      const rate = rateLimit({ count: 1, ms: 10 });
      const chain = aiter([0]).mapConcurrent(() => rate.wait(), { concurrency: 1, rate });
      expect(await timeline(clock, chain)).to.deep.equal([[10, undefined]]);
    }),
  );

  it(
    'moves a waiter up when those before it give up',
    withWholeClock(async (clock) => {
      const rate = rateLimit({ count: 1, ms: 10 });
      const controller = new AbortController();
      upTo(50).forEach(() => outcomeOf(rate.wait({ signal: controller.signal })));
      const starts = Promise.all([0, 1].map(() => rate.wait().then(() => clock.now)));
      await clock.tickAsync(15);
      controller.abort();
      await clock.runAllAsync();
      expect(await starts).to.deep.equal([20, 30]);
    }),
  );

  it(
    'keeps the order of the rest when one in the middle gives up',
    withWholeClock(async (clock) => {
      const rate = rateLimit({ count: 1, ms: 10 });
      const controller = new AbortController();
      const signals = [null, null, controller.signal, null];
      const starts = signals.map((signal) =>
        rate.wait({ signal }).then(
          () => clock.now,
          () => 'left',
        ),
      );
      controller.abort();
      await clock.runAllAsync();
      expect(await Promise.all(starts)).to.deep.equal([0, 10, 'left', 20]);
    }),
  );

  for (const toFake of [[], ['performance']]) {
    it(`serves later callers after a fake clock was removed under a waiter, faking [${toFake}] too`, async () => {
      const rate = rateLimit({ count: 1, ms: 5 });
      const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', ...toFake] });
      await clock.tickAsync(3_600_000);
      const stranded = [rate.wait(), rate.wait()];
      await ticks();
      clock.uninstall();
      expect(await Promise.all([...stranded, rate.wait()])).to.have.length(3);
    });
  }

  it(
    'tells its count and ms, and is still shared as a spread copy',
    withWholeClock(async (clock) => {
      const rate = rateLimit({ count: 1, ms: 10 });
      expect(rate).to.include({ count: 1, ms: 10 });
      await rate.wait();
      const chain = aiter([0]).mapConcurrent(String, { concurrency: 1, rate: { ...rate } });
      expect(await timeline(clock, chain)).to.deep.equal([[10, '0']]);
    }),
  );

  it('names a bad argument', async () => {
    expect(() => rateLimit()).to.throw(TypeError, 'rateLimit: rate must be an object');
    expect(() => rateLimit({ count: 0, ms: 1 })).to.throw(RangeError, 'count must be at least 1');
    const rate = rateLimit({ count: 1, ms: 1 });
    expect(() => rate.pause(NaN)).to.throw(RangeError, 'pause: ms must be a number');
    expect((await errorOf(rate.wait({ signal: 1 }))).message).to.include('wait: signal must be');
  });
});

describe("paginate's timeout", () => {
  it(
    'closes the items of a page that comes too late',
    withClock(async (clock) => {
      const items = trackedAsync([1]);
      await timeline(
        clock,
        aiter.paginate(() => sleep(30, { items }), { timeout: 20 }),
      );
      await ticks();
      expect(items.closes).to.equal(1);
    }),
  );

  it(
    'fails each attempt, and leaves no timer at a close',
    withClock(async (clock) => {
      const load = (_page, { attempt }) =>
        attempt < 2 ? new Promise(() => {}) : sleep(5, { items: [attempt] });
      expect(
        await timeline(clock, aiter.paginate(load, { timeout: 20, retry: { times: 1, delay: 1 } })),
      ).to.deep.equal([[26, 2]]);
      const [[, error]] = await timeline(clock, aiter.paginate(load, { timeout: 20 }));
      expect(error.message).to.equal('paginate: no result within 20 ms, in attempt 1 (at index 0)');
      const closed = aiter.paginate(load, { timeout: 20 });
      closed.next();
      await ticks();
      await closed.return();
    }),
  );
});
