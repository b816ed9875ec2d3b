import { callback, count, hit, keyed, numeric, offset, plain, withHoles } from '../../laws/rows.js';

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
};
