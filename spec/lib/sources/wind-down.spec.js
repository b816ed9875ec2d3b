import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { Emitter } from '../../support/async-sources.js';
import { abortAfter } from '../../support/signals.js';
import { drain, silent, upTo } from '../../support/sources.js';
import { sleep, timeline, withWholeClock } from '../../support/time.js';

/** A pushed source that holds `items` and never ends by itself. */
const holding = (...items) => aiter.create(({ push }) => items.forEach((item) => push(item)));

/** The `[time, item]` of each item and then the time of the end, with `until` aborting at 5 ms. */
async function stopped(clock, open) {
  const items = aiter.reconnect(open, { retry: 9, endless: true, until: abortAfter(5) });
  return timeline(clock, items.append('end'), 10);
}

const itemsIn = (rows) => rows.map(([, item]) => item);
const pages = (last = Infinity) =>
  aiter.paginate((first = 1) => ({
    items: [first, first + 1],
    next: first + 1 < last ? first + 2 : null,
  }));
const slow = (item) => sleep(20, item);

async function* endless() {
  for (;;) yield await sleep(100, 'live');
}

describe("reconnect's until", () => {
  const FINISHED = {
    withSignal: [() => holding(1, 2, 3).withSignal(new AbortController().signal), [1, 2, 3]],
    catch: [() => holding(1, 2, 3).catch(() => []), [1, 2, 3]],
    peekable: [() => holding(1, 2, 3).peekable(), [1, 2, 3]],
    mapConcurrent: [() => holding(1, 2, 3).mapConcurrent(slow, { concurrency: 2 }), [1, 2, 3]],
    chunks: [() => holding(1, 2, 3).chunks(2), [[1, 2], [3]]],
    zip: [
      () => holding(1, 2).zip(holding(3, 4)),
      [
        [1, 3],
        [2, 4],
      ],
    ],
    merge: [() => holding(1).merge(holding(2)), [1, 2]],
    concat: [() => holding(1, 2).concat(holding(3), [4]), [1, 2, 3, 4]],
    'an array and then a live source': [() => aiter([1, 2]).concat(holding(3)), [1, 2, 3]],
    'an open inner source': [
      () =>
        holding(0)
          .take(1)
          .flatMap(() => holding(1, 2)),
      [1, 2],
    ],
    'inner sources that come later': [
      () => holding(1, 2).flatMap((n) => holding(n, n)),
      [1, 1, 2, 2],
    ],
    flatMapConcurrent: [
      () => holding(1, 2).flatMapConcurrent((item) => holding(item), { concurrency: 1 }),
      [1, 2],
    ],
    'flat arrays, however long they take': [() => holding(upTo(40)).flat(), upTo(40)],
    'a generator for each item': [
      () =>
        holding(1, 2).flatMap(async function* (n) {
          yield* [n, await slow(n)];
        }),
      [1, 1, 2, 2],
    ],
    'a set or a generator for each item, however slow the reader': [
      () => holding(new Set(upTo(30)), upTo(30).values()).flat(),
      [...upTo(30), ...upTo(30)],
    ],
    paginate: [
      () => aiter.paginate((page = 0) => ({ items: [1, 2, 3], next: page + 1 })),
      [1, 2, 3],
    ],
    'pages for each item': [() => holding(4, 2).flatMap((last) => pages(last)), [1, 2, 3, 4, 1, 2]],
    'pages for the only item': [
      () =>
        holding(0)
          .take(1)
          .flatMap(() => pages()),
      [1, 2],
    ],
    'paginate of fn': [
      () => fn.paginate((page = 0) => ({ items: [1, 2], next: page + 1 })),
      [1, 2],
    ],
    'the items of a source that has ended, in a flatMap': [
      () =>
        aiter
          .create(({ push, end }) => (push(1), push(2), end()))
          .sorted()
          .flatMap((n) => aiter([n, n])),
      [1, 1, 2, 2],
    ],
    interval: [() => aiter.interval(2).chunks(9), [[0, 1]]],
    reconnect: [() => aiter.reconnect(() => holding(1, 2), { retry: 9, endless: true }), [1, 2]],
    'a source that has ended': [
      () => aiter.create(({ push, end }) => (push(2), push(1), end())).sorted(),
      [1, 2],
    ],
  };

  for (const [name, [open, items]] of Object.entries(FINISHED))
    it(
      `lets a chain finish, with ${name}`,
      withWholeClock(async (clock) => {
        expect(itemsIn(await stopped(clock, open))).to.deep.equal([...items, 'end']);
      }),
    );

  const CLOSED = {
    'an array': () => aiter([1, 2, 3]),
    'an iterator': () => silent([1, 2, 3]),
    'an iterator as another input': () =>
      holding(1, 2)
        .zip(silent([1, 2]))
        .map(([item]) => item),
    'half a line': () =>
      aiter(silent(['1\nhalf']))
        .lines()
        .map(Number),
    'pages that a live source follows': () => pages(6).concat(holding(7)),
    'the same by the static': () => aiter.concat(pages(6), holding(7)),
    'pages in a walk': () => pages(6).walk(() => null),
    'a reader of share': () => aiter(holding(1, 2).share()),
    'a branch of tee': () => holding(1, 2).tee(1)[0],
  };
  for (const [name, open] of Object.entries(CLOSED))
    it(
      `closes a chain at once, with ${name}`,
      withWholeClock(async (clock) => {
        expect(await stopped(clock, open)).to.deep.equal([
          [0, 1],
          [10, 'end'],
        ]);
      }),
    );

  for (const [name, open] of Object.entries({
    flatMap: () => holding(0).flatMap(endless),
    flatMapConcurrent: () => holding(0).flatMapConcurrent(endless, { concurrency: 1 }),
    concat: () => holding().concat(endless()),
  }))
    it(
      `gives an endless generator of ${name} 250 ms`,
      withWholeClock(async (clock) => {
        const rows = await stopped(clock, () => open().chunks(9));
        expect(rows).to.deep.equal([[255, 'end']]);
      }),
    );

  for (const [name, open] of Object.entries({
    'a generator that never waits': () => holding(0).flatMap(() => iter.count()),
    cycle: () => holding(0).cycle(),
  }))
    it(
      `ends ${name}, though no timer fires`,
      withWholeClock(async () => {
        const stop = new AbortController();
        // The time passes as the items are made.
        const pass = () => (stop.abort(), (now += 10));
        let now = 0;
        const { now: clockNow } = performance;
        performance.now = () => now;
        const count = await aiter
          .reconnect(() => open().tap(pass), { retry: 0, until: stop.signal })
          .take(99)
          .count();
        performance.now = clockNow;
        expect(count).to.be.within(1, 30);
      }),
    );

  for (const when of ['inside', 'just after'])
    it(`yields what a source holds if it aborts ${when} a sync open`, async () => {
      const stop = new AbortController();
      const open = () => (when === 'inside' && stop.abort(), holding(1, 2));
      const items = aiter.reconnect(open, { retry: 0, until: stop.signal });
      const first = items.next();
      stop.abort();
      expect([(await first).value, ...(await drain(items))]).to.deep.equal([1, 2]);
    });

  it('stops an input from listening before its turn', async () => {
    const [emitter, stop] = [new Emitter(), new AbortController()];
    const open = () => holding(1, 2).concat(aiter.fromEvent(emitter, 'item'));
    const items = aiter.reconnect(open, { retry: 0, until: stop.signal });
    await items.next();
    emitter.emit('item', 3);
    stop.abort();
    emitter.emit('item', 4);
    expect(await drain(items)).to.deep.equal([2, 3]);
  });

  it("leaves takeUntil's notifier alone", async () => {
    const [notifier, stop] = [silent([]), new AbortController()];
    const items = aiter.reconnect(() => holding(1, 2).takeUntil(notifier), {
      retry: 0,
      until: stop.signal,
    });
    await items.next();
    stop.abort();
    expect(await drain(items)).to.deep.equal([2]);
  });

  it('needs no call stack for a long chain', async () => {
    const stop = new AbortController();
    const open = () => upTo(20_000).reduce((chain) => chain.map(Number), holding(1, 2));
    const items = aiter.reconnect(open, { retry: 0, until: stop.signal });
    await items.next();
    stop.abort();
    expect(await drain(items)).to.deep.equal([2]);
  });
});
