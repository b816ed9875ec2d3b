import { expect } from 'chai';
import { aiter } from 'hiterator';
import { BOOM, naturals, trackedAsync } from '../../../support/sources.js';
import { sleep, timed, timeline, withClock } from '../../../support/time.js';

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
