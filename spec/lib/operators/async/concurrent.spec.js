import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import {
  BOOM,
  drain,
  END,
  naturals,
  silent,
  trackedAsync,
  upTo,
} from '../../../support/sources.js';
import { deferred, errorOf, manual, outcomeOf, ticks, withClock } from '../../../support/time.js';

describe('buffered', () => {
  it('keeps n pulls ahead of the reader, and no more', async () => {
    const source = trackedAsync(naturals());
    const chain = aiter(source).buffered(3);
    for (const taken of [1, 2, 3]) {
      await chain.next();
      await ticks();
      expect(source.pulls).to.equal(taken + 3);
    }
    await chain.return();
  });

  it('queues only a few hundred pulls on an async generator, and keeps their order', async () => {
    const generator = (async function* () {
      yield* upTo(1000);
    })();
    const { next } = generator;
    let [queued, most] = [0, 0];
    generator.next = () => (
      (most = Math.max(most, ++queued)),
      next.call(generator).finally(() => queued--)
    );
    expect(await aiter(generator).buffered(700).toArray()).to.deep.equal(upTo(1000));
    expect(most).to.be.within(2, 256);
  });

  it('stays silent about a failure that comes after the reader has left', async () => {
    const { calls, callback } = manual();
    const first = aiter([1, 2, 3]).map(callback).buffered(2).first();
    await ticks();
    calls[0].resolve('one');
    expect(await first).to.equal('one');
    calls[1].reject(BOOM);
  });
});

describe('mapConcurrent', () => {
  it('keeps its bounds in any order of settling', () => {
    const options = fc.record({
      concurrency: fc.integer({ min: 1, max: 4 }),
      buffer: fc.nat(4),
      ordered: fc.boolean(),
    });
    return fc.assert(
      fc.asyncProperty(
        fc.scheduler(),
        options,
        async (scheduler, { concurrency, buffer, ordered }) => {
          const delay = () => scheduler.schedule(Promise.resolve());
          const source = trackedAsync(upTo(12), { delay });
          const results = [];
          let running = 0;
          let asked = 0;
          const chain = aiter(source).mapConcurrent(
            async (n) => {
              expect(++running).to.be.at.most(concurrency);
              expect(source.pulls - asked).to.be.at.most(concurrency + buffer);
              await delay();
              running--;
              return n;
            },
            { concurrency, buffer, ordered },
          );
          const read = async () => {
            for (let result; asked++, !(result = await chain.next()).done; await delay())
              results.push(result.value);
          };
          await scheduler.waitFor(read());
          expect(ordered ? results : results.sort((a, b) => a - b)).to.deep.equal(upTo(12));
        },
      ),
      { numRuns: 100 },
    );
  });

  it('refills free slots behind a slow first item, up to the buffer', async () => {
    for (const [buffer, limit] of [
      [undefined, 8],
      [0, 4],
      [1, 5],
    ]) {
      const source = trackedAsync(naturals());
      const chain = aiter(source).mapConcurrent((n) => (n === 0 ? deferred().promise : n), {
        concurrency: 4,
        buffer,
      });
      chain.next();
      await ticks(200);
      expect(source.pulls).to.equal(limit);
      await chain.return();
    }
  });

  it('stops pulling an endless source for a reader who has paused', async () => {
    const source = trackedAsync(naturals());
    const chain = aiter(source).mapConcurrent(async (n) => n, {
      concurrency: 2,
      buffer: 3,
      ordered: false,
    });
    await chain.next();
    await ticks(200);
    expect(source.pulls).to.equal(6);
    await chain.return();
  });

  it('delivers a result without waiting for the next input', async () => {
    expect(
      await aiter(silent([1]))
        .mapConcurrent(String, { concurrency: Infinity })
        .first(),
    ).to.equal('1');
  });

  it('delivers in completion order when told to', async () => {
    const { calls, callback } = manual();
    const all = aiter('abc').mapConcurrent(callback, { concurrency: 3, ordered: false }).join('');
    await ticks();
    for (const call of calls.toReversed()) call.resolve(call.item);
    expect(await all).to.equal('cba');
  });

  it('aborts its signal on close, and stays silent about what that causes', async () => {
    const { calls, callback } = manual();
    const chain = aiter(trackedAsync(naturals())).mapConcurrent(callback, { concurrency: 2 });
    const pending = chain.next();
    await ticks();
    expect(calls.map(({ signal }) => signal.aborted)).to.deep.equal([false, false]);
    await chain.return();
    expect([await pending, ...calls.map(({ signal }) => signal.aborted)]).to.deep.equal([
      END,
      true,
      true,
    ]);
    for (const { reject } of calls) reject(BOOM);
  });

  it('does not abort after a complete run, since results may still use the signal', async () => {
    const signals = await aiter([1, 2, 3])
      .mapConcurrent((_n, _index, { signal }) => signal, { concurrency: 2 })
      .toArray();
    expect(signals.map(({ aborted }) => aborted)).to.deep.equal([false, false, false]);
  });

  it('aborts at the first failure, delivers what succeeds before it, and reports that failure', async () => {
    const { calls, callback } = manual();
    const chain = aiter(trackedAsync(naturals())).mapConcurrent(callback, { concurrency: 3 });
    const pulls = [chain.next(), outcomeOf(chain.next()), chain.next()];
    await ticks();
    calls[2].reject(BOOM);
    await ticks();
    expect(calls.map(({ signal }) => signal.aborted)).to.deep.equal([true, true, true]);
    calls[1].reject(calls[1].signal.reason);
    calls[0].resolve('kept');
    expect(await Promise.all(pulls)).to.deep.equal([
      { value: 'kept', done: false },
      { error: BOOM },
      END,
    ]);
  });

  it("aborts when the source fails, and reports the source's error", async () => {
    const untilAborted = (_n, _index, { signal }) =>
      new Promise((_, reject) => signal.addEventListener('abort', reject));
    expect(
      await errorOf(
        aiter(trackedAsync([1], { failsAt: 1 }))
          .mapConcurrent(untilAborted, { concurrency: 2 })
          .next(),
      ),
    ).to.equal(BOOM);
  });

  it('gives each call a signal of its own, so that their listeners do not pile up', async () => {
    const signals = aiter
      .range(100)
      .mapConcurrent((_n, _index, { signal }) => signal, { concurrency: 2 });
    expect(await signals.testUnique()).to.equal(true);
  });

  it('aborts the calls that run or are undelivered, and never a delivered one', async () => {
    for (const ordered of [true, false]) {
      const { calls, callback } = manual();
      const chain = aiter.range(9).mapConcurrent(callback, { concurrency: 3, buffer: 2, ordered });
      const first = chain.next();
      await ticks();
      for (const at of [0, 1, 2, 4]) {
        calls[at].resolve(at);
        await ticks();
      }
      expect([(await first).value, (await chain.next()).value]).to.deep.equal([0, 1]);
      await ticks();
      await chain.return();
      expect(calls.map(({ signal }) => +signal.aborted).join('')).to.equal('0011111');
    }
  });

  it('does not abort a finished call at a later failure, since its result is still delivered', async () => {
    const { calls, callback } = manual();
    const chain = aiter.range(3).mapConcurrent(callback, { concurrency: 3 });
    const first = chain.next();
    await ticks();
    calls[0].resolve('a');
    calls[1].resolve('b');
    calls[2].reject(BOOM);
    await first;
    await ticks();
    expect([(await chain.next()).value, await errorOf(chain.next())]).to.deep.equal(['b', BOOM]);
    expect(calls.map(({ signal }) => signal.aborted)).to.deep.equal([false, false, true]);
  });

  it('gives an aborted signal to a call that first asks for it after the close', async () => {
    const contexts = [];
    const keep = (n, _index, context) => (contexts.push(context), n && deferred().promise);
    await aiter([0, 1])
      .mapConcurrent(keep, { concurrency: 2 })
      .tap(() => ticks())
      .first();
    expect(contexts.map(({ signal }) => signal.aborted)).to.deep.equal([false, true]);
  });

  it('starts no call for an item that comes after a failure', async () => {
    const { calls, callback } = manual();
    const late = deferred();
    const source = trackedAsync(naturals(), { delay: () => source.pulls === 3 && late.promise });
    const chain = aiter(source).mapConcurrent(callback, { concurrency: 3 });
    chain.next();
    await ticks();
    calls[1].reject(BOOM);
    await ticks()
      .then(late.resolve)
      .then(() => ticks());
    expect(calls).to.have.length(2);
    await chain.return();
  });

  it("delivers the items that it has pulled before the source's error", async () => {
    const chain = aiter(trackedAsync([1, 2], { failsAt: 2 })).mapConcurrent(
      (n) => ticks().then(() => n),
      { concurrency: 4 },
    );
    expect([await drain(chain, 2), await errorOf(chain.next())]).to.deep.equal([[1, 2], BOOM]);
  });
});

describe('A rate with no limit on concurrency', () => {
  for (const [method, more] of [
    ['mapConcurrent', {}],
    ['walkConcurrent', { children: () => null }],
  ])
    for (const [buffer, most] of [
      [undefined, 1024],
      [0, 1024],
      [2000, 2000],
    ])
      it(
        `holds back the source of ${method} at ${most} waiting calls, with a buffer of ${buffer}`,
        withClock(async (clock) => {
          const source = trackedAsync(upTo(5000));
          const options = { concurrency: Infinity, rate: { count: 10, ms: 100 }, buffer, ...more };
          const chain = aiter(source)[method]((item) => item, options);
          await chain.next();
          await clock.tickAsync(0);
          expect(source.pulls).to.equal(10 + most);
          await clock.tickAsync(100);
          expect(source.pulls).to.equal(20 + most);
          await chain.return();
        }),
      );
});
