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
  first: [plain((items) => items[0]), callback(hit, (items, fn) => items.find(fn))],
  last: [plain((items) => items.at(-1)), callback(hit, (items, fn) => items.filter(fn).at(-1))],
  only: [
    plain((items) => items.at(-1), { items: (items) => [items[0]], needsItems: true }),
    callback(
      (n) => n === 9,
      () => 9,
      { items: (items) => [...items.slice(0, 3), 0, 0, 9, ...items.slice(3)] },
    ),
  ],
  at: numeric(
    offset,
    () => [[NaN]],
    (items, index) => items.at(index),
  ),
  testUnique: keyed((items, key) => new Set(items.map(key)).size === items.length),
};
