import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import { BOOM, boom } from '../support/sources.js';
import { errorOf, withClock } from '../support/time.js';

const never = new Promise(() => {});
const third = (bad, good) => (_item, index) => (index === 2 ? bad : good);
const OBSERVABLE = { next() {}, subscribe() {}, error() {}, complete() {} };
const circle = [];
circle.push([circle]);

/** Each goes wrong at its third item, in the method that it is listed under. */
const IN_BOTH_MODES = {
  sum: [(from) => from([1, 2, '3']).sum(), (from) => from([1, 2, 3]).sum(third(undefined, 1))],
  product: [(from) => from([1n, 2n, 3]).product()],
  average: [(from) => from([1, 2, null]).average()],
  median: [(from) => from([1, 2, null]).median()],
  quantile: [(from) => from([1, 2, 3]).quantile(0.5, third('3', 1))],
  join: [(from) => from([1, null, Symbol()]).join()],
  unzip: [(from) => from([[1], [2], 3]).unzip()],
  zip: [
    (from) =>
      from([[1], [2], 3])
        .zip()
        .first(),
  ],
  toMap: [(from) => from([[1], [2], 3]).toMap()],
  toObject: [(from) => from([[1], [2], null]).toObject()],
  sortedBy: [
    (from) =>
      from([[1], null, 3, [4]])
        .sortedBy((key) => key, { descending: [true] })
        .first(),
  ],
  sample: [(from, draws = [0, 0, 1]) => from('abc').sample(1, () => draws.shift())],
  shuffled: [
    (from, draws = [0, 0, 'x']) =>
      from('abc')
        .shuffled(() => draws.shift())
        .first(),
  ],
  flat: [
    (from) =>
      from([[1, [2, 3]], 4, circle])
        .flat()
        .consume(),
  ],
  flatMap: [
    (from) =>
      from('abc')
        .flatMap(third(OBSERVABLE, [1, 2]))
        .consume(),
  ],
  walk: ['text', {}].map((bad) => (from) => from('abc').walk(third(bad)).consume()),
  gather: [5, {}].map(
    (bad) => (from) =>
      from('abc')
        .gather(() => ({ step: third(bad, [1, 2]) }))
        .consume(),
  ),
};

const paging = (bad, options) => () =>
  aiter.paginate((at) => (at === 2 ? bad() : { items: [1, 2], next: at + 1 }), {
    start: 0,
    ...options,
  });
const mapping = (mapper, options) => () =>
  aiter('abc').mapConcurrent(mapper, { concurrency: 3, ...options });
const walking = (options) => () =>
  aiter('abc').walkConcurrent(String, { concurrency: 1, children() {}, ...options });

const ASYNC_ONLY = {
  lines: [() => aiter(['a', 'b', 3]).lines()],
  unlines: [() => aiter(['a', 'b', 3]).unlines()],
  timeout: [
    () => aiter([1, 2, never]).timeout(5),
    () => aiter([1, 2, never]).timeout(5).buffered(4),
  ],
  walk: [() => aiter('abc').walk(async (_item, index) => (index === 2 ? 'text' : undefined))],
  flatMap: [() => aiter('abc').flatMapConcurrent(third(OBSERVABLE, []), { concurrency: 3 })],
  mapConcurrent: [
    mapping(third(never, 1), { timeout: 5 }),
    mapping(String, { perKey: { key: third(never, 1) } }),
    mapping((_item, index) => index === 2 && boom(), { retry: { times: 1, delay: () => NaN } }),
  ],
  walkConcurrent: [
    walking({ key: third(never, 1) }),
    ...[never, 5].map((bad) => walking({ children: (item) => (item === 'c' ? bad : []) })),
  ],
  paginate: [
    paging(() => null),
    paging(() => ({ items: 5 })),
    paging(() => ({ items: {} })),
    paging(() => never, { timeout: 5 }),
    () => aiter.paginate(() => ({ items: [], next: '' })),
  ],
};

const messageOf = async (clock, run) => {
  const failing = errorOf(run);
  await clock.runAllAsync();
  return (await failing).message;
};

describe('An error about one item or call', () => {
  const cases = [
    ...Object.entries(IN_BOTH_MODES).map(([name, uses]) => [
      name,
      uses.flatMap((use) => [() => use(iter), () => use(aiter)]),
    ]),
    ...Object.entries(ASYNC_ONLY).map(([name, uses]) => [
      name,
      uses.map((use) => () => use().consume()),
    ]),
  ];
  for (const [name, runs] of cases) {
    it(
      `gives its index: ${name}`,
      withClock(async (clock) => {
        for (const run of runs)
          expect(await messageOf(clock, run)).to.match(new RegExp(`^${name}: .* \\(at index 2\\)`));
      }),
    );
  }

  it(
    'gives the attempt that has timed out',
    withClock(async (clock) => {
      const chain = mapping(third(never, 1), { timeout: 5, retry: 2 })();
      expect(await messageOf(clock, () => chain.consume())).to.equal(
        'mapConcurrent: no result within 5 ms, in attempt 3 (at index 2)',
      );
    }),
  );

  it("is left as it is if it is the user's, or an inner chain's", async () => {
    for (const from of [iter, aiter]) {
      expect(await errorOf(() => from([1]).sum(boom))).to.equal(BOOM);
      expect(BOOM.message).to.equal('boom');
      const { message } = await errorOf(() =>
        from([[1], [1], [1, 'x']]).sum((row) => iter(row).sum()),
      );
      expect(message).to.equal('sum: each item must be a number, got "x" (at index 1)');
    }
  });

  it('is not thrown for a key of sortedBy that is compared with none', () => {
    const sorted = iter([null, 1]).sortedBy((key) => key, { descending: [true] });
    expect(sorted.toArray()).to.deep.equal([1, null]);
  });
});
