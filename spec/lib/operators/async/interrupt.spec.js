import { expect } from 'chai';
import { aiter } from 'hiterator';
import { takeUntil } from 'hiterator/fn';
import { BOOM, boom, END, silent, trackedAsync } from '../../../support/sources.js';
import { deferred, errorOf, ticks, timed, timeline, withClock } from '../../../support/time.js';

describe('timeout', () => {
  it(
    'times each pull, and not the time between pulls',
    withClock(async (clock) => {
      expect(await timeline(clock, aiter(timed([9, 9])).timeout(10), 100)).to.deep.equal([
        [9, 9],
        [118, 9],
      ]);
    }),
  );

  it(
    'rejects at once with a TimeoutError, and closes a silent source',
    withClock(async (clock) => {
      const source = silent([1]);
      const [first, [time, error]] = await timeline(clock, aiter(source).timeout(10));
      expect([first, time, error.name, source.closes]).to.deep.equal([
        [0, 1],
        10,
        'TimeoutError',
        1,
      ]);
    }),
  );

  it(
    'does not count the time that a pull waits behind others',
    withClock(async (clock) => {
      const events = await timeline(
        clock,
        aiter(timed([9, 9, 9, 11]))
          .timeout(10)
          .buffered(4),
      );
      expect(events.map(([time, item]) => [time, item.name ?? item])).to.deep.equal([
        [9, 9],
        [18, 9],
        [27, 9],
        [37, 'TimeoutError'],
      ]);
    }),
  );

  it(
    'does not wait for a slow close',
    withClock(async (clock) => {
      const source = { next: async () => ({ value: 1 }), return: () => deferred().promise };
      const [[time]] = await timeline(
        clock,
        aiter(source)
          .map(() => deferred().promise)
          .timeout(10),
      );
      expect(time).to.equal(10);
    }),
  );
});

describe('withSignal', () => {
  function watchedSignal() {
    const controller = new AbortController();
    const listeners = new Set();
    const { signal } = controller;
    for (const [method, track] of [
      ['addEventListener', 'add'],
      ['removeEventListener', 'delete'],
    ]) {
      const original = signal[method].bind(signal);
      signal[method] = (type, listener, options) => (
        listeners[track](listener),
        original(type, listener, options)
      );
    }
    return { signal, listeners, abort: () => controller.abort(BOOM) };
  }

  it('rejects one pending pull at once with the reason, and closes a silent source', async () => {
    const { signal, listeners, abort } = watchedSignal();
    const source = silent();
    const chain = aiter(source).withSignal(signal);
    const pulls = [errorOf(chain.next()), chain.next()];
    abort();
    expect([...(await Promise.all(pulls)), source.closes, listeners.size]).to.deep.equal([
      BOOM,
      END,
      1,
      0,
    ]);
  });

  it('closes the source when no pull is pending, and rejects the next', async () => {
    for (const isEarly of [true, false]) {
      const { signal, abort } = watchedSignal();
      const source = trackedAsync([1]);
      if (isEarly) abort();
      const chain = aiter(source).withSignal(signal);
      abort();
      expect([source.closes, await errorOf(chain.next()), source.pulls]).to.deep.equal([
        1,
        BOOM,
        0,
      ]);
    }
  });

  it('rejects with an AbortError for a signal that has no reason', async () => {
    for (const isEarly of [true, false]) {
      const signal = Object.assign(new EventTarget(), { aborted: isEarly });
      const failed = errorOf(aiter(silent()).withSignal(signal).next());
      signal.dispatchEvent(new Event('abort'));
      expect(await failed).to.have.property('name', 'AbortError');
    }
  });

  it('has one listener while it runs, and none after any ending', async () => {
    for (const end of [
      (it) => it.consume(),
      (it) => it.first(),
      (it) => it.return(),
      (it) => errorOf(it.sum()),
    ]) {
      const { signal, listeners } = watchedSignal();
      const chain = aiter('abc').withSignal(signal);
      await chain.next();
      expect(listeners.size).to.equal(1);
      await end(chain);
      expect(listeners.size).to.equal(0);
    }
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

describe('takeUntil', () => {
  it('ends a pending pull, and closes a silent source, at an abort or a fulfilment', async () => {
    const [controller, stopping] = [new AbortController(), deferred()];
    for (const [until, stop] of [
      [controller.signal, () => controller.abort()],
      [stopping.promise, stopping.resolve],
    ]) {
      const source = silent([1]);
      const reading = aiter(takeUntil(until)(source)).toArray();
      await ticks();
      stop();
      expect([await reading, source.closes]).to.deep.equal([[1], 1]);
    }
  });

  it('gives nothing if that has happened already', async () => {
    for (const until of [AbortSignal.abort(), Promise.resolve()])
      expect(await takeUntil(until)(trackedAsync([1])).next()).to.deep.equal(END);
  });

  it('passes a rejection on, but not one that comes after its end', async () => {
    const source = silent();
    expect([
      await errorOf(takeUntil(Promise.reject(BOOM))(source).next()),
      source.closes,
    ]).to.deep.equal([BOOM, 1]);
    const late = deferred();
    const iterator = takeUntil(late.promise)(trackedAsync([]));
    await iterator.next();
    late.reject(BOOM);
    await ticks();
    expect(await iterator.next()).to.deep.equal(END);
  });

  it('leaves no listener', async () => {
    let listeners = 0;
    const signal = {
      aborted: false,
      addEventListener: () => listeners++,
      removeEventListener: () => listeners--,
    };
    const iterator = takeUntil(signal)(trackedAsync([1, 2]));
    expect(listeners).to.equal(1);
    await aiter(iterator).first();
    expect(listeners).to.equal(0);
  });
});

describe('takeUntil with one promise in many chains', () => {
  it('listens to it once, and ends each chain that is still open', async () => {
    const thens = [];
    const until = { then: (resolve) => thens.push(resolve) };
    for (let count = 0; count < 20; count++) await aiter([1]).takeUntil(until).consume();
    const readers = [silent([1]), silent([2])].map((source) =>
      aiter(source).takeUntil(until).toArray(),
    );
    await ticks();
    expect(thens).to.have.length(1);
    thens[0]();
    expect(await Promise.all(readers)).to.deep.equal([[1], [2]]);
  });
});

describe('An error of a source that two chains are built on', () => {
  async function* rows() {
    yield* [1, 2];
    boom();
  }
  const steps = {
    withSignal: (chain) => chain.withSignal(new AbortController().signal),
    timeout: (chain) => chain.timeout(60_000),
    takeUntil: (chain) => chain.takeUntil(new AbortController().signal),
  };

  for (const [name, step] of Object.entries(steps))
    it(`passes ${name}, whenever the next pull comes`, async () => {
      for (let delay = 0; delay < 20; delay++) {
        const chain = step(aiter(aiter(rows).share())).buffered(1);
        const read = () => chain.forEach(async () => void (await (delay ? ticks(delay) : 0)));
        expect(await errorOf(read)).to.equal(BOOM);
      }
    });
});
