import { expect } from 'chai';
import 'hiterator/polyfill';
import 'hiterator/polyfill/range';
import { BOOM, boom, CLOSE_FAILED, END, naturals, tracked } from '../support/sources.js';

const { prototype } = Iterator;
const call = (name, receiver, ...args) => prototype[name].call(receiver, ...args);
const ADAPTERS = {
  map: [String],
  filter: [String],
  take: [5],
  drop: [0],
  flatMap: [(n) => [n]],
  chunks: [1],
  windows: [1],
};
const CONSUMERS = {
  reduce: [String, 0],
  toArray: [],
  forEach: [String],
  some: [Boolean],
  every: [String],
  find: [Boolean],
  includes: [1],
  join: [],
};
const STATICS = {
  concat: (source) => Iterator.concat(source),
  zip: (source) => Iterator.zip([source]),
  zipKeyed: (source) => Iterator.zipKeyed({ source }),
};
const HELPERS = { ...STATICS };
for (const [name, args] of Object.entries(ADAPTERS))
  HELPERS[name] = (source) => call(name, source, ...args);

describe('The Iterator polyfill', () => {
  it('gives the standard results', () => {
    const numbers = () => [1, 2, 3].values();
    expect([
      [...numbers().map((n, index) => n * index)],
      [...numbers().filter((_, index) => index !== 1)],
      [[...numbers().take(2.9)], [...numbers().take(null)], [...numbers().take(Infinity)]],
      [[...numbers().drop('2')], [...numbers().drop(-0.5)], [...numbers().drop(9)]],
      [...numbers().flatMap((n, index) => (index ? Array(n - 2).fill(n) : Object('ab')))],
      [[...numbers().chunks(2)], [...numbers().chunks(3)]],
      [
        [...numbers().windows(2)],
        [...numbers().windows(4)],
        [...numbers().windows(4, 'allow-partial')],
        [...numbers().windows(3, 'allow-partial')],
        [...[].values().windows(1, 'allow-partial')],
      ],
      [
        numbers().reduce((...args) => args.join('')),
        numbers().reduce((...args) => args.join(''), undefined),
      ],
      [
        numbers().toArray(),
        numbers().forEach(String),
        numbers().find((n) => n > 1),
        numbers().find(() => false),
      ],
      [
        numbers().some((n) => n > 2),
        numbers().some((n) => n > 3),
        numbers().every((n) => n < 3),
        numbers().every((n) => n < 4),
      ],
      [
        numbers().includes(2, 1),
        numbers().includes(2, 2),
        numbers().includes(1, Infinity),
        [NaN].values().includes(NaN),
        [0].values().includes(-0),
      ],
      [numbers().join(), numbers().join(null), [null, undefined, 1].values().join('-')],
    ]).to.deep.equal([
      [0, 2, 6],
      [1, 3],
      [[1, 2], [], [1, 2, 3]],
      [[3], [1, 2, 3], []],
      ['a', 'b', 3],
      [[[1, 2], [3]], [[1, 2, 3]]],
      [
        [
          [1, 2],
          [2, 3],
        ],
        [],
        [[1, 2, 3]],
        [[1, 2, 3]],
        [],
      ],
      ['12132', '102132'],
      [[1, 2, 3], undefined, 2, undefined],
      [true, false, false, true],
      [true, false, false, true, true],
      ['1,2,3', '1null2null3', '--1'],
    ]);
  });

  it('has methods with the standard attributes, names and lengths', () => {
    const places = [
      [prototype, [...Object.keys(ADAPTERS), ...Object.keys(CONSUMERS)]],
      [Iterator, ['from', ...Object.keys(STATICS)]],
    ];
    for (const [target, names] of places) {
      for (const name of names) {
        expect(Object.getOwnPropertyDescriptor(target, name)).to.include({
          writable: true,
          enumerable: false,
          configurable: true,
        });
        expect([target[name].name, target[name].length]).to.deep.equal([
          name,
          /toArray|concat/.test(name) ? 0 : 1,
        ]);
        expect(() => new target[name]()).to.throw(TypeError);
      }
    }
  });

  it('adds none of the extras', () => {
    expect(prototype).not.to.have.any.keys('groupBy', 'takeWhile', 'sum');
    expect([1, 2].values().toArray(1)).to.deep.equal([1, 2]);
    for (const result of [1, 'ab'])
      expect(() =>
        [1]
          .values()
          .flatMap(() => result)
          .next(),
      ).to.throw(TypeError);
  });

  const BAD = [
    ...['map', 'filter', 'flatMap', 'reduce', 'forEach', 'some', 'every', 'find'].map((name) => [
      name,
      [{}],
      TypeError,
    ]),
    ...['take', 'drop'].flatMap((name) => [
      [name, [], RangeError],
      [name, [-1], RangeError],
      [name, [2 ** 53], RangeError],
      [name, [1n], TypeError],
    ]),
    ...['chunks', 'windows'].flatMap((name) => [
      [name, ['2'], TypeError],
      [name, [Infinity], TypeError],
      [name, [0], RangeError],
      [name, [2 ** 32], RangeError],
    ]),
    ['windows', [1, null], TypeError],
    ['includes', [1, 0.5], TypeError],
    ['includes', [1, -Infinity], RangeError],
    ['includes', [1, 2 ** 53], RangeError],
    ['join', [Symbol()], TypeError],
  ];
  it('closes the receiver on a bad argument, without reading next, and throws its own error', () => {
    for (const [name, args, Kind] of BAD) {
      const source = Object.defineProperty(tracked([], { failsToClose: true }), 'next', {
        get: boom,
      });
      expect(() => call(name, source, ...args), name).to.throw(Kind);
      expect(source.closes).to.equal(1);
    }
  });

  it('refuses a primitive receiver, and reduce of nothing', () => {
    for (const [name, args] of Object.entries({ ...ADAPTERS, ...CONSUMERS }))
      expect(() => call(name, 'ab', ...args), name).to.throw(TypeError);
    expect(() => call('reduce', tracked([]), String)).to.throw(TypeError);
  });

  it("closes the source on a callback's error, which wins, and on early exit", () => {
    for (const name of ['map', 'filter', 'flatMap', 'reduce', 'forEach', 'some', 'every', 'find']) {
      const source = tracked([1, 2], { failsToClose: true });
      expect(() => call(name, source, boom).next()).to.throw(BOOM);
      expect(source.closes).to.equal(1);
    }
    for (const [name, argument] of [
      ['some', Boolean],
      ['every', Boolean],
      ['find', Boolean],
      ['includes', 1],
    ]) {
      expect(() => call(name, tracked(naturals(), { failsToClose: true }), argument)).to.throw(
        CLOSE_FAILED,
      );
    }
    expect(() => call('join', tracked([Symbol()]))).to.throw(TypeError);
  });

  it('triggers no setter of Array.prototype in toArray', () => {
    Object.defineProperty(Array.prototype, 7777, { set: boom, configurable: true });
    try {
      expect(naturals().take(7778).toArray()[7777]).to.equal(7777);
    } finally {
      delete Array.prototype[7777];
      Array.prototype.length = 0;
    }
  });

  for (const [name, make] of Object.entries(HELPERS)) {
    describe(`a ${name} helper`, () => {
      it('shares the one helper prototype', () => {
        const shared = Object.getPrototypeOf(make([].values()));
        expect([shared, Object.getPrototypeOf(shared)]).to.have.ordered.members([
          Object.getPrototypeOf([].values().map(String)),
          prototype,
        ]);
        expect(Reflect.ownKeys(shared)).to.have.members(['next', 'return', Symbol.toStringTag]);
        expect(String(make([].values()))).to.equal('[object Iterator Helper]');
        for (const method of [shared.next, shared.return])
          expect(() => method.call(naturals())).to.throw(TypeError);
      });

      it('closes once and stays finished, even if closing throws', () => {
        const source = tracked(naturals(), { failsToClose: true });
        const helper = make(source);
        helper.next();
        expect(() => helper.return()).to.throw(CLOSE_FAILED);
        expect([helper.return(1), helper.next(), source.pulls]).to.deep.equal([END, END, 1]);
      });

      it('does not close a source that ended or threw', () => {
        for (const failsAt of [undefined, 0]) {
          const source = tracked([], { failsAt });
          const helper = make(source);
          if (failsAt === 0) expect(() => helper.next()).to.throw(BOOM);
          expect([
            helper.next(),
            helper.next(),
            helper.return(),
            source.pulls,
            source.closes,
          ]).to.deep.equal([END, END, END, 1, 0]);
        }
      });

      it('refuses re-entry, and a next that is no function or gives no object', () => {
        const iterable = (next) => ({
          next,
          [Symbol.iterator]() {
            return this;
          },
        });
        for (const method of ['next', 'return']) {
          const helper = make(iterable(() => helper[method]()));
          expect(() => helper.next()).to.throw(TypeError);
        }
        for (const next of [1, () => 1]) {
          const helper = make(iterable(next));
          expect(() => helper.next()).to.throw(TypeError);
        }
      });
    });
  }

  it('take closes on the pull after the last item, and a short tail ends the pulling', () => {
    const [taken, chunked] = [tracked(naturals()), tracked([1])];
    const [take, chunks] = [call('take', taken, 1), call('chunks', chunked, 2)];
    expect([take.next().value, taken.closes, take.next(), taken.pulls, taken.closes]).to.deep.equal(
      [0, 0, END, 1, 1],
    );
    expect([chunks.next().value, chunks.return(), chunked.pulls, chunked.closes]).to.deep.equal([
      [1],
      END,
      2,
      0,
    ]);
  });

  it('flatMap closes inner then outer, and only the outer when the inner fails', () => {
    const log = [];
    const helper = call('flatMap', tracked([1], { log, name: 'outer' }), () =>
      tracked([1], { log, name: 'inner', failsToClose: true }),
    );
    helper.next();
    expect(() => helper.return()).to.throw(CLOSE_FAILED);
    expect(log.slice(2)).to.deep.equal(['inner closed', 'outer closed']);
    const inner = tracked([1], { failsAt: 0 });
    expect(() => call('flatMap', tracked([1]), () => inner).next()).to.throw(BOOM);
    expect(inner.closes).to.equal(0);
  });

  it('flatMap sees an inner array grow, and honours its own iterator', () => {
    const inner = [1];
    expect(
      [0]
        .values()
        .flatMap(() => inner)
        .map((n) => (n < 3 && inner.push(n + 1), n))
        .toArray(),
    ).to.deep.equal([1, 2, 3]);
    expect(
      [0]
        .values()
        .flatMap(() => Object.assign([1], { [Symbol.iterator]: () => [2].values() }))
        .toArray(),
    ).to.deep.equal([2]);
  });

  it('dispose calls return with no argument, if there is one', async () => {
    const calls = [];
    const receiver = { return: (...args) => void calls.push(args) };
    const asyncPrototype = Object.getPrototypeOf(
      Object.getPrototypeOf(async function* () {}.prototype),
    );
    for (const [target, name] of [
      [prototype, 'dispose'],
      [asyncPrototype, 'asyncDispose'],
    ]) {
      const method = target[Symbol[name]];
      expect([await method.call(receiver), await method.call({}), method.name]).to.deep.equal([
        undefined,
        undefined,
        `[Symbol.${name}]`,
      ]);
    }
    expect(calls).to.deep.equal([[], []]);
  });
});

describe('The Iterator constructor and its statics', () => {
  it('is abstract, and stands for the ancestor of the built-in iterators', () => {
    expect(() => Iterator()).to.throw(TypeError);
    expect(() => new Iterator()).to.throw(TypeError);
    expect(
      [new (class extends Iterator {})(), [].values(), naturals()].every(
        (each) => each instanceof Iterator,
      ),
    ).to.equal(true);
    expect(Object.getOwnPropertyDescriptor(Iterator, 'prototype')).to.include({
      writable: false,
      enumerable: false,
      configurable: false,
    });
    expect([Iterator.name, Iterator.length]).to.deep.equal(['Iterator', 0]);
    const orphan = Object.assign(function () {}, { prototype: null });
    expect(Object.getPrototypeOf(Reflect.construct(Iterator, [], orphan))).to.equal(prototype);
  });

  it('lets an heir assign constructor and the tag, as old regenerator runtimes do', () => {
    for (const [key, value] of [
      ['constructor', Iterator],
      [Symbol.toStringTag, 'Iterator'],
    ]) {
      const { set } = Object.getOwnPropertyDescriptor(prototype, key);
      const heir = Object.assign(Object.create(prototype), { [key]: 1 });
      expect(Object.getOwnPropertyDescriptor(heir, key)).to.deep.equal({
        value: 1,
        writable: true,
        enumerable: true,
        configurable: true,
      });
      const own = Object.defineProperty({}, key, { value: 1, writable: true });
      set.call(own, 2);
      expect([own[key], prototype[key]]).to.deep.equal([2, value]);
      for (const receiver of [prototype, 1])
        expect(() => set.call(receiver, 1)).to.throw(TypeError);
    }
  });

  it('from wraps only what lacks the helpers, and forwards with no arguments and no state', () => {
    const generator = naturals();
    const wrapper = Iterator.from({ next: (...args) => args, return: (...args) => args });
    expect(Iterator.from(generator)).to.equal(generator);
    expect([
      wrapper.return(1),
      wrapper.next(1),
      Iterator.from({ return: null }).return(1),
    ]).to.deep.equal([[], [], END]);
    expect([wrapper instanceof Iterator, [...Iterator.from('ab')]]).to.deep.equal([
      true,
      ['a', 'b'],
    ]);
    expect(() => Iterator.from(1)).to.throw(TypeError);
  });

  it('concat checks at the call, and opens each iterable when it is reached', () => {
    for (const bad of ['ab', { next() {} }])
      expect(() => Iterator.concat([], bad)).to.throw(TypeError);
    const helper = Iterator.concat([1], [], [2], { [Symbol.iterator]: boom });
    expect([
      helper.next().value,
      helper.next().value,
      helper.return(),
      Iterator.concat([1]).return(),
    ]).to.deep.equal([1, 2, END, END]);
  });

  it('zip and zipKeyed have three modes', () => {
    const inputs = [[1, 2], [3]];
    expect([
      [...Iterator.zip(inputs)],
      [...Iterator.zip(inputs, { mode: 'longest' })],
      [...Iterator.zip([[1], [2]], { mode: 'strict' })],
      [...Iterator.zip([])],
    ]).to.deep.equal([
      [[1, 3]],
      [
        [1, 3],
        [2, undefined],
      ],
      [[1, 2]],
      [],
    ]);
    for (const uneven of [inputs, inputs.toReversed()])
      expect(() => [...Iterator.zip(uneven, { mode: 'strict' })]).to.throw(TypeError);
    const keyed = Object.defineProperty({ a: [1], b: [], c: undefined }, 'hidden', { value: 1 });
    const [record] = Iterator.zipKeyed(keyed, { mode: 'longest', padding: { b: 0 } });
    expect([{ ...record }, Object.getPrototypeOf(record)]).to.deep.equal([{ a: 1, b: 0 }, null]);
    for (const options of [null, { mode: 'odd' }, { mode: 'longest', padding: 1 }])
      expect(() => Iterator.zip([], options)).to.throw(TypeError);
    expect([...Iterator.zip([], { padding: 1 })]).to.deep.equal([]);
  });

  it('zip reads one padding for each input, and closes what it opened, last to first', () => {
    const log = [];
    const named = (name, items, more) => tracked(items, { log, name, ...more });
    const closesIn = (action) => {
      expect(action).to.throw();
      return log
        .splice(0)
        .filter((event) => event.endsWith('closed'))
        .join()
        .replaceAll(' closed', '');
    };
    expect([
      ...Iterator.zip([[], [1]], { mode: 'longest', padding: named('padding', naturals()) }),
    ]).to.deep.equal([[0, 1]]);
    expect(log.splice(0)).to.deep.equal(['padding pulled', 'padding pulled', 'padding closed']);
    Iterator.zip([[], []], { mode: 'longest', padding: named('padding', []) });
    expect(log.splice(0)).to.deep.equal(['padding pulled']);
    expect(
      closesIn(() => Iterator.zip(named('outer', [named('a', []), named('b', []), 1]))),
    ).to.equal('b,a,outer');
    expect(closesIn(() => Iterator.zip(named('outer', [named('a', [])], { failsAt: 1 })))).to.equal(
      'a',
    );
    expect(
      closesIn(() => Iterator.zip([named('a', [])], { mode: 'longest', padding: {} })),
    ).to.equal('a');
    expect(closesIn(() => Iterator.zipKeyed({ a: named('a', []), b: 1 }))).to.equal('a');
    expect(
      closesIn(() =>
        Iterator.zip([named('a', [1]), named('b', [], { failsAt: 0 }), named('c', [])]).next(),
      ),
    ).to.equal('c,a');
    expect(
      closesIn(() =>
        Iterator.zip([
          named('a', [1], { failsToClose: true }),
          named('b', []),
          named('c', []),
        ]).next(),
      ),
    ).to.equal('c,a');
  });

  it('range follows the proposal', () => {
    const range = Iterator.range(0, 1, 0.1);
    expect([String(range), range.toArray().length, Iterator.range.length]).to.deep.equal([
      '[object NumericRangeIterator]',
      10,
      3,
    ]);
    expect(Reflect.ownKeys(Object.getPrototypeOf(range))).to.have.members([
      'next',
      Symbol.toStringTag,
    ]);
    expect([
      [...Iterator.range(1n, 3n)],
      [...Iterator.range(1, 1, { step: 1, inclusive: true })],
    ]).to.deep.equal([[1n, 2n], [1]]);
    expect(() => Iterator.range(3)).to.throw(TypeError);
  });
});
