import { asyncOnly, chunks, noDelay, size, unchanged } from '../../../laws/rows.js';

export const ADAPTERS = {
  chunksWithin: asyncOnly({
    p: size,
    args: (_, n) => [n, 60_000],
    model: chunks,
    bad: () => [[0, 1], [1, -1], [1]],
  }),
  throttle: asyncOnly({
    args: () => [0],
    model: unchanged,
    bad: noDelay,
    runs: 3,
    usesTimers: true,
  }),
  debounce: asyncOnly({ args: () => [60_000], model: (items) => items.slice(-1), bad: noDelay }),
};
