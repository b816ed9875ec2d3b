import { count, noCount, numeric, withHoles } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

export const ADAPTERS = {
  cycle: [
    numeric(count, noCount, (items, n) => upTo(n).flatMap(() => items), { items: withHoles }),
    {
      p: count,
      args: (_, n) => [n, { pingpong: true }],
      model: (items, n) => upTo(n).flatMap((round) => (round % 2 ? [...items].reverse() : items)),
      bad: () => [
        [1, true],
        [1, { pingpong: 1 }],
      ],
    },
  ],
  stretch: numeric(count, noCount, (items, n) => items.flatMap((item) => upTo(n).fill(item)), {
    items: withHoles,
  }),
};
