import { callback, hit, noSize, numeric, partition, plain, size } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

export const BRANCHES = {
  tee: [
    plain((items) => [items, items]),
    numeric(size, noSize, (items, n) => upTo(n).map(() => items)),
  ],
  partitionLazy: callback(hit, partition),
};
