import fc from 'fast-check';
import { asyncOnly, mix, several, size, third } from '../../../laws/rows.js';
import { upTo } from '../../../support/sources.js';

export const ADAPTERS = {
  flatMapConcurrent: asyncOnly({
    p: size,
    unordered: true,
    signals: { options: { concurrency: 3 }, spreads: true },
    args: ({ cb, other }, concurrency) => [
      cb((n, index) => (n === 0 ? index : other(upTo(third(n))))),
      { concurrency },
    ],
    model: (items) => items.flatMap((n, index) => (n === 0 ? index : upTo(third(n)))),
    bad: () => [[42, { concurrency: 1 }], [mix], [mix, { concurrency: 0 }]],
  }),
  // With more items or none, the outcome depends on which input is first. merge.spec.js has those cases.
  combineLatest: asyncOnly(
    several((inputs) => [inputs.flat()], {
      items: (items) => [items.length],
      p: fc.array(fc.tuple(fc.nat()), { maxLength: 2 }),
    }),
  ),
  merge: asyncOnly(several((inputs) => inputs.flat(), { unordered: true })),
};
