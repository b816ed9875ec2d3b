import { expect } from 'chai';
import { aiter } from 'hiterator';
import { concat, first, interval, merge, paginate, pipe, reconnect, toAsync } from 'hiterator/fn';
import { watchedController } from '../../support/signals.js';
import { BOOM, boom, drain, END, trackedAsync } from '../../support/sources.js';
import {
  deferred,
  errorOf,
  sleep,
  ticks,
  timeline,
  withClock,
  withWholeClock,
} from '../../support/time.js';

describe('paginate', () => {
  const PAGES = [[1, 2], [], [3], [4]];
  const pager =
    (loads) =>
    (page = 0) => {
      loads.push(page);
      return { items: PAGES[page], next: page < 3 ? page + 1 : null };
    };

  it('loads a page only when an item of it is wanted, and keeps the last', async () => {
    const loads = [];
    const iterator = aiter(paginate(pager(loads)));
    await ticks();
    expect(loads).to.deep.equal([]);
    expect(await iterator.toArray(2)).to.deep.equal([1, 2]);
    await ticks();
    expect(loads).to.deep.equal([0]);
    expect([await iterator.toArray(), loads]).to.deep.equal([
      [3, 4],
      [0, 1, 2, 3],
    ]);
  });

  it('starts again for each reader, at start', async () => {
    const pages = paginate(pager([]), { start: 2 });
    expect([await aiter(pages).sum(), await aiter(pages).sum()]).to.deep.equal([7, 7]);
  });

  it('goes on at a cursor that is 0, false or empty', async () => {
    const cursors = [0, false, ''];
    const load = (cursor) => ({ items: [cursor], next: cursors.shift() });
    expect(await aiter(paginate(load)).toArray()).to.deep.equal([undefined, 0, false, '']);
  });

  it('refuses an empty cursor that comes a second time, after the items before it', async () => {
    for (const empty of ['', false, NaN]) {
      const load = (cursor) =>
        cursor ? { items: [2], next: empty } : { items: [1], next: 'more' };
      for (const [start, items] of [
        [undefined, [1, 2, 1, 2]],
        [empty, [1, 2]],
      ]) {
        const pages = aiter.paginate(load, { start });
        expect(await drain(pages, items.length)).to.deep.equal(items);
        expect(await errorOf(pages.next()))
          .to.be.instanceOf(RangeError)
          .with.property('message')
          .that.includes('next: token || null');
      }
    }
  });

  it(
    'retries a page at the same cursor',
    withClock(async (clock) => {
      const load = (page, { attempt }) =>
        attempt < 3 ? boom() : { items: [page], next: page < 1 ? 1 : undefined };
      const pages = (times) => aiter(paginate(load, { start: 0, retry: { times, delay: 5 } }));
      expect(await timeline(clock, pages(2))).to.deep.equal([
        [10, 0],
        [20, 1],
      ]);
      expect(await timeline(clock, pages(1))).to.deep.equal([[25, BOOM]]);
    }),
  );

  it(
    'ends a waiting retry at a close',
    withClock(async () => {
      const iterator = aiter(paginate(boom, { retry: Infinity }));
      const pull = iterator.next();
      await ticks();
      expect([await iterator.return(), await pull]).to.deep.equal([END, END]);
    }),
  );

  it('closes items that are an iterator, even if their page comes after the close', async () => {
    const [early, late, loading] = [trackedAsync([1, 2]), trackedAsync([1]), deferred()];
    await aiter(paginate(() => ({ items: early }))).first();
    const iterator = aiter(paginate(() => loading.promise));
    iterator.next();
    await ticks();
    await iterator.return();
    loading.resolve({ items: late });
    await ticks();
    expect([early.closes, late.closes]).to.deep.equal([1, 1]);
  });

  it('names a bad argument at the call, and a bad page at its pull', async () => {
    expect(() => paginate()).to.throw(TypeError, 'paginate: load must be a function');
    expect(() => paginate(boom, { retry: 0.5 })).to.throw(TypeError, 'paginate: retry must be');
    const pages = [
      [null, 'each page'],
      [[1], 'items'],
      [{ items: 'ab' }, 'items'],
      [{ items: {} }, 'items'],
    ];
    for (const [page, subject] of pages) {
      const { message } = await errorOf(drain(aiter(paginate(() => page))));
      expect(message).to.include(`paginate: ${subject} must be`);
    }
  });
});

describe('interval', () => {
  it(
    'counts from the first pull, and does not drift with its reader',
    withWholeClock(async (clock) => {
      const chain = aiter(interval(100)).take(3);
      await clock.tickAsync(1000);
      expect(await timeline(clock, chain, 30)).to.deep.equal([
        [1100, 0],
        [1200, 1],
        [1300, 2],
      ]);
    }),
  );

  it(
    'gives a slow reader one tick at once, and then keeps to its beat',
    withWholeClock(async (clock) => {
      const times = [];
      const reading = aiter(interval(100))
        .take(4)
        .forEach((count) => times.push([clock.now, count]) && count === 0 && sleep(350));
      await Promise.all([reading, clock.runAllAsync()]);
      // A fake timer of 0 ms that is set while another fires takes 1.
      expect(times[1][0]).to.be.within(450, 451);
      expect([times[0], times[2], times[3]]).to.deep.equal([
        [100, 0],
        [500, 2],
        [600, 3],
      ]);
    }),
  );

  it(
    'follows fake timers that leave the clock alone',
    withClock(async (clock) => {
      expect(await timeline(clock, aiter(interval(2)).drop(499).take(1))).to.deep.equal([
        [1000, 499],
      ]);
    }),
  );

  it('takes 0, and names a bad delay', async () => {
    expect(await aiter(interval(0)).take(2).toArray()).to.deep.equal([0, 1]);
    expect(() => interval(-1)).to.throw(RangeError, 'interval: ms must be');
  });
});

describe('A polled source of hiterator/fn that is never read', () => {
  const SOURCES = {
    paginate: (options) => paginate(boom, options),
    interval: (options) => interval(10, options),
    reconnect: (options) => reconnect(boom, { retry: 0, ...options }),
  };

  for (const [name, make] of Object.entries(SOURCES))
    it(`leaves no listener, as ${name}`, async () => {
      const { signal, listeners } = watchedController();
      const options = { signal, until: signal };
      expect(await pipe([1], toAsync(), concat(make(options)), first())).to.equal(1);
      await pipe([1], merge(make(options)))
        [Symbol.asyncIterator]()
        .return();
      expect(listeners.size).to.equal(0);
    });
});
