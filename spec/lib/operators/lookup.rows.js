import { callback, groups, hit, plain, third, unchanged } from '../../laws/rows.js';

const asEntries = (items) => items.map((n, index) => [`k${third(n)}`, index]);

const merged = (entries, merge) =>
  entries.reduce(
    (map, [key, value]) => map.set(key, map.has(key) ? merge(map.get(key), value, key) : value),
    new Map(),
  );

const glue = (old, value, key) => `${old}+${value}@${key}`;

const collectingEntries = (convert) => [
  plain((entries) => convert(new Map(entries)), {
    items: asEntries,
    bad: () => [[42], [{ merge: 42 }]],
  }),
  {
    items: asEntries,
    args: ({ cb }) => [{ merge: cb(glue) }],
    model: (entries) => convert(merged(entries, glue)),
  },
];

export const CONSUMERS = {
  toMap: [...collectingEntries(unchanged), callback(hit, groups, { only: 'classes' })],
  toObject: collectingEntries(Object.fromEntries),
  toIndexedItems: [
    callback(hit, (items, key) => new Map(items.map((n, index) => [key(n, index), n]))),
    {
      args: ({ cb }) => [cb(third), { merge: cb(glue) }],
      model: (items) =>
        merged(
          items.map((n) => [third(n), n]),
          glue,
        ),
      bad: () => [[third, third]],
    },
  ],
};
