import { callback, groups, hit, keyed, mix, third, unchanged } from '../../laws/rows.js';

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
  tally: keyed(
    (items, key) => new Map([...groups(items, key)].map(([found, { length }]) => [found, length])),
  ),
};
