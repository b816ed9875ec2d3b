import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { BOOM, END, tracked, trackedAsync } from '../support/sources.js';
import { errorOf, sleep } from '../support/time.js';

const key = Symbol('key');

/** The name, the arguments, and the first twelve items at most. */
const CASES = [
  ['empty', [], []],
  ['of', [undefined, [1]], [undefined, [1]]],
  ['range', [], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
  ['range', [3], [0, 1, 2]],
  ['range', [0], []],
  ['range', [-3], [0, -1, -2]],
  ['range', [2.5], [0, 1, 2]],
  ['range', [2n], [0n, 1n]],
  ['range', [3, 1], [3, 2]],
  ['range', [0, 5, -1], []],
  ['range', [5, 0, 1], []],
  ['range', [1, 1, 0], []],
  ['range', [0, 1, 0.1], Array.from({ length: 10 }, (_, index) => index * 0.1)],
  ['range', [0, 4, { step: 2, inclusive: true }], [0, 2, 4]],
  ['range', [0, 3, { step: 2, inclusive: true }], [0, 2]],
  ['range', [2n, 0n, { inclusive: true }], [2n, 1n, 0n]],
  ['range', [1, 1, { inclusive: true }], [1]],
  ['range', [3, 3, { step: 1, inclusive: true }], [3]],
  ['range', [3n, 3n, { step: 2n, inclusive: true }], [3n]],
  ['range', [3, 3, 1], []],
  [
    'range',
    [0n, -Infinity, -(10n ** 20n)],
    Array.from({ length: 12 }, (_, index) => BigInt(-index) * 10n ** 20n),
  ],
  ['count', [], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
  [
    'count',
    [{ start: 1, increment: -0.1 }],
    Array.from({ length: 12 }, (_, index) => 1 + index * -0.1),
  ],
  ['count', [{ increment: 0n }], Array(12).fill(0n)],
  ['count', [{ start: -11n }], Array.from({ length: 12 }, (_, index) => BigInt(index - 11))],
  ['repeat', ['a'], Array(12).fill('a')],
  ['repeat', [undefined, 2.9], [undefined, undefined]],
  ['repeat', [1, 2n], [1, 1]],
  ['repeat', [1, 0n], []],
  ['iterate', [1, (n, index) => n + index], [1, 1, 2, 4, 7, 11, 16, 22, 29, 37, 46, 56]],
  [
    'entries',
    [
      Object.defineProperty({ __proto__: { inherited: 0 }, a: 1, [key]: 2 }, 'hidden', {
        value: 3,
      }),
    ],
    [
      ['a', 1],
      [key, 2],
    ],
  ],
  ['random', [(...args) => args.length], Array(12).fill(0)],
  ['concat', [[1], new Set([2])], [1, 2]],
  [
    'zip',
    [[[1, 2], [3]], { mode: 'longest', padding: [0, 9] }],
    [
      [1, 3],
      [2, 9],
    ],
  ],
  ['zip', [[]], []],
  [
    'zipKeyed',
    [{ a: [1, 2], [key]: [3, 4], skipped: undefined }],
    [
      { a: 1, [key]: 3 },
      { a: 2, [key]: 4 },
    ],
  ],
];

const REFUSED = [
  ['range', ['1', 2], TypeError],
  ['range', [0, 1n], TypeError],
  ['range', [0, 1, '1'], TypeError],
  ['range', [0, 1, { step: 1n }], TypeError],
  ['range', [NaN, 1], RangeError],
  ['range', [NaN], RangeError],
  ['range', [Infinity, 0], RangeError],
  ['range', [0, 1, NaN], RangeError],
  ['range', [0, 1, 0], RangeError],
  ['range', [0, 1, Infinity], RangeError],
  ['count', [5], TypeError],
  ['count', [{ start: 1n, increment: 1 }], TypeError],
  ['count', [{ start: '1' }], TypeError],
  ['count', [{ increment: NaN }], RangeError],
  ['repeat', [1, -1], RangeError],
  ['repeat', [1, -1n], RangeError],
  ['iterate', [1], TypeError],
  ['entries', [null], TypeError],
  ['random', [1], TypeError],
  ['randomBytes', [{ bufferSize: 0 }], RangeError],
  ['concat', ['ab'], TypeError],
  ['concat', [{ next() {} }], TypeError],
  ['zip', [['ab']], TypeError],
  ['zip', [[], { mode: 'odd' }], TypeError],
  ['zipKeyed', [1], TypeError],
];

for (const [title, sources, from] of [
  ['iter', iter, iter],
  ['aiter', aiter, aiter],
  ['hiterator/fn', fn, iter],
]) {
  const hasSource = ([name]) => sources !== fn || !['count', 'concat', 'zip'].includes(name);

  describe(`The sources of ${title}`, () => {
    for (const [at, [name, args, expected]] of CASES.filter(hasSource).entries()) {
      it(`${name} gives its items and stays finished (${at})`, async () => {
        const source = from(sources[name](...args));
        expect(await source.toArray(12)).to.deep.equal(expected);
        expect([await source.return(), await source.next()]).to.deep.equal([END, END]);
      });
    }

    it('refuse bad arguments at the call, by name', () => {
      for (const [name, args, Kind] of REFUSED.filter(hasSource))
        expect(() => sources[name](...args)).to.throw(Kind, `${name}: `);
    });

    it('give fresh random bytes of any size, and random numbers', async () => {
      const [first, second] = await from(sources.randomBytes({ bufferSize: 70_000 })).toArray(2);
      expect(first).to.be.instanceOf(Uint8Array).with.length(70_000);
      expect(first.slice(-32)).not.to.deep.equal(second.slice(-32));
      expect(await from(sources.randomBytes()).first()).to.have.length(1024);
      expect(
        await from(sources.random())
          .take(50)
          .filter((n) => n >= 0 && n < 1)
          .unique()
          .count(),
      ).to.equal(50);
    });
  });
}

describe('The async sources', () => {
  it('await their values and callbacks', async () => {
    expect(
      await aiter
        .of(Promise.resolve(1))
        .concat(
          aiter.single(2),
          aiter.iterate(3, async (n) => n + 1),
        )
        .toArray(4),
    ).to.deep.equal([1, 2, 3, 4]);
  });

  it('take sync and async inputs', async () => {
    expect(await aiter.concat(trackedAsync([1]), tracked([2])).toArray()).to.deep.equal([1, 2]);
    expect(await aiter.zip([trackedAsync([1, 2]), tracked([3])]).toArray()).to.deep.equal([[1, 3]]);
    expect(await fn.toArray()(fn.zipKeyed({ a: trackedAsync([1]), b: [2] }))).to.deep.equal([
      { a: 1, b: 2 },
    ]);
    expect(await aiter.merge().toArray()).to.deep.equal([]);
  });

  it('report a promise that rejects before concat reaches it, and cancel a stream that it never reaches', async () => {
    let cancels = 0;
    const slow = trackedAsync([1], { delay: () => sleep(1) });
    const chain = aiter.concat(
      slow,
      Promise.reject(BOOM),
      new ReadableStream({ cancel: () => void cancels++ }),
    );
    expect([await errorOf(chain.toArray()), cancels]).to.deep.equal([BOOM, 1]);
  });

  it('close what is open when zip refuses an input or a length', async () => {
    const [opened, longer] = [trackedAsync([1]), trackedAsync([1, 2, 3])];
    expect(() => aiter.zip([opened, 42])).to.throw(TypeError);
    expect(await errorOf(aiter.zip([[1], longer], { mode: 'strict' }).toArray())).to.be.instanceOf(
      TypeError,
    );
    expect([opened.closes, longer.closes]).to.deep.equal([1, 1]);
  });
});
