/** Uses much of both classes and of the functions. It runs from its text, so it can refer to nothing here. */
export async function useLibrary({ aiter, iter, HIterator }, fn) {
  const never = { next: () => new Promise(() => {}) };
  const nameOf = (error) => error.name;
  const twice = (n) => n * 2;
  class Ones extends HIterator {
    next() {
      return { done: false, value: 1 };
    }
  }
  return {
    chain: iter
      .range(1000)
      .map(twice)
      .filter((n) => n % 3)
      .drop(1)
      .take(3)
      .toArray(),
    long: iter.range(10_000).map(twice).sum(),
    flat: iter([1, [2, new Set([3])]])
      .flat(2)
      .toArray(),
    flatMap: iter(new Map([[1, 2]]))
      .flatMap((entry) => entry)
      .toArray(),
    groups: iter('abc').windows(2).chunks(2).toArray(),
    several: iter([1])
      .concat(new Set([2]))
      .zip(['a', 'b'])
      .toArray(),
    sorted: iter([1, 3])
      .mergeSorted([[2]])
      .take(-2)
      .toArray(),
    tee: iter([1, 2])
      .tee()
      .map((branch) => branch.sum()),
    peek: iter([1]).peekable().peek(),
    tally: Array.from(iter('aba').tally()),
    object: iter([['a', 1]]).toObject(),
    statics: iter.zipKeyed({ a: [1], b: new Set([2]) }).toArray(),
    subclass: new Ones().take(3).sum(),
    curried: fn.pipe(new Set([1, 2]), fn.map(twice), fn.toArray()),
    async: await aiter([1, Promise.resolve(2)])
      .map(async (n) => twice(n))
      .toArray(),
    concurrent: await aiter([1, 2, 3])
      .mapConcurrent(async (n) => twice(n), { concurrency: 2 })
      .toArray(),
    merged: await aiter([1]).merge([2]).sum(),
    timed: await aiter([1, 2]).throttle(1).chunksWithin(2, 60_000).toArray(),
    timeout: await aiter(never).timeout(1).toArray().catch(nameOf),
    gathered: fn.pipe(
      [1, 2],
      fn.gather(() => ({ step: (n) => [n, -n] })),
      fn.toArray(),
    ),
    pushed: await fn.pipe(
      fn.create(({ push, end }) => {
        push(1);
        end();
      }),
      fn.switchMap(async (n) => [n, 2]),
      fn.toArray(),
    ),
    ticks: await aiter(fn.interval(1)).take(2).toArray(),
    lines: await aiter(['a\nb', 'c']).lines().toArray(),
  };
}

export const LIBRARY_RESULTS = {
  chain: [4, 8, 10],
  long: 99_990_000,
  flat: [1, 2, 3],
  flatMap: [1, 2],
  groups: [
    [
      ['a', 'b'],
      ['b', 'c'],
    ],
  ],
  several: [
    [1, 'a'],
    [2, 'b'],
  ],
  sorted: [2, 3],
  tee: [3, 3],
  peek: { done: false, value: 1 },
  tally: [
    ['a', 2],
    ['b', 1],
  ],
  object: { a: 1 },
  statics: [{ a: 1, b: 2 }],
  subclass: 3,
  curried: [2, 4],
  async: [2, 4],
  concurrent: [2, 4, 6],
  merged: 3,
  timed: [[1, 2]],
  timeout: 'TimeoutError',
  gathered: [1, -1, 2, -2],
  pushed: [1, 2],
  ticks: [0, 1],
  lines: ['a', 'bc'],
};

/** Uses what the three polyfill entries install. */
export async function usePolyfills() {
  return [
    new Set([1, 2, 3])
      .values()
      .map((n) => n * 2)
      .windows(2)
      .toArray(),
    Iterator.zip([Iterator.range(0, 2), Iterator.concat(['a'], new Set('b'))]).join(' '),
    await AsyncIterator.from([1, 2])
      .flatMap((n) => [n, n])
      .buffered(1)
      .drop(1)
      .toArray(),
    await Array.fromAsync(new Set([Promise.resolve(1)])),
  ];
}

export const POLYFILL_RESULTS = [
  [
    [2, 4],
    [4, 6],
  ],
  '0,a 1,b',
  [1, 2, 2],
  [1],
];
