import { asyncOnly, chunks, noDelay, size, unchanged } from '../../../laws/rows.js';

const weightOf = (n, index) => (n + index) % 5;

function byWeight(items, maxWeight) {
  const batches = [];
  let total = Infinity;
  for (const [index, item] of items.entries()) {
    const weight = weightOf(item, index);
    if (total >= maxWeight || total + weight > maxWeight || batches.at(-1).length === 3) {
      batches.push([]);
      total = 0;
    }
    batches.at(-1).push(item);
    total += weight;
  }
  return batches;
}

export const ADAPTERS = {
  chunksWithin: [
    asyncOnly({
      p: size,
      args: (_, n) => [n, 60_000],
      model: chunks,
      bad: () => [[0, 1], [1, -1], [1]],
    }),
    asyncOnly({
      p: size,
      args: ({ syncCb }, maxWeight) => [3, 60_000, { weight: syncCb(weightOf), maxWeight }],
      model: byWeight,
      bad: () =>
        [
          { maxWeight: 1 },
          ...[0, NaN, '1', null].map((maxWeight) => ({ weight: Number, maxWeight })),
        ].map((options) => [1, 1, options]),
    }),
  ],
  throttle: [
    { args: () => [0], model: unchanged, bad: noDelay },
    {
      // The first and the last are never dropped, however the timers fall.
      items: (items) => items.slice(0, 2),
      args: () => [0, { latest: true }],
      model: unchanged,
      bad: () => [
        [-1, { latest: true }],
        [1, { latest: 1 }],
      ],
    },
  ].map((row) => asyncOnly({ ...row, runs: 3, usesTimers: true })),
  debounce: asyncOnly({ args: () => [60_000], model: (items) => items.slice(-1), bad: noDelay }),
};
