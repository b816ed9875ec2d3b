import fc from 'fast-check';
import { drain, upTo } from '../support/sources.js';

/*
 * One row for each way to call an operator.
 *   args(tools, p)   its arguments. `tools.cb` marks a callback, `tools.compare` a comparator and
 *                    `tools.other` another input, so that the laws can watch them and make them fail.
 *   model(items, p)  the right result, worked out on an array.
 *   p                an arbitrary for the parameter; `items` turns the generated integers into items.
 *   bad(tools)       lists of arguments that it must refuse.
 *   only             'classes', 'sync' or 'async'. `unordered` results are compared as multisets.
 *   readsAhead       it may pull an input whose end it has not seen yet, and so close it.
 */

const offset = fc.integer({ min: -4, max: 6 });
const size = fc.integer({ min: 1, max: 4 });
const count = fc.nat(3);
const list = fc.array(fc.nat(5), { maxLength: 5 });
const lists = fc.array(list, { minLength: 1, maxLength: 3 });

const isEven = (n) => n % 2 === 0;
const hit = (n, index) => (n + index) % 3 === 0;
const mix = (n, index) => n * 10 + index;
const third = (n) => n % 3;
const byThird = (a, b) => third(a) - third(b);
const ascending = (a, b) => a - b;
const fold = (total, n, index) => total * 2 + n + index;
const withHoles = (items) => items.map((n) => (n === 0 ? undefined : n === 1 ? null : n));
const asEntries = (items) => items.map((n, index) => [`k${third(n)}`, index]);
const sorted = (items, compare) => [...items].sort(compare);
const noFunction = () => [[42], [null]];
const noSize = () => [[0], [-1], [1.5], ['2'], [NaN]];
const noCount = () => [[-1], [NaN], [1n]];
const noSources = ({ other }) => [[other([1]), 42, other([2])]];

const callback = (fn, model, more) => ({
  args: ({ cb }) => [cb(fn)],
  model: (items) => model(items, fn),
  bad: noFunction,
  ...more,
});
const plain = (model, more) => ({ args: () => [], model, ...more });
const numeric = (p, bad, model, more) => ({ p, args: (_, n) => [n], model, bad, ...more });
const several = (model, more) => ({
  p: lists,
  args: ({ other }, p) => p.map(other),
  model: (items, p) => model([items, ...p]),
  bad: noSources,
  ...more,
});
const comparing = (model) => [
  plain((items) => model(items, ascending), { bad: noFunction }),
  { args: ({ compare }) => [compare(byThird)], model: (items) => model(items, byThird) },
];
const keyed = (model) => [plain((items) => model(items, (n) => n)), callback(hit, model)];

const runs = (items, together) =>
  items.reduce((chunks, item, index) => {
    if (index > 0 && together(items[index - 1], item, index)) chunks.at(-1).push(item);
    else chunks.push([item]);
    return chunks;
  }, []);
const chunks = (items, n) => runs(items, (_left, _right, index) => index % n > 0);
const windows = (items, n) =>
  upTo(Math.max(0, items.length - n + 1)).map((start) => items.slice(start, start + n));
const rounds = (inputs, pick) =>
  upTo(pick(...inputs.map((input) => input.length))).map((at) => inputs.map((input) => input[at]));
const leadingRun = (items, holds) =>
  items.concat(NaN).findIndex((item, index) => index === items.length || !holds(item, index));
const choices = (items, n, rest) =>
  n === 0
    ? [[]]
    : items.flatMap((item, at) =>
        choices(rest(items, at), n - 1, rest).map((tail) => [item, ...tail]),
      );
const permutations = (items, n) =>
  choices(items, n, (all, at) => all.filter((_, index) => index !== at));
const groups = (items, key, value = (item) => item) =>
  items.reduce(
    (map, item, index) =>
      map.set(key(item, index), [...(map.get(key(item, index)) ?? []), value(item, index)]),
    new Map(),
  );
const merged = (entries, merge) =>
  entries.reduce(
    (map, [key, value]) => map.set(key, map.has(key) ? merge(map.get(key), value, key) : value),
    new Map(),
  );
const glue = (old, value, key) => `${old}+${value}@${key}`;
const partition = (items, holds) => [
  items.filter(holds),
  items.filter((item, index) => !holds(item, index)),
];
const totals = (items, ...seed) =>
  items.map((_, at) => items.slice(0, at + 1).reduce(fold, ...seed));

function setOperation(keeps, addsRest) {
  const model = (same) => (items, others) => [
    ...items.filter((item) => keeps(others.some((other) => same(item, other)))),
    ...others.filter((other) => addsRest && !items.some((item) => same(item, other))),
  ];
  const isNext = (item, other) => item === other + 1;
  return [
    {
      p: list,
      args: ({ other }, p) => [other(p)],
      model: model(Object.is),
      bad: ({ other }) => [[42], [other([1]), 42]],
    },
    {
      p: list,
      args: ({ other, cb }, p) => [other(p), { key: cb(third) }],
      model: model((a, b) => third(a) === third(b)),
      bad: ({ other }) => [[other([1]), {}]],
    },
    { p: list, args: ({ other, cb }, p) => [other(p), cb(isNext)], model: model(isNext) },
  ];
}

const collectingEntries = (convert) => [
  plain((entries) => convert(new Map(entries)), {
    items: asEntries,
    bad: () => [[42], [{ merge: 42 }]],
  }),
  {
    items: asEntries,
    args: ({ cb }) => [{ merge: cb(glue) }],
    model: (entries) => convert(merged(entries, glue)),
  },
];

const grouping = (convert) => [
  callback(hit, (items, key) => convert(groups(items, key))),
  {
    args: ({ cb }) => [cb(third), cb(mix)],
    model: (items) => convert(groups(items, third, mix)),
    bad: () => [[third, 42]],
  },
];

const ranked = (direction) => [
  numeric(count, noCount, (items, n) => sorted(items, (a, b) => direction * (a - b)).slice(0, n)),
  {
    p: count,
    args: ({ compare }, n) => [n, compare(byThird)],
    model: (items, n) => sorted(items, (a, b) => direction * byThird(a, b)).slice(0, n),
    bad: () => [[1, 42]],
  },
];

const asyncOnly = (row) => ({ only: 'async', readsAhead: true, ...row });
const unchanged = (items) => items;
const noDelay = () => [[-1], [NaN], ['5'], [2 ** 31]];

export const ADAPTERS = {
  map: callback(mix, (items, fn) => items.map(fn)),
  flatMap: [
    callback(
      (n, index) => (n === 0 ? 'whole' : upTo(third(n)).map((k) => k + index)),
      (items, fn) => items.flatMap(fn),
    ),
    {
      args: ({ cb, other }) => [cb((n) => other(upTo(third(n))))],
      model: (items) => items.flatMap((n) => upTo(third(n))),
    },
  ],
  filterMap: callback(
    (n, index) => [null, undefined][n] ?? (n > 1 ? index : null),
    (items, fn) => items.map(fn).filter((n) => n != null),
  ),
  flat: [
    plain((items) => items.flat(Infinity), {
      items: (items) => items.map((n) => [n, [[n], 'ab'], []]),
    }),
    numeric(count, noCount, (items, depth) => items.flat(depth), {
      items: (items) => items.map((n) => (isEven(n) ? n : [n, [[n]]])),
    }),
  ],
  scan: [
    callback(fold, (items) => totals(items)),
    { args: ({ cb }) => [cb(fold), 7], model: (items) => totals(items, 7) },
  ],
  enumerate: [
    plain((items) => [...items.entries()]),
    numeric(
      offset,
      () => [[1.5], ['1']],
      (items, start) => items.map((n, index) => [start + index, n]),
    ),
  ],
  tap: callback(mix, unchanged),

  filter: callback(hit, (items, fn) => items.filter(fn)),
  compact: plain((items) => items.filter((n) => n != null), { items: withHoles }),
  unique: keyed((items, key) => [...groups(items, key).values()].map(([first]) => first)),
  dedupe: keyed((items, key) =>
    items.filter((n, index) => index === 0 || key(n, index) !== key(items[index - 1], index - 1)),
  ),

  take: numeric(
    offset,
    () => [[NaN], [undefined], [2 ** 53], [Symbol()]],
    (items, n) => (n < 0 ? items.slice(n) : items.slice(0, n)),
    { items: withHoles },
  ),
  drop: numeric(
    offset,
    () => [[NaN], [-(2 ** 53)], [1n]],
    (items, n) => (n < 0 ? items.slice(0, n) : items.slice(n)),
    { items: withHoles },
  ),
  takeWhile: callback(
    (n, index) => n + index < 6,
    (items, fn) => items.slice(0, leadingRun(items, fn)),
  ),
  dropWhile: callback(
    (n, index) => n + index < 4,
    (items, fn) => items.slice(leadingRun(items, fn)),
  ),
  slice: {
    p: fc.tuple(fc.option(offset, { nil: undefined }), fc.option(offset, { nil: undefined })),
    runs: 200,
    args: (_, p) => p,
    model: (items, p) => items.slice(...p),
    bad: () => [[NaN], [0, 'x']],
  },
  splice: {
    p: fc.oneof(
      fc.tuple(offset),
      fc.tuple(offset, fc.option(offset, { nil: undefined })),
      fc.tuple(offset, offset, fc.constant('a'), fc.constant('b')),
    ),
    runs: 200,
    args: (_, p) => p,
    model: (items, p) => items.toSpliced(...p),
    bad: () => [[], [0, NaN]],
  },
  step: numeric(size, noSize, (items, n) => items.filter((_, index) => index % n === 0)),
  fuse: plain(
    (items) =>
      items.slice(
        0,
        leadingRun(items, (n) => n != null),
      ),
    { items: withHoles },
  ),

  append: { args: () => [[9]], model: (items) => [...items, [9]] },
  prepend: { args: () => [undefined], model: (items) => [undefined, ...items] },
  concat: several((inputs) => inputs.flat()),
  prependAll: {
    p: list,
    args: ({ other }, p) => [other(p)],
    model: (items, p) => [...p, ...items],
    bad: noFunction,
  },
  intersperse: { args: () => ['-'], model: (items) => items.flatMap((n) => ['-', n]).slice(1) },
  intersperseWith: callback(
    (...args) => args.join(),
    (items, fn) =>
      items.flatMap((n, index) => (index ? [fn(items[index - 1], n, index - 1), n] : [n])),
  ),
  defaultIfEmpty: callback(
    (...args) => args,
    (items) => (items.length ? items : [[]]),
  ),
  cycle: numeric(count, noCount, (items, n) => upTo(n).flatMap(() => items), { items: withHoles }),
  stretch: numeric(count, noCount, (items, n) => items.flatMap((item) => upTo(n).fill(item)), {
    items: withHoles,
  }),

  chunks: numeric(size, noSize, chunks, { items: withHoles }),
  chunksExact: numeric(size, noSize, (items, n) =>
    chunks(items, n).filter(({ length }) => length === n),
  ),
  windows: [
    numeric(size, noSize, windows),
    {
      p: size,
      args: (_, n) => [n, 'allow-partial'],
      model: (items, n) => windows(items, Math.min(n, items.length || 1)),
      bad: () => [[2, 'partial']],
    },
  ],
  chunkBy: callback(hit, (items, key) =>
    runs(items, (left, right, index) => key(left, index - 1) === key(right, index)),
  ),
  chunkWith: callback(
    (left, right, index) => left + index < right + 2,
    (items, fn) => runs(items, (left, right, index) => fn(left, right, index - 1)),
  ),

  zip: [
    several((inputs) => rounds(inputs, Math.min)),
    plain((rows) => (rows.length ? rounds(rows, Math.min) : []), {
      items: (items) => items.map((n) => upTo(n + 1)),
    }),
  ],
  zipLongest: several((inputs) => rounds(inputs, Math.max)),
  interleave: several((inputs) =>
    rounds(inputs, Math.max)
      .flat()
      .filter((n) => n !== undefined),
  ),
  interleaveShortest: several((inputs) => {
    const all = rounds(inputs, Math.max).flat();
    return all.slice(
      0,
      leadingRun(all, (n) => n !== undefined),
    );
  }),
  mergeSorted: [
    {
      p: lists,
      items: (items) => sorted(items),
      args: ({ other }, p) => [p.map((items) => other(sorted(items)))],
      model: (items, p) => sorted([items, ...p].flat()),
      bad: ({ other }) => [[42], [[other([1]), 42]], [[other([1])], 42]],
    },
    {
      p: lists,
      items: (items) => sorted(items, byThird),
      args: ({ other, compare }, p) => [
        p.map((items) => other(sorted(items, byThird))),
        compare(byThird),
      ],
      model: (items, p) => sorted([items, ...p].flat(), byThird),
    },
  ],

  cartesian: several(
    (inputs) =>
      inputs.reduce(
        (tuples, input) => tuples.flatMap((tuple) => input.map((item) => [...tuple, item])),
        [[]],
      ),
    { p: fc.array(fc.array(fc.nat(5), { maxLength: 2 }), { maxLength: 2 }) },
  ),
  combinations: numeric(
    count,
    () => [[-1], [1.5], [undefined]],
    (items, n) => choices(items, n, (all, at) => all.slice(at + 1)),
  ),
  permutations: [
    numeric(count, () => [[-1], [1.5]], permutations, { items: (items) => items.slice(0, 4) }),
    plain((items) => permutations(items, items.length), { items: (items) => items.slice(0, 4) }),
  ],

  intersection: setOperation((matches) => matches, false),
  difference: setOperation((matches) => !matches, false),
  symmetricDifference: setOperation((matches) => !matches, true),
  union: setOperation(() => true, true),

  reverse: plain((items) => [...items].reverse(), { items: withHoles }),
  sorted: comparing(sorted),
  sortedBy: callback(third, (items) => sorted(items, byThird)),

  peekable: plain(unchanged, { only: 'classes' }),
  borrow: plain(unchanged, { leavesOpen: true }),
  finally: { args: () => [() => {}], model: unchanged, bad: noFunction },
  pipe: {
    only: 'classes',
    args: () => [(source) => source.map(mix)],
    model: (items) => items.map(mix),
    bad: () => [[42], [() => 42]],
  },
  toAsync: plain(unchanged, { only: 'sync' }),

  buffered: asyncOnly(numeric(count, () => [[-1], [1.5], [Infinity]], unchanged)),
  mapConcurrent: [
    asyncOnly({
      p: fc.record({ concurrency: size, buffer: count }),
      args: ({ cb }, options) => [cb(mix), options],
      model: (items) => items.map(mix),
      bad: () => [
        [42, { concurrency: 1 }],
        [mix],
        [mix, {}],
        [mix, { concurrency: 0 }],
        [mix, { concurrency: 1, buffer: -1 }],
        [mix, { concurrency: 1, ordered: 0 }],
      ],
    }),
    asyncOnly({
      p: size,
      unordered: true,
      args: ({ cb }, concurrency) => [cb(mix), { concurrency, ordered: false }],
      model: (items) => items.map(mix),
    }),
  ],
  flatMapConcurrent: asyncOnly({
    p: size,
    unordered: true,
    args: ({ cb, other }, concurrency) => [
      cb((n, index) => (n === 0 ? index : other(upTo(third(n))))),
      { concurrency },
    ],
    model: (items) => items.flatMap((n, index) => (n === 0 ? index : upTo(third(n)))),
    bad: () => [[42, { concurrency: 1 }], [mix], [mix, { concurrency: 0 }]],
  }),
  merge: asyncOnly(several((inputs) => inputs.flat(), { unordered: true })),
  chunksWithin: asyncOnly({
    p: size,
    args: (_, n) => [n, 60_000],
    model: chunks,
    bad: () => [[0, 1], [1, -1], [1]],
  }),
  withSignal: asyncOnly({
    args: () => [new AbortController().signal],
    model: unchanged,
    bad: () => [[{}], [new EventTarget()], [undefined]],
  }),
  timeout: asyncOnly({ args: () => [60_000], model: unchanged, bad: noDelay }),
  throttle: asyncOnly({
    args: () => [0],
    model: unchanged,
    bad: noDelay,
    runs: 3,
    usesTimers: true,
  }),
  debounce: asyncOnly({ args: () => [60_000], model: (items) => items.slice(-1), bad: noDelay }),
  catch: asyncOnly({
    args: () => [(error) => Promise.reject(error)],
    model: unchanged,
    bad: noFunction,
  }),
  lines: asyncOnly(
    plain(
      (chunks) =>
        chunks
          .join('')
          .replace(/(\r\n|[\r\n])$|(?<=.)$/, '\0')
          .split(/\r\n|[\r\n\0]/)
          .slice(0, -1),
      {
        items: (items) => items.map((n) => ['a', '\n', '\r', 'b\r', '\nc', ''][n]),
        runs: 150,
        bad: () => [[42], [{ encoding: 'nonsense' }], [{ encoding: 8 }], [{ maxLength: -1 }]],
      },
    ),
  ),
};

/** Adapters that give several iterators. The model gives an array for each. */
export const BRANCHES = {
  tee: [
    plain((items) => [items, items]),
    numeric(size, noSize, (items, n) => upTo(n).map(() => items)),
  ],
  partitionLazy: callback(hit, partition),
};

export const CONSUMERS = {
  find: callback(hit, (items, fn) => items.find(fn)),
  findIndex: callback(hit, (items, fn) => items.findIndex(fn)),
  some: callback(hit, (items, fn) => items.some(fn)),
  every: callback(
    (n, index) => !hit(n, index),
    (items, fn) => items.every(fn),
  ),
  includes: [
    {
      p: count,
      args: (_, skip) => [3, skip],
      model: (items, skip) => items.includes(3, skip),
      bad: () => [
        [3, -1],
        [3, 0.5],
        [3, '1'],
        [3, -Infinity],
      ],
    },
    { items: withHoles, args: () => [undefined], model: (items) => items.includes(undefined) },
  ],
  first: plain((items) => items[0]),
  last: plain((items) => items.at(-1)),
  at: numeric(
    offset,
    () => [[NaN]],
    (items, index) => items.at(index),
  ),
  testUnique: keyed((items, key) => new Set(items.map(key)).size === items.length),

  reduce: [
    callback(fold, (items) => items.reduce(fold), { items: (items) => [...items, 1, 2, 3] }),
    { args: ({ cb }) => [cb(fold), 7], model: (items) => items.reduce(fold, 7) },
  ],
  forEach: callback(mix, () => undefined),
  consume: plain(() => undefined),
  count: [plain((items) => items.length), callback(hit, (items, fn) => items.filter(fn).length)],
  join: [
    plain((items) => items.join(), { items: withHoles, bad: () => [[Symbol()]] }),
    { args: () => [null], model: (items) => items.join('null') },
  ],
  sum: plain((items) => items.reduce((a, b) => a + b, 0)),
  product: plain((items) => items.reduce((a, b) => a * b, 1)),
  average: plain((items) =>
    items.length ? items.reduce((a, b) => a + b) / items.length : undefined,
  ),
  min: comparing((items, compare) => sorted(items, compare)[0]),
  max: comparing((items, compare) => sorted(items, (a, b) => compare(b, a))[0]),
  minmax: comparing((items, compare) =>
    items.length
      ? { min: sorted(items, compare)[0], max: sorted(items, (a, b) => compare(b, a))[0] }
      : undefined,
  ),
  minBy: callback(third, (items) => sorted(items, byThird)[0]),
  maxBy: callback(third, (items) => sorted(items, (a, b) => byThird(b, a))[0]),
  smallest: ranked(1),
  largest: ranked(-1),

  toArray: [
    plain(unchanged, { items: withHoles }),
    numeric(count, noCount, (items, n) => items.slice(0, n), { leavesOpen: true }),
  ],
  toSet: plain((items) => new Set(items)),
  toMap: [...collectingEntries(unchanged), callback(hit, groups, { only: 'classes' })],
  toObject: collectingEntries(Object.fromEntries),
  toIndexedItems: [
    callback(hit, (items, key) => new Map(items.map((n, index) => [key(n, index), n]))),
    {
      args: ({ cb }) => [cb(third), { merge: cb(glue) }],
      model: (items) =>
        merged(
          items.map((n) => [third(n), n]),
          glue,
        ),
      bad: () => [[third, third]],
    },
  ],
  groupBy: grouping(Object.fromEntries),
  groupToMap: grouping(unchanged),
  tally: keyed(
    (items, key) => new Map([...groups(items, key)].map(([found, { length }]) => [found, length])),
  ),
  partition: callback(hit, partition),
  unzip: [
    plain((rows) => (rows.length ? rounds(rows, Math.max) : [[], []]), {
      items: (items) => items.map(upTo),
    }),
    numeric(
      count,
      () => [[-1], [1.5]],
      (_, width) => upTo(width).map(() => []),
      { items: () => [] },
    ),
  ],
  collect: [
    plain(unchanged, { bad: noFunction }),
    {
      args: ({ isAsync }) => [
        isAsync ? async (source) => (await drain(source)).length : (source) => [...source].length,
      ],
      model: (items) => items.length,
    },
  ],
  collectTo: {
    args: ({ cb }) => {
      const result = [];
      return [{ result, collect: cb((...args) => result.push(args)) }];
    },
    model: (items) => items.map((n) => [n]),
    bad: () => [[42], [{}]],
  },
  toChainOfResponsibilityFunction: {
    args: () => [(n, next, total) => next(total + n) ?? total + n],
    view: (chain) => chain(100),
    model: (items) => (items.length ? items.reduce((a, b) => a + b, 100) : undefined),
    bad: noFunction,
  },
  toReadableStream: {
    only: 'async',
    args: () => [],
    isLazy: true,
    view: (stream) =>
      drain({
        next: (
          (reader) => () =>
            reader.read()
        )(stream.getReader()),
      }),
    model: unchanged,
  },
};

export const ALIASES = {
  asIndexedPairs: 'enumerate',
  chain: 'concat',
  toAsyncIterator: 'toAsync',
  loop: 'cycle',
  chunk: 'chunks',
  withEach: 'tap',
  interpose: 'intersperse',
  interposeWith: 'intersperseWith',
};

/** The rows of a table, each with its `name`. An alias has the first row of its method. */
export function rowsOf(table) {
  const rows = Object.entries(table).flatMap(([name, variants]) =>
    [variants]
      .flat()
      .map((row, at) => ({ name, method: name, title: at ? `${name} (${at + 1})` : name, ...row })),
  );
  const aliases = Object.entries(ALIASES).filter(([, method]) => method in table);
  return [
    ...rows,
    ...aliases.map(([name, method]) => ({
      ...rows.find((row) => row.name === method),
      name,
      title: name,
      only: method === 'toAsync' ? 'sync classes' : 'classes',
    })),
  ];
}
