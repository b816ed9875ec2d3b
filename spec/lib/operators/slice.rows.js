import fc from 'fast-check';
import { numeric, offset, withHoles } from '../../laws/rows.js';

export const ADAPTERS = {
  take: numeric(
    offset,
    () => [[NaN], [undefined], [2 ** 53], [Symbol()]],
    (items, n) => (n < 0 ? items.slice(n) : items.slice(0, n)),
    { items: withHoles },
  ),
  drop: numeric(
    offset,
    () => [[NaN], [-(2 ** 53)], [1n]],
    (items, n) => (n < 0 ? items.slice(0, n) : items.slice(n)),
    { items: withHoles },
  ),
  slice: {
    p: fc.tuple(fc.option(offset, { nil: undefined }), fc.option(offset, { nil: undefined })),
    runs: 200,
    args: (_, p) => p,
    model: (items, p) => items.slice(...p),
    bad: () => [[NaN], [0, 'x']],
  },
  splice: {
    p: fc.oneof(
      fc.tuple(offset),
      fc.tuple(offset, fc.option(offset, { nil: undefined })),
      fc.tuple(offset, offset, fc.constant('a'), fc.constant('b')),
    ),
    runs: 200,
    args: (_, p) => p,
    model: (items, p) => items.toSpliced(...p),
    bad: () => [[], [0, NaN]],
  },
};
