import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import {
  BOOM,
  boom,
  CLOSE_FAILED,
  drain,
  END,
  naturals,
  tracked,
  trackedAsync,
} from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

const cyclic = [1];
cyclic.push(cyclic);
const shared = [1];
const [early, late] = [new Date(0), new Date(1)];

/** Items, a use of them, and its result. An iterator stands for its items. */
const RESULTS = [
  [[1, 2, 3], (it) => it.take(1.9), [1]],
  [[1, 2, 3], (it) => it.take(-1.9), [3]],
  [[1, 2, 3], (it) => it.take(-0.5), []],
  [[1, 2, 3], (it) => it.take('2'), [1, 2]],
  [[1, 2, 3], (it) => it.take(-Infinity), [1, 2, 3]],
  [[1, 2, 3], (it) => it.drop(Infinity), []],
  [[1, 2, 3], (it) => it.drop(-1.9), [1, 2]],
  [[1, 2, 3], (it) => it.slice(0.9, -0.9), []],
  [[1, 2, 3], (it) => it.splice(1.5, 1.5, 0), [1, 0, 3]],
  [[1, 2, 3], (it) => it.at(-1.5), 3],
  [[1, 2], (it) => it.cycle(1.5), [1, 2]],
  [[], (it) => it.cycle(), []],
  [[1, 2], (it) => it.cycle().take(5), [1, 2, 1, 2, 1]],
  [[1], (it) => it.stretch(Infinity).take(2), [1, 1]],
  [[1, 2, 3], (it) => it.chunks(2 ** 32 - 1), [[1, 2, 3]]],
  [Array(3000).fill(0), (it) => it.chunks(2000).map(({ length }) => length), [2000, 1000]],
  [
    [1, 2, 3],
    (it) => it.windows(2).map((run) => run.splice(0)),
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [[undefined], (it) => it.dedupe().unique().defaultIfEmpty(boom), [undefined]],
  [[undefined, undefined], (it) => it.scan((total) => [total]), [undefined, [undefined]]],
  [[1], (it) => it.reduce((total) => [total], undefined), [undefined]],
  [
    [undefined],
    (it) => it.zipLongest([undefined, undefined]),
    [
      [undefined, undefined],
      [undefined, undefined],
    ],
  ],
  [[undefined], (it) => it.interleave([undefined]).intersperse(undefined).count(), 3],
  [[undefined, 2, 1], (it) => it.sorted(), [1, 2, undefined]],
  [
    [0, '', false, NaN],
    (it) =>
      it
        .compact()
        .fuse()
        .filterMap((same) => same),
    [0, '', false, NaN],
  ],
  [[Symbol.iterator], (it) => it.map((same) => same).take(1), [Symbol.iterator]],

  [['ab', Object('cd')], (it) => it.flat().map(String), ['ab', 'cd']],
  [[shared, shared, new Set([[2]])], (it) => it.flat(), [1, 1, 2]],
  [[cyclic], (it) => it.flat(2), [1, 1, cyclic]],
  [[{ length: 1 }, null, 'ab'], (it) => it.flatMap((same) => same), [{ length: 1 }, null, 'ab']],
  [
    [[1, 2]],
    (it) =>
      it.flatMap(([...items]) => ({ next: () => ({ done: !items.length, value: items.pop() }) })),
    [2, 1],
  ],

  [[NaN, NaN, 0, -0], (it) => it.unique().count(), 2],
  [[1, NaN, 1], (it) => it.dedupe().count(), 3],
  [[NaN, NaN, 0, -0], (it) => it.dedupe().count(), 2],
  [[NaN, NaN, 0, -0], (it) => it.chunkBy((same) => same).count(), 2],
  [[NaN, -0], (it) => it.intersection([0, NaN]).count(), 2],
  [[1], (it) => it.union([2, 2, 1]), [1, 2, 2]],
  [
    ['__proto__', 'constructor'],
    async (it) => Object.entries(await it.groupBy(String)),
    [
      ['__proto__', ['__proto__']],
      ['constructor', ['constructor']],
    ],
  ],
  [
    [
      ['__proto__', 1],
      ['toString', 2],
    ],
    async (it) => Object.entries(await it.toObject({ merge: boom })),
    [
      ['__proto__', 1],
      ['toString', 2],
    ],
  ],
  [[], async (it) => Object.getPrototypeOf(await it.groupBy(String)), null],
  [
    [
      [1, undefined],
      [1, 2],
    ],
    (it) => it.toMap({ merge: (...args) => args }),
    new Map([[1, [undefined, 2, 1]]]),
  ],

  [[3, undefined, NaN, 1, 2], (it) => it.sortedBy((same) => same), [1, 2, 3, NaN, undefined]],
  [[undefined, 3, NaN, 1], (it) => it.smallest(2), [1, 3]],
  [[3, NaN, undefined, 1, 5], (it) => it.largest(4), [5, 3, 1, NaN]],
  [[undefined, 3, undefined], (it) => it.minmax(), { min: 3, max: 3 }],
  [[{}, { size: 3 }], (it) => it.maxBy(({ size }) => size), { size: 3 }],
  [[1, NaN, 0], (it) => it.min(), NaN],
  [[NaN, 5], (it) => it.max(), NaN],
  [[1, NaN, 2], (it) => it.minmax(), { min: NaN, max: NaN }],
  [[1, NaN], (it) => it.max(() => 0), 1],
  [['1', 'x', 'y'], (it) => it.minBy(Number), 'x'],
  [[late, early], (it) => it.minmax(), { min: early, max: late }],
  [['b', 'a', 'B'], (it) => it.sorted(), ['B', 'a', 'b']],
  [[10n, 9n], (it) => it.smallest(Infinity), [9n, 10n]],
  [[3, 1, 2], (it) => it.largest(1.5), [3]],
  [[2n ** 64n, 1n], (it) => it.sum(), 2n ** 64n + 1n],
  [[1n, 2n], (it) => it.average(), 1.5],
  [
    [[1, 2, 3], 'ab'],
    (it) => it.unzip(),
    [
      [1, 'a'],
      [2, 'b'],
      [3, undefined],
    ],
  ],
];

/** Items, a use of them, and its error. The source must end up closed, unless it ended. */
const ERRORS = [
  [[cyclic], (it) => it.flat().consume(), TypeError, 'flat: an iterable contains itself'],
  [[], (it) => it.reduce(boom), TypeError, 'reduce: an empty'],
  [['1', 2], (it) => it.sum(), TypeError, 'sum: each item must be a number or a bigint, got "1"'],
  [[1, 2n], (it) => it.product(), TypeError, 'product: each item must be a number, got 2n'],
  [[1n, null], (it) => it.average(), TypeError, 'average: each item must be a bigint, got null'],
  [[Symbol('s')], (it) => it.join(), TypeError, 'join: each item must be printable, got Symbol(s)'],
  [['ab'], (it) => it.toMap(), TypeError, 'toMap: each item must be an object'],
  [[{}], (it) => it.unzip(), TypeError, 'unzip: each item must be an array, got an object'],
  [[1], (it) => it.zip().next(), TypeError, 'zip: each item must be'],
  [[1], (it) => it.take(boom), RangeError, 'got a function'],
  [[1], (it) => it.map('x'.repeat(99)), TypeError, `got "${'x'.repeat(40)}"`],
  [[1], (it) => it.chunks(2 ** 32), RangeError, 'chunks: size must be from 1 to 4294967295'],
];

/** A use of 0, 1, 2..., its first items, and how many pulls those may take. */
const ENDLESS = [
  [(it) => it.cycle(), [0, 1], 2],
  [(it) => it.drop(-2), [0, 1], 4],
  [(it) => it.slice(1, 3), [1, 2], 3],
  [(it) => it.slice(-2, 1).append('end'), ['end'], 3],
  [(it) => it.splice(1, Infinity, 'a').append('end'), [0, 'a', 'end'], 1],
  [(it) => it.splice(-1, 1), [0], 2],
  [(it) => it.prepend('a'), ['a'], 0],
  [(it) => it.stretch(0).append('end'), ['end'], 0],
  [(it) => it.windows(2), [[0, 1]], 2],
  [(it) => it.intersperse('-'), [0], 1],
  [
    (it) => it.cartesian(naturals()),
    [
      [0, 0],
      [0, 1],
    ],
    1,
  ],
  [(it) => it.cartesian('a', []).append('end'), ['end'], 1],
  [
    (it) => it.combinations(2),
    [
      [0, 1],
      [0, 2],
    ],
    3,
  ],
  [
    (it) => it.permutations(2),
    [
      [0, 1],
      [0, 2],
    ],
    3,
  ],
  [(it) => it.difference([1]), [0, 2], 3],
  [(it) => it.mergeSorted([naturals()]), [0, 0], 2],
  [(it) => it.partitionLazy((n) => n % 2).reduce((odd, even) => (even.return(), odd)), [1], 2],
];

const titleOf = (use) => String(use).replace(/\s+/g, ' ');

for (const [title, from, track] of [
  ['HIterator', iter, tracked],
  ['HAsyncIterator', aiter, trackedAsync],
]) {
  describe(`Edge cases on ${title}`, () => {
    for (const [items, use, expected] of RESULTS) {
      it(titleOf(use), async () => {
        const result = await use(from(track(items)));
        expect(result?.next ? await drain(result) : result).to.deep.equal(expected);
      });
    }

    for (const [items, use, Kind, message] of ERRORS) {
      it(`${titleOf(use)} fails`, async () => {
        expect(await errorOf(() => use(from(track(items)))))
          .to.be.instanceOf(Kind)
          .with.property('message')
          .that.includes(message);
      });
    }

    for (const [use, expected, pulls] of ENDLESS) {
      it(`${titleOf(use)} on endless input`, async () => {
        const source = track(naturals());
        expect(await use(from(source)).take(expected.length).toArray()).to.deep.equal(expected);
        expect(source.pulls).to.equal(pulls);
      });
    }

    it('toArray(maxCount) and borrow() page through a source and lose nothing', async () => {
      const source = track([1, 2, 3, 4, 5, 6, 7]);
      const chain = from(source).map((n) => n);
      expect([
        await chain.toArray(2),
        await chain.toArray(2.5),
        await chain.borrow().take(2).toArray(),
      ]).to.deep.equal([
        [1, 2],
        [3, 4],
        [5, 6],
      ]);
      expect([source.pulls, source.closes]).to.deep.equal([6, 0]);
      expect([await chain.take(0).toArray(), await chain.toArray()]).to.deep.equal([[], []]);
    });

    it('opens an iterable input only when it is reached', async () => {
      const unopened = { [Symbol.iterator]: boom };
      expect(await from([1]).concat(unopened).first()).to.equal(1);
      expect(await errorOf(() => from([1]).concat(unopened).last())).to.equal(BOOM);
    });

    it('closes the rows that zip() has collected, and the levels that flat has opened', async () => {
      const [row, level] = [track([1]), track([1, 2])];
      expect(await errorOf(() => from([row, 42]).zip().next())).to.be.instanceOf(TypeError);
      await from([[level]])
        .flat()
        .first();
      expect([row.closes, level.closes]).to.deep.equal([1, 1]);
    });

    it('closes a group last to first, and reports the first failure', async () => {
      const log = [];
      const [a, b, c] = ['a', 'b', 'c'].map((name) =>
        track([], { log, name, failsToClose: name === 'a' }),
      );
      b.return = ((close) => () => (close(), boom()))(b.return);
      expect(await errorOf(() => from(a).interleave(b, c).return())).to.equal(BOOM);
      expect(log).to.deep.equal(['c closed', 'b closed', 'a closed']);
    });

    it('peek() looks at the next result without using it up', async () => {
      const source = track([1, 2, 3]);
      const chain = from(source).peekable();
      expect(
        [await chain.peek(), await chain.peek(), await chain.next(), await chain.peek()].map(
          ({ value }) => value,
        ),
      ).to.deep.equal([1, 1, 1, 2]);
      expect([source.pulls, await chain.first(), await chain.peek()]).to.deep.equal([2, 2, END]);
    });

    it('finally runs once, after the source, however the iteration ends', async () => {
      const endings = [
        (it) => it.consume(),
        (it) => it.first(),
        (it) => it.return(),
        (it) => it.forEach(boom),
        (it) => it.take(NaN),
      ];
      for (const failsAt of [undefined, 0]) {
        for (const end of endings) {
          const log = [];
          const chain = from(track([1], { log, failsAt })).finally(() => log.push('finally'));
          await errorOf(async () => (await end(chain), boom()));
          await errorOf(
            async () => (await chain.return(), await drain(from([1, 2, 3]).map(String)), boom()),
          );
          expect(log.indexOf('finally'))
            .to.equal(log.length - 1)
            .and.be.at.least(1);
        }
      }
    });

    it("finally's own error counts only when no other is pending", async () => {
      const fail = () => {
        throw CLOSE_FAILED;
      };
      expect(await errorOf(() => from([1]).finally(fail).consume())).to.equal(CLOSE_FAILED);
      expect(await errorOf(() => from([1]).finally(fail).forEach(boom))).to.equal(BOOM);
    });

    const transforms =
      from === iter
        ? [
            function* (source) {
              for (const item of source) yield item;
            },
            function* (source) {
              for (;;) yield source.next().value;
            },
          ]
        : [
            async function* (source) {
              for await (const item of source) yield item;
            },
            async function* (source) {
              for (;;) yield (await source.next()).value;
            },
          ];

    it('pipe closes the source once, whether the transform does, does not, or never starts', async () => {
      for (const transform of transforms) {
        for (const taken of [0, 1]) {
          for (const prepare of [(same) => same, (wrapper) => wrapper.map(String)]) {
            const source = track([1, 2]);
            await prepare(from(source)).pipe(transform).take(taken).consume();
            expect(source.closes).to.equal(1);
          }
        }
      }
    });

    it('pipe and collect close the source if their function throws, and not if the source did', async () => {
      for (const name of ['pipe', 'collect']) {
        const source = track([1]);
        expect([await errorOf(() => from(source)[name](boom)), source.closes]).to.deep.equal([
          BOOM,
          1,
        ]);
      }
      const failing = track([1], { failsAt: 0 });
      expect([
        await errorOf(() => from(failing).pipe(transforms[0]).next()),
        failing.closes,
      ]).to.deep.equal([BOOM, 0]);
    });

    it('a chain of responsibility can be called again, and next twice', async () => {
      const run = await from(['a', 'b']).toChainOfResponsibilityFunction((name, next, n) =>
        [name + n, next(n + 1), next(n + 2)].join(''),
      );
      expect([run(0), run(5)]).to.deep.equal(['a0b1b2', 'a5b6b7']);
    });
  });
}
