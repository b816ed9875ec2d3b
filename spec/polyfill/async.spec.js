import { expect } from 'chai';
import fc from 'fast-check';
import 'hiterator/polyfill/async';
import {
  BOOM,
  boom,
  CLOSE_FAILED,
  drain,
  END,
  naturals,
  silent,
  tracked,
  trackedAsync,
  upTo,
} from '../support/sources.js';
import { deferred, errorOf, outcomeOf, ticks } from '../support/time.js';

const { prototype } = AsyncIterator;
const call = (name, receiver, ...args) => prototype[name].call(receiver, ...args);
const spread = (n, index) => upTo(n % 3).map((k) => `${index}.${k}`);

/** For each adapter: its argument, and its result on an array. */
const ADAPTERS = {
  map: [(n, index) => n * index, (items, mapper) => items.map(mapper)],
  filter: [(n, index) => (n + index) % 2, (items, predicate) => items.filter(predicate)],
  flatMap: [spread, (items) => items.flatMap(spread)],
  take: [3, (items) => items.slice(0, 3)],
  drop: [2, (items) => items.slice(2)],
  buffered: [2, (items) => items],
};
const CONSUMERS = ['reduce', 'forEach', 'some', 'every', 'find'];

async function* numbers() {
  yield* [1, 2, 3];
}

describe('The AsyncIterator polyfill', () => {
  it("stands on the engine's prototype, so async generators get the helpers", async () => {
    expect(numbers()).to.be.instanceOf(AsyncIterator);
    expect(
      await numbers()
        .map(async (n) => n * 2)
        .filter((n) => n > 2)
        .toArray(),
    ).to.deep.equal([4, 6]);
    expect(() => new AsyncIterator()).to.throw(TypeError);
    expect(new (class extends AsyncIterator {})()).to.be.instanceOf(AsyncIterator);
    expect([
      prototype.constructor,
      prototype[Symbol.toStringTag],
      String(numbers().take(1)),
    ]).to.deep.equal([AsyncIterator, 'Async Iterator', '[object Async Iterator Helper]']);
    for (const name of [...Object.keys(ADAPTERS), ...CONSUMERS, 'toArray']) {
      expect(Object.getOwnPropertyDescriptor(prototype, name)).to.include({
        writable: true,
        enumerable: false,
        configurable: true,
      });
      expect([prototype[name].name, prototype[name].length]).to.deep.equal([
        name,
        name === 'toArray' ? 0 : 1,
      ]);
    }
  });

  it('gives the results of its consumers, awaiting each callback', async () => {
    const seen = [];
    const above = (limit) => async (n) => n > limit;
    const results = [
      numbers().reduce(async (...args) => args.join('')),
      numbers().reduce((...args) => args.join(''), undefined),
      numbers().forEach(async (...args) => seen.push(args)),
      ...[2, 3].flatMap((limit) => [numbers().some(above(limit)), numbers().find(above(limit))]),
      ...[0, 1].map((limit) => numbers().every(above(limit))),
    ];
    expect(await Promise.all(results)).to.deep.equal([
      '12132',
      '102132',
      undefined,
      true,
      3,
      false,
      undefined,
      true,
      false,
    ]);
    expect(seen).to.deep.equal([
      [1, 0],
      [2, 1],
      [3, 2],
    ]);
    expect(await errorOf(numbers().take(0).reduce(boom))).to.be.instanceOf(TypeError);
  });

  for (const name of CONSUMERS) {
    it(`${name} rejects on a bad argument or a callback's error, and closes the source`, async () => {
      for (const [callback, Kind] of [
        [42, TypeError],
        [boom, Error],
        [async () => boom(), Error],
      ]) {
        const source = trackedAsync([1, 2], { failsToClose: true });
        expect(await errorOf(call(name, source, callback)))
          .to.be.instanceOf(Kind)
          .and.not.equal(CLOSE_FAILED);
        expect(source.closes).to.equal(1);
      }
      expect(await errorOf(call(name, 1, String))).to.be.instanceOf(TypeError);
      expect(await errorOf(call(name, trackedAsync([], { failsAt: 0 }), String))).to.equal(BOOM);
    });
  }

  it('waits for the close after a bad argument', async () => {
    const log = [];
    const source = { return: () => ticks().then(() => log.push('closed')) };
    await errorOf(call('find', source, 42));
    expect(log).to.deep.equal(['closed']);
  });

  it('calls back as the items come, and is finished after an error though items are buffered', async () => {
    const seen = [];
    const source = trackedAsync(upTo(3), { delay: () => ticks(30 - 10 * source.pulls) });
    const helper = call(
      'map',
      source,
      async (n) => (seen.push(n), await ticks(), n || boom()),
    ).buffered(2);
    expect([await errorOf(helper.next()), await helper.next(), seen]).to.deep.equal([
      BOOM,
      END,
      [2, 1, 0],
    ]);
  });

  it('waits for the close of an early exit', async () => {
    expect(
      await errorOf(call('find', trackedAsync([1], { failsToClose: true }), Boolean)),
    ).to.equal(CLOSE_FAILED);
  });

  for (const [name, [argument, model]] of Object.entries(ADAPTERS)) {
    describe(name, () => {
      const start = (items, scheduler, { failsAt, failingCall } = {}) => {
        const delay = () => scheduler.schedule(Promise.resolve());
        const source = trackedAsync(items, { delay, failsAt });
        const slowly = async (n, index) => {
          await delay();
          const result = index === failingCall ? boom() : argument(n, index);
          return name === 'flatMap' ? trackedAsync(result, { delay }) : result;
        };
        return call(name, source, typeof argument === 'function' ? slowly : argument);
      };
      const someItems = fc.array(fc.nat(5), { maxLength: 6 });

      it('gives overlapping pulls the serial sequence, in any order of settling', () =>
        fc.assert(
          fc.asyncProperty(someItems, fc.scheduler(), async (items, scheduler) => {
            const expected = model(items, argument).map((value) => ({ value, done: false }));
            const helper = start(items, scheduler);
            expect(
              await scheduler.waitFor(
                Promise.all([...expected, END, END].map(() => helper.next())),
              ),
            ).to.deep.equal([...expected, END, END]);
            await scheduler.waitIdle();
          }),
          { numRuns: 80 },
        ));

      it('reports one error, and leaks nothing, whenever a fault or a return() comes', () => {
        const faults = fc.oneof(
          fc.record({ failsAt: fc.nat(3) }),
          fc.record({ failingCall: fc.nat(3) }),
        );
        return fc.assert(
          fc.asyncProperty(
            someItems,
            fc.scheduler(),
            faults,
            fc.boolean(),
            async (items, scheduler, fault, leaves) => {
              const helper = start(items, scheduler, fault);
              const pulls = Promise.all(upTo(4).map(() => outcomeOf(helper.next())));
              await scheduler.waitFor(
                (leaves ? scheduler.schedule(Promise.resolve()) : pulls).then(() =>
                  helper.return(),
                ),
              );
              const errors = (await scheduler.waitFor(pulls)).filter(
                (outcome) => 'error' in outcome,
              );
              expect([
                errors.length <= 1,
                errors[0]?.error ?? BOOM,
                await helper.next(),
              ]).to.deep.equal([true, BOOM, END]);
              await scheduler.waitIdle();
            },
          ),
          { numRuns: 80 },
        );
      });

      it('closes once when it was never pulled, and passes on a failure of that', async () => {
        const source = trackedAsync([1], { failsToClose: true });
        const helper = call(name, source, argument);
        expect([
          await errorOf(helper.return()),
          await helper.return(),
          await helper.next(),
          source.pulls,
        ]).to.deep.equal([CLOSE_FAILED, END, END, 0]);
      });

      it('settles a second return() only after the close of the first', async () => {
        const closed = deferred();
        const helper = call(
          name,
          { next: async () => END, return: () => closed.promise },
          argument,
        );
        const settled = [];
        const returns = ['first', 'second'].map((turn) =>
          helper.return().then(() => settled.push(turn)),
        );
        await ticks();
        expect(settled).to.deep.equal([]);
        closed.resolve(END);
        await Promise.all(returns);
        expect(settled).to.deep.equal(['first', 'second']);
      });

      it('forwards return() at once to a silent source, and does not wait for it', async () => {
        const source = silent();
        const helper = call(name, source, argument);
        helper.next();
        const closing = helper.return();
        expect([source.closes, await closing, await helper.next()]).to.deep.equal([1, END, END]);
      });

      it('throws on a bad argument, and closes the source', () => {
        for (const bad of [-1, NaN, 2 ** 53]) {
          const source = trackedAsync([], { failsToClose: true });
          expect(() => call(name, source, bad)).to.throw(`${name}: `);
          expect(source.closes).to.equal(1);
        }
      });

      it("passes on its source's error, and does not close that", async () => {
        const source = trackedAsync([1], { failsAt: 0 });
        const helper = call(name, source, argument);
        expect([
          await errorOf(helper.next()),
          await helper.next(),
          await helper.return(),
          source.closes,
        ]).to.deep.equal([BOOM, END, END, 0]);
      });
    });
  }

  it('overlaps the callbacks of map and filter, and buffered(2) starts three', async () => {
    for (const name of ['map', 'filter']) {
      let calls = 0;
      const helper = call(
        name,
        trackedAsync(naturals()),
        () => (calls++, deferred().promise),
      ).buffered(2);
      helper.next();
      await ticks();
      expect(calls).to.equal(3);
      await helper.return();
    }
  });

  it('makes up for a rejected item at once in filter, while an earlier one is undecided', async () => {
    const source = trackedAsync(naturals());
    const helper = call('filter', source, (n) => (n === 0 ? deferred().promise : n > 2));
    helper.next();
    helper.next();
    await ticks(200);
    expect(source.pulls).to.equal(4);
    await helper.return();
  });

  it("passes all of flatMap's demand to the current inner source, and closes that first", async () => {
    const inner = silent();
    const outer = trackedAsync(naturals());
    const helper = call('flatMap', outer, () => inner);
    upTo(3).forEach(() => helper.next());
    await ticks();
    expect([outer.pulls, inner.pulls]).to.deep.equal([1, 3]);
    const closing = helper.return();
    expect([inner.closes, outer.closes, await closing, outer.closes]).to.deep.equal([1, 0, END, 1]);
  });

  it('keeps a second return() in flatMap, and the outer close, behind the inner close', async () => {
    const closed = deferred();
    const outer = trackedAsync([1]);
    const inner = { next: async () => ({ value: 1 }), return: () => closed.promise };
    const helper = call('flatMap', outer, () => inner);
    await helper.next();
    const settled = [];
    const returns = ['first', 'second'].map((turn) =>
      helper.return().then(() => settled.push(turn)),
    );
    await ticks();
    expect([settled, outer.closes]).to.deep.equal([[], 0]);
    closed.resolve(END);
    await Promise.all(returns);
    expect([settled, outer.closes]).to.deep.equal([['first', 'second'], 1]);
  });

  it('opens no more inner sources in flatMap after return(), whenever that comes', async () => {
    for (const delay of upTo(12)) {
      const outer = trackedAsync(upTo(50));
      const helper = call('flatMap', outer, () => ({
        next: async () => ({ value: 1 }),
        return: () => ticks(200).then(() => END),
      }));
      await Promise.all([helper.next(), ticks(delay).then(() => helper.return())]);
      expect(outer.pulls).to.equal(1);
    }
  });

  it('takes sync inner sources in flatMap, but no strings, and closes the outer when an inner fails', async () => {
    expect(
      await numbers()
        .flatMap((n) => [Promise.resolve(n)])
        .toArray(),
    ).to.deep.equal([1, 2, 3]);
    expect(await errorOf(call('flatMap', trackedAsync([1]), () => 'ab').next())).to.be.instanceOf(
      TypeError,
    );
    expect(
      await errorOf(
        call('flatMap', trackedAsync([1]), () => trackedAsync([], { failsAt: 0 })).next(),
      ),
    ).to.equal(BOOM);
  });

  it("closes the source and waits for that before a callback's error, while values in flight arrive", async () => {
    const closed = deferred();
    const helper = call(
      'map',
      { next: async () => ({ value: 'a' }), return: () => closed.promise },
      async (_, index) => (await ticks(10), index || boom()),
    );
    let hasRejected = false;
    const [first, second] = [
      errorOf(helper.next()).finally(() => (hasRejected = true)),
      helper.next(),
    ];
    expect([(await second).value, await ticks(), hasRejected]).to.deep.equal([1, undefined, false]);
    closed.resolve({});
    expect(await first).to.equal(BOOM);
  });

  it('from wraps only what lacks the helpers; toAsync always does', async () => {
    const generator = numbers();
    expect(AsyncIterator.from(generator)).to.equal(generator);
    for (const source of [
      '12',
      [Promise.resolve(1), 2],
      {
        next: (
          (inner) => () =>
            inner.next()
        )(numbers()),
      },
      trackedAsync([1, 2]),
    ]) {
      expect((await AsyncIterator.from(source).take(2).toArray()).join()).to.equal('1,2');
    }
    expect(() => AsyncIterator.from(1)).to.throw(TypeError);
    expect([
      await errorOf(AsyncIterator.from({ next: boom }).next()),
      await [].values().toAsync().return(),
    ]).to.deep.equal([BOOM, END]);
    const source = tracked([Promise.reject(BOOM)]);
    expect([await errorOf(drain(Iterator.from(source).toAsync())), source.closes]).to.deep.equal([
      BOOM,
      1,
    ]);
  });
});

describe('Array.fromAsync', () => {
  it('reads async iterables, iterables and array-likes, awaiting all but the values of the first', async () => {
    const promise = Promise.resolve(1);
    expect(await Array.fromAsync(trackedAsync([promise]))).to.have.members([promise]);
    for (const items of [[promise, 2], { 0: promise, 1: 2, length: 2.5 }])
      expect(await Array.fromAsync(items)).to.deep.equal([1, 2]);
    expect([
      await Array.fromAsync('ab'),
      await Array.fromAsync({ length: -1 }),
      await Array.fromAsync(5),
    ]).to.deep.equal([['a', 'b'], [], []]);
    const scale = async function (n, index) {
      return n * this.factor + index;
    };
    expect(await Array.fromAsync(numbers(), scale, { factor: 10 })).to.deep.equal([10, 21, 32]);
  });

  it('constructs its receiver once, with a length only for an array-like', async () => {
    const made = [];
    function Custom(...args) {
      made.push(args);
    }
    for (const items of [['a'], { 0: 'a', length: 1 }])
      expect({ ...(await Array.fromAsync.call(Custom, items)) }).to.deep.equal({
        0: 'a',
        length: 1,
      });
    expect([made, await Array.fromAsync.call(() => {}, [1])]).to.deep.equal([[[], [1]], [1]]);
  });

  it('rejects on any failure, and closes the source once', async () => {
    expect(await errorOf(Array.fromAsync([], 1))).to.be.instanceOf(TypeError);
    for (const [source, mapper] of [[tracked([Promise.reject(BOOM)])], [trackedAsync([1]), boom]]) {
      expect([await errorOf(Array.fromAsync(source, mapper)), source.closes]).to.deep.equal([
        BOOM,
        1,
      ]);
    }
  });
});
