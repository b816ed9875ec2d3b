import {
  byThird,
  callback,
  comparing,
  count,
  noCount,
  numeric,
  sorted,
  third,
} from '../../laws/rows.js';

const ranked = (direction) => [
  numeric(count, noCount, (items, n) => sorted(items, (a, b) => direction * (a - b)).slice(0, n)),
  {
    p: count,
    args: ({ compare }, n) => [n, compare(byThird)],
    model: (items, n) => sorted(items, (a, b) => direction * byThird(a, b)).slice(0, n),
    bad: () => [[1, 42]],
  },
];

export const CONSUMERS = {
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
};
