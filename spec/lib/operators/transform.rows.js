import { callback, fold, mix, numeric, offset, plain, unchanged } from '../../laws/rows.js';

const totals = (items, ...seed) =>
  items.map((_, at) => items.slice(0, at + 1).reduce(fold, ...seed));

export const ADAPTERS = {
  map: callback(mix, (items, fn) => items.map(fn)),
  filterMap: callback(
    (n, index) => [null, undefined][n] ?? (n > 1 ? index : null),
    (items, fn) => items.map(fn).filter((n) => n != null),
  ),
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
};
