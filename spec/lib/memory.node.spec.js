import { expect } from 'chai';
import { aiter, iter, tuple } from 'hiterator';
import { drain } from '../support/sources.js';
import { sleep } from '../support/time.js';

/** Watches objects, and counts how many of them something still holds. */
function census() {
  const watched = [];
  const watch = (object) => (watched.push(new WeakRef(object)), object);
  /** A JIT job in the background may hold objects for a moment, so a count above `expected` is taken again. */
  async function countAlive(expected) {
    for (let tries = 1; ; tries++) {
      await sleep(tries); // a WeakRef holds its object until the task ends
      globalThis.gc();
      const alive = watched.filter((reference) => reference.deref()).length;
      if (alive <= expected || tries === 60) return alive;
    }
  }
  return { watch, countAlive };
}

describe('Memory', () => {
  // Measured in mid-run, which takes an async source. The operators are the same code for both.
  const uses = {
    'take(-3)': (it) => it.take(-3).consume(),
    'drop(-3)': (it) => it.drop(-3).consume(),
    'at(-3)': (it) => it.at(-3),
    'smallest(3)': (it) => it.smallest(3, (a, b) => b.n - a.n),
    'largest(3)': (it) => it.largest(3, (a, b) => a.n - b.n),
    'tee, read in step': (it) =>
      it
        .tee()
        .reduce((a, b) => a.zip(b.drop(3)))
        .consume(),
    'tee with a closed branch': (it) =>
      it
        .tee()
        .reduce((a, b) => (b.return(), a))
        .consume(),
    'partitionLazy, read in step': (it) =>
      it
        .partitionLazy(({ n }) => n % 2)
        .reduce((a, b) => a.zip(b))
        .consume(),
    'merge with a silent source': (it) =>
      it
        .merge({ next: () => new Promise(() => {}) })
        .take(1001)
        .consume(),
    mapConcurrent: (it) => it.mapConcurrent(async (same) => same, { concurrency: 2 }).consume(),
  };
  for (const [name, use] of Object.entries(uses)) {
    it(`${name} holds only a few of a thousand items`, async () => {
      const { watch, countAlive } = census();
      let alive;
      async function* objects() {
        for (let n = 0; n < 1000; n++) yield watch({ n });
        alive = await countAlive(8);
        yield { n: 0 };
      }
      await use(aiter(objects));
      expect(alive).to.be.at.most(8);
    });
  }

  it('a tuple that nobody holds is freed with its parts, and one that is held stays the same', async () => {
    const { watch, countAlive } = census();
    const held = tuple('kept', 1);
    (() => {
      for (let n = 0; n < 100; n++) {
        const part = watch({});
        part.key = watch(tuple('kept', 1, part, watch(Symbol())));
      }
    })();
    expect(await countAlive(0)).to.equal(0);
    expect(tuple('kept', 1)).to.equal(held);
  });

  it('a tuple that was made again is not forgotten with the one before', async () => {
    const { watch, countAlive } = census();
    watch(tuple('again', 1));
    await countAlive(0);
    const again = tuple('again', 1);
    await sleep(5);
    expect(tuple('again', 1)).to.equal(again);
  });

  it('a sync tee holds only the lag', async () => {
    const { watch, countAlive } = census();
    const [ahead, behind] = iter
      .range()
      .map((n) => watch({ n }))
      .tee();
    for (let round = 0; round < 100; round++)
      [ahead, behind].forEach((branch) => branch.borrow().take(10).consume());
    ahead.borrow().take(5).consume();
    expect(await countAlive(6)).to.be.within(5, 6);
    behind.return();
    expect([await countAlive(0), ahead.next().value.n]).to.deep.equal([0, 1005]);
  });

  for (const from of [iter, aiter]) {
    it(`a finished ${from === iter ? 'sync' : 'async'} chain, and the pool of loops, hold no closure and no data`, async () => {
      const { watch, countAlive } = census();
      const start = () =>
        from(watch(Array.from({ length: 6000 }, () => watch({}))))
          .map(watch((item) => item))
          .unique();
      const [drained, closed] = [start(), start()];
      await drained.consume();
      await drain(closed, 1000).then(() => closed.return());
      expect(await countAlive(0)).to.equal(0);
      expect([(await drained.next()).done, (await closed.next()).done]).to.deep.equal([true, true]);
    });
  }
});
