import {
  byThird,
  callback,
  comparing,
  count,
  noCount,
  numeric,
  ordering,
  sorted,
  third,
} from '../../laws/rows.js';

const ranked = (direction) => [
  numeric(count, noCount, (items, n) => sorted(items, (a, b) => direction * (a - b)).slice(0, n), {
    orders: ordering(
      () => [3],
      (items, tools) => tools.sorted(items, direction).slice(0, 3),
    ),
  }),
  {
    p: count,
    args: ({ compare }, n) => [n, compare(byThird)],
    model: (items, n) => sorted(items, (a, b) => direction * byThird(a, b)).slice(0, n),
    bad: () => [[1, 42]],
  },
];

const rankedBy = (direction) => ({
  p: count,
  args: ({ cb }, n) => [n, cb(third)],
  model: (items, n) => sorted(items, (a, b) => direction * byThird(a, b)).slice(0, n),
  bad: () => [[-1, third], [1], [1, 42]],
  orders: ordering(
    ({ key }) => [3, key],
    (items, tools) => tools.sorted(items, direction).slice(0, 3),
  ),
});

const least = (items, { extreme }) => extreme(items, 1);
const greatest = (items, { extreme }) => extreme(items, -1);

export const CONSUMERS = {
  min: comparing((items, compare) => sorted(items, compare)[0], least),
  max: comparing((items, compare) => sorted(items, (a, b) => compare(b, a))[0], greatest),
  minmax: comparing(
    (items, compare) =>
      items.length
        ? { min: sorted(items, compare)[0], max: sorted(items, (a, b) => compare(b, a))[0] }
        : undefined,
    (items, tools) =>
      items.length ? { min: least(items, tools), max: greatest(items, tools) } : undefined,
  ),
  minBy: callback(third, (items) => sorted(items, byThird)[0], {
    orders: ordering(({ key }) => [key], least),
  }),
  maxBy: callback(third, (items) => sorted(items, (a, b) => byThird(b, a))[0], {
    orders: ordering(({ key }) => [key], greatest),
  }),
  smallest: ranked(1),
  largest: ranked(-1),
  largestBy: rankedBy(-1),
  smallestBy: rankedBy(1),
};
