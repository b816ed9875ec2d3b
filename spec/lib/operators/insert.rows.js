import { callback } from '../../laws/rows.js';

export const ADAPTERS = {
  intersperse: { args: () => ['-'], model: (items) => items.flatMap((n) => ['-', n]).slice(1) },
  intersperseWith: callback(
    (...args) => args.join(),
    (items, fn) =>
      items.flatMap((n, index) => (index ? [fn(items[index - 1], n, index - 1), n] : [n])),
  ),
  defaultIfEmpty: [
    callback(
      (...args) => args,
      (items) => (items.length ? items : [[]]),
      { bad: undefined },
    ),
    {
      items: (items) => items.slice(3),
      args: () => [null],
      model: (items) => (items.length ? items : [null]),
    },
  ],
};
