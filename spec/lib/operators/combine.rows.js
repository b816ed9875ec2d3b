import { byThird, leadingRun, lists, plain, rounds, several, sorted } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

export const ADAPTERS = {
  zip: [
    several((inputs) => rounds(inputs, Math.min)),
    plain((rows) => (rows.length ? rounds(rows, Math.min) : []), {
      items: (items) => items.map((n) => upTo(n + 1)),
    }),
  ],
  zipLongest: several((inputs) => rounds(inputs, Math.max)),
  interleave: several((inputs) =>
    rounds(inputs, Math.max)
      .flat()
      .filter((n) => n !== undefined),
  ),
  interleaveShortest: several((inputs) => {
    const all = rounds(inputs, Math.max).flat();
    return all.slice(
      0,
      leadingRun(all, (n) => n !== undefined),
    );
  }),
  mergeSorted: [
    {
      p: lists,
      items: (items) => sorted(items),
      args: ({ other }, p) => [p.map((items) => other(sorted(items)))],
      model: (items, p) => sorted([items, ...p].flat()),
      orders: (items, tools) => ({
        items: tools.sorted(items.slice(0, 1)),
        args: [[tools.sorted(items.slice(1, 4)), tools.sorted(items.slice(4))]],
        expected: tools.sorted(items),
      }),
      bad: ({ other }) => [[42], [[other([1]), 42]], [[other([1])], 42]],
    },
    {
      p: lists,
      items: (items) => sorted(items, byThird),
      args: ({ other, compare }, p) => [
        p.map((items) => other(sorted(items, byThird))),
        compare(byThird),
      ],
      model: (items, p) => sorted([items, ...p].flat(), byThird),
    },
  ],
};
