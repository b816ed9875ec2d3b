import { callback, fold, groups, hit, keyed, mix, third, unchanged } from '../../laws/rows.js';

const grouping = (convert) => [
  callback(hit, (items, key) => convert(groups(items, key))),
  {
    args: ({ cb }) => [cb(third), cb(mix)],
    model: (items) => convert(groups(items, third, mix)),
    bad: () => [[third, 42]],
  },
];

export const CONSUMERS = {
  groupBy: grouping(Object.fromEntries),
  groupToMap: grouping(unchanged),
  reduceBy: {
    args: ({ cb }) => [cb(hit), cb(fold), cb(Number)],
    model: (items) =>
      items.reduce((totals, n, index) => {
        const key = hit(n, index);
        return totals.set(key, fold(totals.get(key) ?? Number(key), n, index));
      }, new Map()),
    bad: () => [
      [42, fold, Number],
      [hit, 42, Number],
      [hit, fold, 0],
    ],
  },
  tally: keyed(
    (items, key) => new Map([...groups(items, key)].map(([found, { length }]) => [found, length])),
  ),
};
