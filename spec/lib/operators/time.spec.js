import FakeTimers from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { BOOM, END, naturals, silent, trackedAsync } from '../../support/sources.js';
import { deferred, errorOf, sleep, ticks, withClock } from '../../support/time.js';

/** Gives each number after that many milliseconds. */
async function* timed(gaps, error) {
  for (const gap of gaps) yield gap > 0 ? await sleep(gap, gap) : gap;
  if (error) throw error;
}

/** Each item, or the error, with the time at which it came. */
async function timeline(clock, chain, pause = 0) {
  const events = [];
  const reading = chain
    .forEach((item) => events.push([clock.now, item]) && pause && sleep(pause))
    .catch((error) => events.push([clock.now, error]));
  await clock.runAllAsync();
  await reading;
  return events;
}

describe('chunksWithin', () => {
  it(
    'sends a batch when it is full, ms after its first item, or at the end',
    withClock(async (clock) => {
      const events = await timeline(
        clock,
        aiter(timed([1, 2, 3, 20, 4, 30, 5])).chunksWithin(3, 10),
      );
      expect(events).to.deep.equal([
        [6, [1, 2, 3]],
        [36, [20, 4]],
        [65, [30, 5]],
      ]);
    }),
  );

  it(
    'loses no item that comes while the reader is busy',
    withClock(async (clock) => {
      const events = await timeline(clock, aiter(timed([1, 20, 2])).chunksWithin(5, 10), 100);
      expect(events.map(([, batch]) => batch)).to.deep.equal([[1], [20], [2]]);
    }),
  );

  it(
    'sends what it holds before an error',
    withClock(async (clock) => {
      expect(await timeline(clock, aiter(timed([1], BOOM)).chunksWithin(3, 10))).to.deep.equal([
        [1, [1]],
        [1, BOOM],
      ]);
    }),
  );
});

describe('throttle', () => {
  it(
    'paces the items, drops none, and does not delay the first or the end',
    withClock(async (clock) => {
      expect(await timeline(clock, aiter(timed([0, 0, 3, 50])).throttle(10))).to.deep.equal([
        [0, 0],
        [10, 0],
        [20, 3],
        [70, 50],
      ]);
      expect(clock.now).to.equal(70);
    }),
  );
});

describe('debounce', () => {
  it(
    'keeps the last item of each burst, and that of the end',
    withClock(async (clock) => {
      expect(await timeline(clock, aiter(timed([1, 8, 9, 30, 2])).debounce(10))).to.deep.equal([
        [28, 9],
        [50, 2],
      ]);
    }),
  );

  it(
    'holds one result at most for a reader who has paused',
    withClock(async (clock) => {
      const source = trackedAsync(naturals(), { delay: () => sleep(20) });
      const chain = aiter(source).debounce(10);
      chain.next();
      await clock.tickAsync(1000);
      expect(source.pulls).to.equal(3);
      await chain.return();
    }),
  );
});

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

describe('On a host whose timers cut fractions and fire early', () => {
  /** Runs `test` with timers and a clock that are both fake. */
  const withEarlyTimers = (test) => async () => {
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
    const exact = globalThis.setTimeout;
    globalThis.setTimeout = (callback, ms) => exact(callback, Math.max(1, Math.trunc(ms) - 1));
    try {
      await test(clock);
    } finally {
      globalThis.setTimeout = exact;
      clock.uninstall();
    }
  };

  it(
    'throttle leaves no gap short',
    withEarlyTimers(async (clock) => {
      const events = await timeline(clock, aiter.range(4).throttle(1000 / 60));
      expect(events.map(([time]) => time)).to.deep.equal([0, 17, 34, 51]);
    }),
  );

  for (const [name, ...args] of [
    ['chunksWithin', 5, 9.5],
    ['debounce', 9.5],
    ['timeout', 9.5],
  ]) {
    it(
      `${name} waits its full time`,
      withEarlyTimers(async (clock) => {
        const chain = aiter(silent(name === 'timeout' ? [] : [1]))[name](...args);
        expect((await timeline(clock, chain.take(1)))[0][0]).to.equal(10);
      }),
    );
  }
});

describe('An operator with a timer', () => {
  for (const [name, ...args] of [
    ['chunksWithin', 5, 10],
    ['throttle', 10],
    ['debounce', 10],
    ['timeout', 10],
  ]) {
    for (const items of [[1], [1, 2]]) {
      it(
        `${name} leaves none when closed after ${items.length} items, and answers its pulls`,
        withClock(async () => {
          const source = silent(items);
          const chain = aiter(source)[name](...args);
          const pulls = items.map(() => chain.next());
          if (name === 'timeout') pulls.push(chain.next());
          await ticks();
          await chain.return();
          await Promise.all(pulls);
          expect(source.closes).to.equal(1);
        }),
      );
    }
  }
});
