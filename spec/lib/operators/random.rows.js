import { callback, count, noCount, plain, unchanged } from '../../laws/rows.js';

/** Picks the last place each time, which leaves the items where they are. */
const highest = () => 0.999;

export const ADAPTERS = {
  shuffled: [callback(highest, unchanged), plain(unchanged, { unordered: true })],
};

export const CONSUMERS = {
  sample: {
    p: count,
    args: ({ cb }, n) => [n, cb(highest)],
    model: (items, n) => items.slice(0, n),
    bad: () => [...noCount(), [], [1, 42]],
  },
};
