import { expect } from 'chai';
import {
  aiter,
  HAsyncIterator,
  HIterator,
  isAsyncIterable,
  isGeneratorFunction,
  isIterable,
  isIterator,
  iter,
} from 'hiterator';
import { toExtra } from 'hiterator/to-extra';
import {
  BOOM,
  boom,
  CLOSE_FAILED,
  END,
  silent,
  tracked,
  trackedAsync,
} from '../support/sources.js';
import { deferred, errorOf, ticks } from '../support/time.js';

function* oneTwo() {
  yield* [1, 2];
}
async function* asyncOneTwo() {
  yield* [1, 2];
}
const bare = (iterator) => ({ next: () => iterator.next() });
const webStream = (items, cancel) =>
  new ReadableStream(
    {
      pull: (controller) => (items.length ? controller.enqueue(items.shift()) : controller.close()),
      cancel,
    },
    { highWaterMark: 0 },
  );
const withoutIteration = (stream) =>
  Object.defineProperty(stream, Symbol.asyncIterator, { value: undefined });

const SYNC = {
  'an array': () => [1, 2],
  'a Set': () => new Set([1, 2]),
  'a typed array': () => Uint8Array.of(1, 2),
  'a generator': oneTwo,
  'a generator function': () => oneTwo,
  'a lowered generator function': () => () => bare(oneTwo()),
  'a bare iterator': () => bare(oneTwo()),
  'an array-like': () => ({ 0: 1, 1: 2, length: 2 }),
};
const ASYNC = {
  'an async generator': asyncOneTwo,
  'an async generator function': () => asyncOneTwo,
  'a bare iterator with an async next': () =>
    ((inner) => ({ next: async () => inner.next() }))(oneTwo()),
  'a bare async iterator': () => bare(asyncOneTwo()),
  'an async iterable that gives a sync chain': () => ({
    [Symbol.asyncIterator]: () => iter([1, 2]),
  }),
  'an array of promises': () => [Promise.resolve(1), 2],
  'a bare iterator of promises': () => bare([Promise.resolve(1), 2].values()),
  'a web stream': () => webStream([1, 2]),
  'a web stream that is not iterable': () => withoutIteration(webStream([1, 2])),
  'a promise of an array': () => Promise.resolve([1, 2]),
  'a promise of an async generator': () => Promise.resolve(asyncOneTwo()),
};
const NO_SOURCES = [
  undefined,
  null,
  42,
  {},
  { length: -1 },
  () => [1],
  { [Symbol.iterator]: 1 },
  { [Symbol.iterator]: () => 1 },
];

function* echo() {
  try {
    return yield yield 'first';
  } catch (error) {
    yield `caught ${error}`;
  }
}

for (const [from, Class, track, sources] of [
  [iter, HIterator, tracked, SYNC],
  [aiter, HAsyncIterator, trackedAsync, { ...SYNC, ...ASYNC }],
]) {
  describe(`${Class.name}.from`, () => {
    for (const [name, make] of Object.entries(sources)) {
      it(`takes ${name}, as a source and as another input`, async () => {
        expect(await from(make()).toArray()).to.deep.equal([1, 2]);
        expect(await Class.from(make()).next()).to.deep.equal({ value: 1, done: false });
        expect(await from([0]).concat(make()).toArray()).to.deep.equal([0, 1, 2]);
      });
    }

    it('reads a string by code point', async () => {
      expect(await from('a😀').toArray()).to.deep.equal(['a', '😀']);
    });

    it('takes an empty array-like, and reads next only once', async () => {
      const source = { next: () => ({ value: 1, done: false }) };
      const wrapper = from(source);
      source.next = boom;
      expect([await from({ length: 0 }).count(), (await wrapper.next()).value]).to.deep.equal([
        0, 1,
      ]);
    });

    it('refuses anything else', () => {
      for (const value of NO_SOURCES) expect(() => from(value)).to.throw(TypeError, 'must be');
    });

    it('returns its own kind as it is', () => {
      const chain = from([]).map(String);
      expect(from(chain)).to.equal(chain);
      const tag = from === iter ? 'HIterator' : 'HAsyncIterator';
      expect(Object.prototype.toString.call(chain)).to.equal(`[object ${tag}]`);
    });

    it('forwards next(v), return(v) and throw(e)', async () => {
      const [sent, returned, thrown] = [from(echo), from(echo), from(echo)];
      expect(
        [await sent.next(), await sent.next('a'), await sent.next('b')].map(({ value }) => value),
      ).to.deep.equal(['first', 'a', 'b']);
      expect(await returned.return(7)).to.deep.equal({ value: 7, done: true });
      await thrown.next();
      expect((await thrown.throw('x')).value).to.equal('caught x');
    });

    it('closes a source that has no throw, and throws', async () => {
      const source = track([1]);
      expect(await errorOf(() => from(source).throw(BOOM))).to.equal(BOOM);
      expect(source.closes).to.equal(1);
    });

    it('keeps no state: an array can be read on after a close', async () => {
      const wrapper = from([1, 2, 3]);
      expect([
        await wrapper.first(),
        await wrapper.return(),
        await wrapper.toArray(),
      ]).to.deep.equal([1, END, [2, 3]]);
    });

    it('works behind a Proxy, peek() included', async () => {
      const behindProxy = (chain) => new Proxy(chain, {});
      const peekable = behindProxy(from([1, 2]).peekable());
      expect([(await peekable.peek()).value, await peekable.toArray()]).to.deep.equal([1, [1, 2]]);
      for (const chain of [from(oneTwo), from([1, 2]).map(Number), from([1, 2]).tee(1)[0]]) {
        const proxy = behindProxy(chain);
        expect([(await proxy.next()).value, await proxy.toArray()]).to.deep.equal([1, [2]]);
      }
    });

    it('refuses a result of next() or return() that is no object', async () => {
      expect(await errorOf(() => from({ next: () => 1 }).first())).to.be.instanceOf(TypeError);
      expect(
        await errorOf(() => from({ next: () => ({}), return: () => 1 }).first()),
      ).to.be.instanceOf(TypeError);
    });

    it('has methods that work on a foreign iterator, and on no primitive', async () => {
      expect(await Class.prototype.sum.call(track([1, 2]))).to.equal(3);
      expect(await errorOf(() => Class.prototype.sum.call(1))).to.be.instanceOf(TypeError);
    });
  });

  describe(`A subclass of ${Class.name}`, () => {
    class Countdown extends Class {
      closes = 0;
      constructor(left) {
        super();
        this.left = left;
      }
      next() {
        return this.left > 0 ? { value: this.left--, done: false } : END;
      }
      return() {
        this.closes++;
        return END;
      }
    }

    it('gets every method, and is closed through its own return', async () => {
      const countdown = new Countdown(9);
      expect(await countdown.zip('ab').toArray()).to.deep.equal([
        [9, 'a'],
        [8, 'b'],
      ]);
      expect([countdown.closes, from(countdown)]).to.deep.equal([1, countdown]);
    });

    it('needs next, but not return', async () => {
      expect(() => new Class()).to.throw(TypeError, 'abstract');
      expect(await errorOf(() => new (class extends Class {})().first()))
        .to.have.property('message')
        .that.includes('subclass');
      expect(
        await Object.assign(new (class extends Class {})(), { next: () => ({ value: 1 }) }).first(),
      ).to.equal(1);
    });

    it('is handed itself by collect, which leaves it as it was, and by pipe', async () => {
      const countdown = new Countdown(2);
      expect(await countdown.collect((same) => same === countdown)).to.equal(true);
      expect(Reflect.ownKeys(countdown)).to.have.members(['closes', 'left']);
      expect([await countdown.pipe((same) => [same.left]).first(), countdown.closes]).to.deep.equal(
        [2, 1],
      );
    });
  });
}

describe('iter', () => {
  it('points to aiter for an async source, wherever it meets one', () => {
    const uses = [
      iter,
      (source) => iter([1]).zip(source),
      (source) => HIterator.concat(source),
      (source) => HIterator.zip([source]),
    ];
    for (const use of uses) {
      for (const source of [asyncOneTwo(), Promise.resolve([]), withoutIteration(webStream([]))])
        expect(() => use(source)).to.throw(TypeError, 'aiter');
    }
    expect(() => iter({ async next() {} })).to.throw(TypeError, 'aiter');
    const refused = trackedAsync([1]);
    expect(() => iter([1]).zip(refused)).to.throw(TypeError, 'aiter');
    expect(refused.closes).to.equal(1);
    expect(() => iter(asyncOneTwo)).to.throw(TypeError, 'aiter');
    expect(() => iter([1]).flatMap(asyncOneTwo).next()).to.throw(TypeError, 'aiter');
  });

  it('has a static toAsyncIterator, which awaits the items and closes the source', async () => {
    const source = tracked([Promise.resolve(1), 2]);
    expect([await HIterator.toAsyncIterator(source).first(), source.closes]).to.deep.equal([1, 1]);
  });

  it("inherits from the engine's own prototypes", () => {
    const ancestorOf = (generate) =>
      Object.getPrototypeOf(Object.getPrototypeOf(generate.prototype));
    expect(Object.prototype.isPrototypeOf.call(ancestorOf(oneTwo), iter([]))).to.equal(true);
    expect(Object.prototype.isPrototypeOf.call(ancestorOf(asyncOneTwo), aiter([]))).to.equal(true);
  });
});

describe('aiter', () => {
  it('closes a sync source, once, when one of its values rejects', async () => {
    const source = tracked([1, Promise.reject(BOOM), Promise.reject(BOOM)]);
    const chain = aiter(source).map(String);
    const pulls = [chain.next(), errorOf(chain.next()), chain.next()];
    expect([await pulls[1], await pulls[2]]).to.deep.equal([BOOM, END]);
    await chain.return();
    expect(source.closes).to.equal(1);
  });

  it("passes on a promise that is an async source's value", async () => {
    const promise = Promise.resolve(1);
    const [[item]] = await aiter(trackedAsync([promise]))
      .filter(Boolean)
      .chunks(1)
      .toArray();
    expect(item).to.equal(promise);
  });

  it('reports a rejected promise at the first pull, and closes a promised source', async () => {
    const rejected = aiter(Promise.reject(BOOM));
    await ticks();
    expect([await errorOf(rejected.next()), await rejected.return()]).to.deep.equal([BOOM, END]);
    const source = trackedAsync([1]);
    await aiter(Promise.resolve(source)).map(String).return();
    expect(source.closes).to.equal(1);
    expect(await errorOf(aiter(Promise.resolve([1])).throw(BOOM))).to.equal(BOOM);
  });

  it('does not close a sync source again when a value rejects after the close', async () => {
    const value = deferred();
    const source = tracked([value.promise, 2]);
    const chain = aiter(source).map(String);
    const pending = errorOf(chain.next());
    await chain.return();
    value.reject(BOOM);
    expect([await pending, source.closes]).to.deep.equal([BOOM, 1]);
  });

  it('does not wait for a promised source in order to close it', async () => {
    const [promised, source] = [deferred(), trackedAsync([1])];
    expect(await aiter([1]).concat(promised.promise).first()).to.equal(1);
    promised.resolve(source);
    await ticks();
    expect(source.closes).to.equal(1);
    expect(
      await errorOf(aiter(Promise.resolve(trackedAsync([1], { failsToClose: true }))).return()),
    ).to.equal(CLOSE_FAILED);
  });

  it('gives a reader the items in flight when an earlier step is closed', async () => {
    const middle = aiter.range(9).map((n) => ticks(20 * n).then(() => n));
    expect(
      await middle
        .buffered(3)
        .tap((n) => n || middle.return())
        .toArray(),
    ).to.deep.equal([0, 1, 2, 3]);
  });

  it('does not close a source whose end is waiting behind an earlier pull', async () => {
    for (const failsAt of [undefined, 2]) {
      const source = trackedAsync([1, 2], {
        failsAt,
        delay: () => source.pulls === 2 && deferred().promise,
      });
      expect([await aiter(source).buffered(3).first(), source.closes]).to.deep.equal([1, 0]);
    }
    const source = tracked([ticks().then(boom)]);
    expect([await errorOf(aiter(source).buffered(3).first()), source.closes]).to.deep.equal([
      BOOM,
      0,
    ]);
  });

  it('turns a throw from next() into a rejection', async () => {
    expect(await errorOf(aiter({ next: boom }).next())).to.equal(BOOM);
    expect(await errorOf(aiter({ next: boom }).first())).to.equal(BOOM);
  });

  it('does not wait for a close behind a pull that the wrapper forwarded', async () => {
    const wrapper = aiter(silent());
    wrapper.next();
    expect(await wrapper.return()).to.deep.equal(END);
  });

  it('gives a pull that was pending at return() its item, and later ones nothing', async () => {
    const chain = aiter(asyncOneTwo).map(async (n) => n * 10);
    const results = await Promise.all([chain.next(), chain.return(), chain.next()]);
    expect(results).to.deep.equal([{ value: 10, done: false }, END, END]);
  });

  it('cancels and unlocks a web stream: unread, between reads, and during one', async () => {
    for (const pulls of [0, 1, 2]) {
      let cancels = 0;
      const stream = new ReadableStream({
        start: (controller) => controller.enqueue(1),
        cancel: () => void cancels++,
      });
      const chain = aiter(stream).map(String);
      const pending = Array.from({ length: pulls }, () => chain.next());
      await pending[0];
      await chain.return();
      expect([cancels, stream.locked, await pending[1]]).to.deep.equal([
        1,
        false,
        pulls > 1 ? END : undefined,
      ]);
    }
  });

  it('unlocks a web stream that ends or fails', async () => {
    const [ending, failing] = [webStream([1]), new ReadableStream({ pull: boom })];
    const wrapper = aiter(ending);
    const unread = webStream([]);
    expect([await aiter(unread).count(), unread.locked]).to.deep.equal([0, false]);
    expect([await wrapper.count(), await wrapper.next(), await wrapper.return()]).to.deep.equal([
      1,
      END,
      END,
    ]);
    expect([await errorOf(aiter(failing).count()), ending.locked, failing.locked]).to.deep.equal([
      BOOM,
      false,
      false,
    ]);
  });
});

describe('The guards', () => {
  it('tell the kinds apart, and take any value', () => {
    const kindsOf = (value) =>
      [isIterable, isAsyncIterable, isIterator, isGeneratorFunction]
        .map((guard) => +guard(value))
        .join('');
    const values = [
      '',
      [],
      oneTwo(),
      asyncOneTwo(),
      bare([]),
      oneTwo,
      asyncOneTwo,
      () => {},
      null,
      undefined,
      1,
      { next: 1 },
    ];
    expect(values.map(kindsOf).join(' ')).to.equal(
      '1000 1000 1010 0110 0010 0001 0000 0000 0000 0000 0000 0000',
    );
  });
});

describe('[toExtra]()', () => {
  it('starts a chain from any iterable or iterator', async () => {
    for (const source of [
      [1, 2],
      '12',
      new Set([1, 2]),
      Uint8Array.of(1, 2),
      oneTwo(),
      bare(oneTwo()),
      { [Symbol.iterator]: oneTwo },
    ]) {
      expect(source[toExtra]())
        .to.be.instanceOf(HIterator)
        .and.satisfy((chain) => chain.join() === '1,2');
    }
    for (const source of [asyncOneTwo(), withoutIteration(webStream([1, 2]))])
      expect(await source[toExtra]().toArray()).to.deep.equal([1, 2]);
  });

  it('refuses anything else', () => {
    for (const value of [{}, 1, oneTwo, { length: 0 }, Promise.resolve([])])
      expect(() => value[toExtra]()).to.throw(TypeError, 'toExtra');
  });

  it('is a registered symbol, and not enumerable', () => {
    expect(toExtra).to.equal(Symbol.for('hiterator.toExtra'));
    expect(Object.getOwnPropertyDescriptor(Object.prototype, toExtra)).to.include({
      enumerable: false,
      writable: true,
      configurable: true,
    });
  });
});
