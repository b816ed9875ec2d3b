import { aiter } from 'hiterator';
import { unchanged } from '../../../laws/rows.js';

export const CONSUMERS = {
  share: {
    only: 'async',
    args: () => [{ buffer: 2 }],
    isLazy: true,
    view: (shared) =>
      aiter(shared)
        .zip(shared)
        .map(([item]) => item)
        .toArray(),
    model: unchanged,
    bad: () => [
      [42],
      [{ replay: -1 }],
      [{ buffer: 0 }],
      [{ overflow: 'drop-newest' }],
      [{ keepOpen: 1 }],
      [{ eager: 1 }],
      [{ eager: true, replay: -1 }],
    ],
  },
};
