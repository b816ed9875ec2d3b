import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import {
  BOOM,
  boom,
  drain,
  END,
  naturals,
  silent,
  trackedAsync,
  upTo,
} from '../../support/sources.js';
import { deferred, errorOf, outcomeOf, ticks } from '../../support/time.js';

/** A callback whose calls the test settles by hand. */
function manual() {
  const calls = [];
  const callback = (item, _index, context) =>
    calls[calls.push({ ...deferred(), item, ...context }) - 1].promise;
  return { calls, callback };
}

describe('Overlapping pulls', () => {
  const passing = {
    nothing: (it) => it,
    'filter, tap and enumerate': (it) => it.filter(Boolean).tap(String).enumerate(),
    'compact, unique, dedupe and filterMap': (it) =>
      it.compact().unique().dedupe().filterMap(String),
    'take, drop and step': (it) => it.take(9).drop(0).step(1),
    'withSignal, timeout and finally': (it) =>
      it.withSignal(new AbortController().signal).timeout(60_000).finally(String),
    'concat, catch and borrow': (it) =>
      it
        .append(0)
        .catch(boom)
        .borrow()
        .finally(() => it.return()),
  };
  for (const [name, pass] of Object.entries(passing)) {
    it(`reach map through ${name}: buffered(3) starts four calls`, async () => {
      const { calls, callback } = manual();
      const chain = pass(aiter(trackedAsync(naturals())).map(callback)).buffered(3);
      const first = chain.next();
      await ticks();
      expect(calls).to.have.length(4);
      await chain.return();
      expect(await first).to.deep.equal(END);
    });
  }

  it('never pull past take', async () => {
    const source = trackedAsync(naturals());
    expect(
      await aiter(source)
        .map(async (n) => n)
        .take(2)
        .buffered(8)
        .toArray(),
    ).to.deep.equal([0, 1]);
    expect(source.pulls).to.equal(2);
  });

  it('overlap once drop or dropWhile has finished skipping', async () => {
    for (const skip of [(it) => it.drop(1), (it) => it.dropWhile((n) => n < 1)]) {
      const source = silent([0, 1]);
      const chain = skip(aiter(source));
      await [chain.next(), chain.next(), chain.next()][0];
      await ticks();
      expect(source.pulls).to.equal(4);
      await chain.return();
    }
  });

  it('do not take an input that was closed under them for one that ran short', async () => {
    const chain = aiter([1]).zipLongest(silent());
    const pending = chain.next();
    await ticks();
    await chain.return();
    expect(await pending).to.deep.equal(END);
  });

  it('start no callback after one has failed', async () => {
    const seen = [];
    const chain = aiter(trackedAsync(naturals())).map((n) => (seen.push(n), boom()));
    await Promise.allSettled([chain.next(), chain.next()]);
    expect(seen).to.deep.equal([0]);
  });
});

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

describe('A source that an async callback hands over late', () => {
  const uses = {
    flatMap: (callback) => aiter([1]).flatMap(callback),
    flatMapConcurrent: (callback) => aiter([1]).flatMapConcurrent(callback, { concurrency: 2 }),
    catch: (callback) => aiter([1]).map(boom).catch(callback),
  };
  for (const [name, use] of Object.entries(uses)) {
    it(`is closed by ${name}, unread`, async () => {
      const { calls, callback } = manual();
      const chain = use(callback);
      const pending = chain.next();
      await ticks();
      await chain.return();
      const late = trackedAsync([1]);
      calls[0].resolve(late);
      expect([await pending, await ticks(), late.pulls, late.closes]).to.deep.equal([
        END,
        undefined,
        0,
        1,
      ]);
    });
  }

  it('is closed when the callback itself closed the chain', async () => {
    const inner = trackedAsync([1]);
    const chain = aiter([1]).flatMap(() => (chain.return(), inner));
    expect([await chain.next(), await ticks(), inner.closes]).to.deep.equal([END, undefined, 1]);
  });
});

describe('The async pipe', () => {
  it('closes the source once, and lets no pull through after that, while its transform is still running', async () => {
    const gate = deferred();
    const source = trackedAsync(naturals());
    const chain = aiter(source).pipe(async function* (items) {
      for await (const n of items) if (await gate.promise) yield n;
    });
    const pending = chain.next();
    await ticks();
    await chain.return();
    gate.resolve(false);
    expect([await pending, source.pulls, source.closes]).to.deep.equal([END, 1, 1]);
  });
});

describe('The async tee', () => {
  it('does not pull again for a branch that another pull has served', async () => {
    const source = silent([1]);
    const branches = aiter(source).tee();
    expect(await Promise.all(branches.map((branch) => branch.first()))).to.deep.equal([1, 1]);
    expect(source.pulls).to.equal(1);
  });
});

describe('catch', () => {
  it('goes on with the fallback, after closing a source whose callback failed', async () => {
    const source = trackedAsync([1, 2, 3]);
    const chain = aiter(source)
      .map((n) => (n === 2 ? boom() : n))
      .catch(async (error) => [error.message, source.closes]);
    expect(await chain.toArray()).to.deep.equal([1, 'boom', 1]);
  });

  it("passes on the fallback's own error, and refuses a result that is no source", async () => {
    expect(
      await errorOf(
        aiter([1])
          .map(boom)
          .catch(() => trackedAsync([], { failsAt: 0 }))
          .next(),
      ),
    ).to.equal(BOOM);
    expect(
      await errorOf(
        aiter([1])
          .map(boom)
          .catch(() => {})
          .next(),
      ),
    )
      .to.have.property('message')
      .that.includes("catch: the handler's result");
  });
});

describe('toReadableStream', () => {
  it('pulls only when read, and closes the source on cancel, also during a read', async () => {
    const source = silent([1]);
    const reader = aiter(source).toReadableStream().getReader();
    await ticks();
    expect([source.pulls, (await reader.read()).value, await ticks(), source.pulls]).to.deep.equal([
      0,
      1,
      undefined,
      1,
    ]);
    const pending = reader.read();
    await ticks();
    await reader.cancel();
    expect([await pending, source.closes]).to.deep.equal([END, 1]);
  });
});
