import { expect } from 'chai';
import fc from 'fast-check';
import 'hiterator/polyfill/async';
import { BOOM, CLOSE_FAILED, END, trackedAsync, upTo } from '../support/sources.js';
import { deferred, manual, ticks } from '../support/time.js';

const WAITS = 'waits';
const DONE = 'done';

/** A source whose pulls and closes the test answers. Each answer lets all that follows from it run. */
function byHand() {
  const [pulls, closes] = [[], []];
  const defer = (calls) => calls[calls.push(deferred()) - 1].promise;
  return {
    __proto__: AsyncIterator.prototype,
    pulls,
    closes,
    next: () => defer(pulls),
    return: () => defer(closes),
    give: (at, value) => (pulls[at].resolve({ value, done: false }), ticks()),
    end: (at) => (pulls[at].resolve(END), ticks()),
    fail: (at, error = BOOM) => (pulls[at].reject(error), ticks()),
    finishClosing: () => (closes[0].resolve(END), ticks()),
  };
}

/** Makes overlapping calls, and gives an array that shows what each has come to. */
async function ask(helper, count, method = 'next') {
  const outcomes = upTo(count).map(() => WAITS);
  for (const at of upTo(count)) {
    helper[method]().then(
      ({ done, value }) => (outcomes[at] = done ? DONE : value),
      (error) => (outcomes[at] = error),
    );
  }
  await ticks();
  return outcomes;
}

const leave = (helper) => ask(helper, 1, 'return');

/** A callback that gives its item, or throws it if it is an error. */
function echo(item) {
  if (item instanceof Error) throw item;
  return item;
}

async function over(name, count, argument = echo) {
  const source = byHand();
  const helper = source[name](argument);
  return { source, helper, got: await ask(helper, count) };
}

describe('Overlapping pulls in the AsyncIterator polyfill', () => {
  describe('map', () => {
    it('takes later items through every step while the first is slow', async () => {
      const { calls, callback } = manual();
      const seen = [];
      const chain = AsyncIterator.from(upTo(4))
        .map(callback)
        .map((item, index) => (seen.push([item, index]), item))
        .buffered(3);
      const items = chain.toArray();
      await ticks();
      calls[2].resolve('c');
      await ticks();
      expect(seen).to.deep.equal([['c', 2]]);
      [...'abcd'].forEach((item, at) => calls[at].resolve(item));
      expect(await items).to.deep.equal([...'abcd']);
    });

    it('settles each call on its own, with an item, an error or the end', async () => {
      const { source, got } = await over('map', 4);
      await source.end(3);
      await source.fail(2);
      await source.give(1, 'b');
      expect([got, source.closes.length]).to.deep.equal([[WAITS, 'b', BOOM, DONE], 0]);
    });
  });

  for (const name of ['map', 'filter']) {
    it(`${name} holds back only the error that closes the source`, async () => {
      const { calls, callback } = manual();
      const { source, got } = await over(name, 3, callback);
      for (const at of upTo(3)) await source.give(at, 'item');
      const second = new Error('second');
      calls[1].reject(BOOM);
      calls[0].reject(second);
      calls[2].resolve('item');
      await ticks();
      expect([got, source.closes.length]).to.deep.equal([[second, WAITS, 'item'], 1]);
      await source.finishClosing();
      expect(got[1]).to.equal(BOOM);
    });

    it(`${name} reports a callback's error though a later pull and the close never settle`, async () => {
      const { source, got } = await over(name, 2);
      await source.give(0, BOOM);
      expect([got, source.closes.length]).to.deep.equal([[BOOM, WAITS], 1]);
    });
  }

  describe('filter', () => {
    it('tests an item when it comes, and holds it until the earlier ones are decided', async () => {
      const seen = [];
      const { source, got } = await over('filter', 2, (item, index) => (seen.push(index), item));
      await source.give(1, 'b');
      expect([seen, got]).to.deep.equal([[1], [WAITS, WAITS]]);
      await source.give(0, false);
      expect([got, source.pulls.length]).to.deep.equal([['b', WAITS], 3]);
    });

    it('ends the last calls as soon as too few items are left for them', async () => {
      const { source, got } = await over('filter', 4);
      await source.end(2);
      expect(got).to.deep.equal([WAITS, WAITS, DONE, DONE]);
      await source.give(1, false);
      expect(got).to.deep.equal([WAITS, DONE, DONE, DONE]);
      await source.give(0, 'a');
      expect([got[0], source.pulls.length]).to.deep.equal(['a', 4]);
    });

    it('discards what lies past the end, and does not test it', async () => {
      const seen = [];
      const { source, got } = await over('filter', 4, (item) => seen.push(item));
      await source.give(1, 'early');
      await source.fail(2);
      await source.end(0);
      await source.give(3, 'late');
      expect([got, seen]).to.deep.equal([[DONE, DONE, DONE, DONE], ['early']]);
    });

    it('gives the items in flight after return(), and replaces none', async () => {
      const { source, helper, got } = await over('filter', 2);
      expect(await leave(helper)).to.deep.equal([DONE]);
      await source.give(0, false);
      expect(got).to.deep.equal([WAITS, DONE]);
      await source.give(1, 'b');
      expect([got, source.pulls.length]).to.deep.equal([['b', DONE], 2]);
    });

    it('closes at an error, and waits for that if no pull is pending when its turn comes', async () => {
      const { source, helper, got } = await over('filter', 2);
      await source.give(1, BOOM);
      expect([source.closes.length, await ask(helper, 1)]).to.deep.equal([1, [DONE]]);
      await source.give(0, false);
      expect(got).to.deep.equal([WAITS, DONE]);
      await source.finishClosing();
      expect(got).to.deep.equal([BOOM, DONE]);
    });
  });

  describe('flatMap', () => {
    async function reading(count) {
      const started = await over('flatMap', count);
      const [first, second] = [byHand(), byHand()];
      await started.source.give(0, first);
      return { ...started, first, second };
    }

    it('gives an item before the earlier ones of its inner source', async () => {
      const { first, got } = await reading(3);
      await first.give(1, 'b');
      expect(got).to.deep.equal([WAITS, 'b', WAITS]);
    });

    it('opens the next inner source at an end, and gives its items once the length of the last is known', async () => {
      const { source, first, second, got } = await reading(3);
      await first.end(2);
      await source.give(1, second);
      await second.give(0, 'c');
      expect([got, second.pulls.length]).to.deep.equal([[WAITS, WAITS, WAITS], 1]);
      await first.give(1, 'b');
      expect(got).to.deep.equal([WAITS, 'b', 'c']);
      await first.give(0, 'a');
      expect(got).to.deep.equal(['a', 'b', 'c']);
    });

    it('moves the demand on when an earlier inner source turns out shorter', async () => {
      const { source, first, second, got } = await reading(3);
      await first.end(2);
      await source.give(1, second);
      await second.give(0, 'a');
      await first.end(0);
      await first.fail(1);
      expect([got, second.pulls.length, source.pulls.length, source.closes.length]).to.deep.equal([
        ['a', WAITS, WAITS],
        3,
        2,
        0,
      ]);
    });

    it("ends the surplus calls at the outer source's end, and puts its error after the items", async () => {
      for (const [how, before, after] of [
        ['end', DONE, DONE],
        ['fail', WAITS, BOOM],
      ]) {
        const { source, helper, first, got } = await reading(3);
        await first.end(1);
        await source[how](1);
        expect(got).to.deep.equal([WAITS, before, DONE]);
        await first.give(0, 'a');
        expect([got, await leave(helper), source.closes.length]).to.deep.equal([
          ['a', after, DONE],
          [DONE],
          0,
        ]);
      }
    });

    it('closes the current inner source and then the outer at an error of an earlier one', async () => {
      const { source, helper, first, second, got } = await reading(2);
      await first.end(1);
      await source.give(1, second);
      await second.give(0, 'b');
      await first.fail(0);
      const left = await leave(helper);
      expect([got, second.closes.length, source.closes.length]).to.deep.equal([[WAITS, 'b'], 1, 0]);
      second.closes[0].reject(CLOSE_FAILED);
      await ticks();
      expect([got[0], left]).to.deep.equal([WAITS, [WAITS]]);
      await source.finishClosing();
      expect([got[0], left, first.closes.length]).to.deep.equal([BOOM, [DONE], 0]);
    });

    it('holds back only the error that closes the outer source', async () => {
      const { source, first, got } = await reading(2);
      const other = new Error('other');
      await first.fail(1);
      await first.fail(0, other);
      expect(got).to.deep.equal([other, WAITS]);
      await source.finishClosing();
      expect([got[1], source.closes.length]).to.deep.equal([BOOM, 1]);
    });

    it('reports an inner error though the outer source is silent, and nothing that fails later', async () => {
      const { source, first, got } = await reading(2);
      await first.end(1);
      await first.fail(0);
      expect([got, source.closes.length]).to.deep.equal([[BOOM, DONE], 1]);
      await source.give(1, new Error('late'));
      expect([got, source.closes.length]).to.deep.equal([[BOOM, DONE], 1]);
    });

    it('keeps one call for an error after return(), and closes a late inner source unread', async () => {
      const late = byHand();
      for (const [item, outcome] of [
        [late, DONE],
        [BOOM, BOOM],
      ]) {
        const { source, helper, got } = await over('flatMap', 2);
        expect([await leave(helper), got]).to.deep.equal([[DONE], [WAITS, DONE]]);
        await source.give(0, item);
        expect([got, source.closes.length]).to.deep.equal([[outcome, DONE], 1]);
      }
      expect([late.pulls.length, late.closes.length]).to.deep.equal([0, 1]);
    });

    it('closes the outer source while the mapper never settles', async () => {
      const { source, helper } = await over('flatMap', 1, manual().callback);
      await source.give(0, 'item');
      const left = await leave(helper);
      await source.finishClosing();
      expect(left).to.deep.equal([DONE]);
    });

    it('ends, and closes the outer source, if an inner one ends before an item that it gave', async () => {
      const { source, first, got } = await reading(2);
      await first.give(1, 'b');
      await first.end(0);
      expect([got, source.closes.length]).to.deep.equal([[DONE, 'b'], 1]);
    });

    it('gives an inner source 64 pulls, and two more for each item of it or of the last', async () => {
      const { source, first, second } = await reading(100);
      expect(first.pulls.length).to.equal(64);
      await first.give(0, 'a');
      expect(first.pulls.length).to.equal(66);
      await first.end(1);
      await source.give(1, second);
      expect(second.pulls.length).to.equal(66);
    });

    it('makes a linear number of pulls when a wide buffer meets short inner sources', async () => {
      const inners = upTo(400).map((n) => trackedAsync([n]));
      expect(await AsyncIterator.from(inners).flatMap(echo).buffered(400).toArray()).to.deep.equal(
        upTo(400),
      );
      expect(inners.reduce((sum, { pulls }) => sum + pulls, 0)).to.be.at.most(400 * 68);
    });
  });

  it('take passes on each item as it comes, and closes only when all have come', async () => {
    const { source, got } = await over('take', 4, 2);
    await source.give(1, 'b');
    expect([got, source.closes.length]).to.deep.equal([[WAITS, 'b', WAITS, WAITS], 0]);
    await source.give(0, 'a');
    await source.finishClosing();
    expect([got, source.pulls.length]).to.deep.equal([['a', 'b', DONE, DONE], 2]);
  });

  it('drop skips one item at a time, and then passes on each as it comes', async () => {
    const { source, got } = await over('drop', 2, 2);
    expect(source.pulls.length).to.equal(1);
    await source.give(0, 'a');
    expect(source.pulls.length).to.equal(2);
    await source.give(1, 'b');
    await source.give(3, 'd');
    expect(got).to.deep.equal([WAITS, 'd']);
  });

  it('buffered starts at the first call, keeps its count ahead, and lets a later call settle first', async () => {
    const source = byHand();
    const helper = source.buffered(2);
    await ticks();
    expect(source.pulls.length).to.equal(0);
    const got = await ask(helper, 2);
    await source.give(1, 'b');
    expect([got, source.pulls.length]).to.deep.equal([[WAITS, 'b'], 4]);
  });

  describe('an async generator under a wide buffer', () => {
    /** Counts the calls that wait in the generator's own queue. */
    function counting(length) {
      const generator = (async function* () {
        yield* upTo(length);
      })();
      const { next } = generator;
      const queue = { calls: 0, length: 0, longest: 0 };
      generator.next = () => {
        queue.calls++;
        queue.longest = Math.max(queue.longest, ++queue.length);
        const pulled = next.call(generator);
        pulled.then(() => queue.length--);
        return pulled;
      };
      return { generator, queue };
    }

    it('has 256 pulls queued at most, and its items keep their order', async () => {
      const { generator, queue } = counting(1000);
      const seen = [];
      const chain = generator.map((n) => (seen.push(n), n)).buffered(600);
      expect([await chain.toArray(), seen, queue.longest]).to.deep.equal([
        upTo(1000),
        upTo(1000),
        256,
      ]);
    });

    it('gets no more pulls after return()', async () => {
      const { generator, queue } = counting(1000);
      const helper = generator.map(echo);
      const pulls = Promise.all(upTo(300).map(() => helper.next()));
      await helper.return();
      expect([(await pulls).slice(255, 257), queue.calls]).to.deep.equal([
        [{ value: 255, done: false }, END],
        256,
      ]);
    });

    it('is the only kind of source whose pulls are held', async () => {
      const { source } = await over('map', 300);
      expect(source.pulls.length).to.equal(300);
    });
  });

  it('toAsync gives the end before the promises ahead of it settle', async () => {
    expect(await ask([deferred().promise].values().toAsync(), 2)).to.deep.equal([WAITS, DONE]);
  });

  it('any chain gives the items that arrays do, in any order of settling', () => {
    const CALLBACKS = {
      map: (n, index) => n + index,
      filter: (n, index) => (n + index) % 3,
      flatMap: (n) => upTo(n % 4),
    };
    const SLICES = { take: (n) => [0, n], drop: (n) => [n], buffered: () => [] };
    const step = fc.tuple(fc.constantFrom(...Object.keys({ ...CALLBACKS, ...SLICES })), fc.nat(5));
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(9), { minLength: 4, maxLength: 8 }),
        fc.array(step, { minLength: 2, maxLength: 4 }),
        fc.scheduler(),
        async (items, steps, scheduler) => {
          const delay = () => scheduler.schedule(Promise.resolve());
          let chain = AsyncIterator.from(trackedAsync(items, { delay }));
          let expected = items;
          for (const [name, count] of steps) {
            const callback = CALLBACKS[name];
            const slowly = async (...args) => {
              await delay();
              const result = callback(...args);
              return name === 'flatMap' ? trackedAsync(result, { delay }) : result;
            };
            chain = chain[name](callback ? slowly : count);
            expected = callback ? expected[name](callback) : expected.slice(...SLICES[name](count));
          }
          expect(await scheduler.waitFor(chain.buffered(4).toArray())).to.deep.equal(expected);
          await scheduler.waitIdle();
        },
      ),
      { numRuns: 150 },
    );
  });
});
