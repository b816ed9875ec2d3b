import { callback, hit, noSize, numeric, partition, plain, size } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

export const BRANCHES = {
  tee: [
    plain((items) => [items, items]),
    numeric(size, noSize, (items, n) => upTo(n).map(() => items)),
    {
      args: () => [2, { buffer: 7 }],
      model: (items) => [items, items],
      bad: () => [
        [2, 5],
        [2, { buffer: 0 }],
        [2, { buffer: 1.5 }],
      ],
    },
  ],
  partitionLazy: callback(hit, partition),
};
