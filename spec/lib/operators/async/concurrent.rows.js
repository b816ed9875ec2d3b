import fc from 'fast-check';
import { asyncOnly, count, mix, numeric, size, unchanged } from '../../../laws/rows.js';

export const ADAPTERS = {
  buffered: asyncOnly(numeric(count, () => [[-1], [1.5], [Infinity]], unchanged)),
  mapConcurrent: [
    asyncOnly({
      p: fc.record({ concurrency: size, buffer: count }),
      args: ({ cb }, options) => [cb(mix), options],
      model: (items) => items.map(mix),
      bad: () => [
        [42, { concurrency: 1 }],
        [mix],
        [mix, {}],
        [mix, { concurrency: 0 }],
        [mix, { concurrency: 1, buffer: -1 }],
        [mix, { concurrency: 1, ordered: 0 }],
      ],
    }),
    asyncOnly({
      p: size,
      unordered: true,
      args: ({ cb }, concurrency) => [cb(mix), { concurrency, ordered: false }],
      model: (items) => items.map(mix),
    }),
  ],
};
