import {
  callback,
  groups,
  hit,
  keyed,
  leadingRun,
  noSize,
  numeric,
  plain,
  size,
  withHoles,
} from '../../laws/rows.js';

const isEarly = (n, index) => n + index < 6;

export const ADAPTERS = {
  filter: callback(hit, (items, fn) => items.filter(fn)),
  compact: plain((items) => items.filter((n) => n != null), { items: withHoles }),
  unique: keyed((items, key) => [...groups(items, key).values()].map(([first]) => first)),
  dedupe: keyed((items, key) =>
    items.filter((n, index) => index === 0 || key(n, index) !== key(items[index - 1], index - 1)),
  ),
  takeWhile: [
    callback(isEarly, (items, fn) => items.slice(0, leadingRun(items, fn))),
    {
      args: ({ cb }) => [cb(isEarly), { inclusive: true }],
      model: (items) => items.slice(0, leadingRun(items, isEarly) + 1),
      bad: () => [
        [isEarly, true],
        [isEarly, { inclusive: 1 }],
      ],
    },
  ],
  dropWhile: callback(
    (n, index) => n + index < 4,
    (items, fn) => items.slice(leadingRun(items, fn)),
  ),
  step: numeric(size, noSize, (items, n) => items.filter((_, index) => index % n === 0)),
  fuse: plain(
    (items) =>
      items.slice(
        0,
        leadingRun(items, (n) => n != null),
      ),
    { items: withHoles },
  ),
};
