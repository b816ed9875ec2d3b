import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import {
  BOOM,
  CLOSE_FAILED,
  drain,
  END,
  naturals,
  silent,
  trackedAsync,
  upTo,
} from '../../../support/sources.js';
import { deferred, errorOf, runOut, sleep, ticks, withClock } from '../../../support/time.js';

const READERS = 3;
const ITEM_MS = 10;

/** What `share` promises, in its simplest form. The source gives 0, 1, 2... up to `length`. */
class Model {
  readers = [];
  produced = 0;

  constructor(options, length, fails) {
    Object.assign(this, options, { length, fails });
  }

  get active() {
    return this.readers.filter((reader) => !reader.hasLeft && !reader.end);
  }

  open() {
    const backlog =
      this.end === 'closed'
        ? []
        : upTo(this.produced).slice(Math.max(this.produced - this.replay, 0));
    this.readers.push({
      queue: backlog,
      replayed: backlog.length,
      asked: 0,
      got: [],
      end: this.end,
    });
    return this.readers.at(-1);
  }

  leave(reader) {
    reader.hasLeft = true;
    if (this.active.length === 0 && !this.keepOpen && !this.end) this.finish('closed');
  }

  finish(end) {
    this.end = end;
    for (const reader of this.active) reader.end = end;
  }

  isFull = (reader) => reader.queue.length - reader.replayed >= this.buffer;

  settle() {
    for (;;) {
      for (const reader of this.readers) this.serve(reader);
      const isHeld = this.overflow === 'wait' && this.active.some(this.isFull);
      if (isHeld || !this.active.some(({ asked, got }) => asked > got.length)) return;
      if (this.produced === this.length) this.finish(this.fails ? 'boom' : 'done');
      else this.deal(this.produced++);
    }
  }

  deal(item) {
    for (const reader of this.active) {
      if (this.isFull(reader) && this.overflow === 'error') reader.end = 'behind';
      else if (this.isFull(reader))
        Object.assign(reader, { queue: [...reader.queue, item].slice(-this.buffer), replayed: 0 });
      else reader.queue.push(item);
    }
  }

  serve(reader) {
    while (reader.asked > reader.got.length) {
      if (reader.hasLeft) reader.got.push('done');
      else if (reader.queue.length > 0) reader.got.push(reader.queue.shift());
      else if (reader.end) (reader.got.push(reader.end), (reader.hasLeft = true));
      else return;
      reader.replayed = Math.max(reader.replayed - 1, 0);
    }
  }
}

const schedules = fc.record({
  options: fc.record({
    replay: fc.constantFrom(0, 2, Infinity),
    buffer: fc.integer({ min: 1, max: 3 }),
    overflow: fc.constantFrom('wait', 'drop-oldest', 'error'),
    keepOpen: fc.boolean(),
  }),
  length: fc.nat(12),
  fails: fc.boolean(),
  steps: fc.array(
    fc.tuple(
      fc.oneof(
        { arbitrary: fc.constant('pull'), weight: 14 },
        { arbitrary: fc.constant('leave'), weight: 2 },
        fc.constant('close'),
      ),
      fc.nat(READERS - 1),
    ),
    { maxLength: 30, size: 'max' },
  ),
});

describe('share', () => {
  it('does what a simple model does, as readers come, read and go', () =>
    fc.assert(
      fc.asyncProperty(schedules, ({ options, length, fails, steps }) =>
        withClock(async (clock) => {
          const source = trackedAsync(upTo(length), {
            failsAt: fails ? length : undefined,
            delay: () => sleep(ITEM_MS),
          });
          const shared = aiter(source).share(options);
          const model = new Model(options, length, fails);
          const [seats, everyone] = [[], []];
          for (const [step, seat] of [...steps, ['close', 0]]) {
            seats[seat] ??=
              everyone[everyone.push({ real: aiter(shared), modelled: model.open(), got: [] }) - 1];
            const { real, modelled, got } = seats[seat];
            if (step === 'pull') {
              const at = modelled.asked++;
              real.next().then(
                ({ done, value }) => (got[at] = done ? 'done' : value),
                ({ message }) => (got[at] = message.match(/boom|closed|behind/)[0]),
              );
            } else if (step === 'leave') {
              seats[seat] = void real.return();
              model.leave(modelled);
            } else {
              shared.close();
              model.finish('closed');
            }
            model.settle();
            await runOut(clock);
            expect(everyone.map((reader) => reader.got)).to.deep.equal(
              model.readers.map((reader) => reader.got),
            );
            expect(source.pulls - Number(source.isOver)).to.equal(model.produced);
          }
        })(),
      ),
      { numRuns: 300 },
    ));

  it('gives every item to all who are handed it in one tick, however late they read', async () => {
    const shared = fn.pipe([1, 2], fn.share());
    const negated = () =>
      fn.pipe(
        shared,
        fn.map((n) => -n),
      );
    const readers = [
      shared,
      negated(),
      fn.pipe(shared, fn.prepend(0)),
      fn.pipe(shared, fn.zip(negated())),
      aiter(shared).zip(shared),
      aiter([0]).concat(shared),
    ];
    const results = await Promise.all(readers.map((reader) => aiter(reader).join(' ')));
    expect(results).to.deep.equal(['1 2', '-1 -2', '0 1 2', '1,-1 2,-2', '1,1 2,2', '0 1 2']);
  });

  it('closes the source with the last reader, who hears of a close that fails', async () => {
    const source = trackedAsync(naturals(), { failsToClose: true });
    const shared = aiter(source).share();
    const [first, second] = [aiter(shared), aiter(shared)];
    expect([await first.first(), source.closes]).to.deep.equal([0, 0]);
    expect([await errorOf(second.first()), source.closes]).to.deep.equal([CLOSE_FAILED, 1]);
    expect((await errorOf(aiter(shared).next())).message).to.include('keepOpen');
  });

  it('closes a silent source at close and at disposal, unread or under a pull', async () => {
    for (const key of ['close', Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')]) {
      await aiter(silent()).share()[key]();
      const shared = aiter(silent()).share({ keepOpen: true });
      const reader = aiter(shared);
      const cut = errorOf(reader.next());
      await ticks();
      await shared[key]();
      expect((await cut).message).to.include('has been closed');
      expect(await reader.next()).to.deep.equal(END);
    }
  });

  it('keeps an item for the next reader if it comes after the last has left', async () => {
    for (const replay of [0, 5]) {
      const late = deferred();
      const shared = aiter([late.promise, 2]).share({ keepOpen: true, replay });
      const leaving = aiter(shared);
      const pull = leaving.next();
      await ticks();
      await leaving.return();
      late.resolve(1);
      await ticks();
      expect([await pull, await drain(aiter(shared))]).to.deep.equal([END, [1, 2]]);
    }
  });

  it('gives a late reader the replay and the error, and lets two chains share a notifier', async () => {
    const failed = aiter(trackedAsync([1, 2], { failsAt: 2 })).share({ replay: 1 });
    await errorOf(aiter(failed).consume());
    const late = aiter(failed);
    expect([await drain(late, 1), await errorOf(late.next())]).to.deep.equal([[2], BOOM]);
    const stop = aiter(sleep(1, [0])).share();
    const stopped = upTo(2).map(() =>
      aiter(silent([1]))
        .takeUntil(stop)
        .toArray(),
    );
    expect(await Promise.all(stopped)).to.deep.equal([[1], [1]]);
  });
});

describe('A late reader of share that does not read', () => {
  it('falls no further behind than its buffer, whatever it was to be replayed', async () => {
    const shared = aiter(upTo(10)).share({ replay: 3, buffer: 2, overflow: 'drop-oldest' });
    const first = aiter(shared);
    await first.toArray(3);
    const late = aiter(shared);
    await first.toArray();
    expect(await late.toArray()).to.deep.equal([8, 9]);
  });
});
