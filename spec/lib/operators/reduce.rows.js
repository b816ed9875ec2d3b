import { callback, fold, hit, mix, plain, withHoles } from '../../laws/rows.js';

const totalling = (model) => [plain(model), callback(mix, (items, key) => model(items.map(key)))];

export const CONSUMERS = {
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
  sum: totalling((items) => items.reduce((a, b) => a + b, 0)),
  product: totalling((items) => items.reduce((a, b) => a * b, 1)),
  average: totalling((items) =>
    items.length ? items.reduce((a, b) => a + b) / items.length : undefined,
  ),
};
