import { byThird, callback, comparing, plain, sorted, third, withHoles } from '../../laws/rows.js';

export const ADAPTERS = {
  reverse: plain((items) => [...items].reverse(), { items: withHoles }),
  sorted: comparing(sorted),
  sortedBy: [
    callback(third, (items) => sorted(items, byThird)),
    {
      args: ({ cb, compare }) => [
        cb((n) => n + 3),
        { descending: true, compare: compare(byThird) },
      ],
      model: (items) => sorted(items, (a, b) => byThird(b, a)),
      bad: () =>
        [
          true,
          byThird,
          { descending: 'yes' },
          { descending: [1] },
          { compare: 42 },
          { compare: [42] },
        ].map((options) => [third, options]),
    },
    {
      args: ({ cb }) => [cb((n) => [third(n), n]), { descending: [false, true] }],
      model: (items) => sorted(items, (a, b) => byThird(a, b) || b - a),
    },
  ],
};
