import {
  byThird,
  callback,
  comparing,
  ordering,
  plain,
  sorted,
  third,
  withHoles,
} from '../../laws/rows.js';

export const ADAPTERS = {
  reverse: plain((items) => [...items].reverse(), { items: withHoles }),
  sorted: comparing(sorted, (items, tools) => tools.sorted(items)),
  sortedBy: [
    callback(third, (items) => sorted(items, byThird), {
      orders: ordering(
        ({ key }) => [key],
        (items, tools) => tools.sorted(items),
      ),
    }),
    {
      args: ({ cb, compare }) => [
        cb((n) => n + 3),
        { descending: true, compare: compare(byThird) },
      ],
      model: (items) => sorted(items, (a, b) => byThird(b, a)),
      orders: ordering(
        ({ key }) => [key, { descending: true }],
        (items, tools) => tools.sorted(items, -1),
      ),
      bad: () =>
        [
          true,
          byThird,
          ['desc'],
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
