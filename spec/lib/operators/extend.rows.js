import { callback, count, noCount, numeric, withHoles } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

export const ADAPTERS = {
  intersperse: { args: () => ['-'], model: (items) => items.flatMap((n) => ['-', n]).slice(1) },
  intersperseWith: callback(
    (...args) => args.join(),
    (items, fn) =>
      items.flatMap((n, index) => (index ? [fn(items[index - 1], n, index - 1), n] : [n])),
  ),
  defaultIfEmpty: callback(
    (...args) => args,
    (items) => (items.length ? items : [[]]),
  ),
  cycle: numeric(count, noCount, (items, n) => upTo(n).flatMap(() => items), { items: withHoles }),
  stretch: numeric(count, noCount, (items, n) => items.flatMap((item) => upTo(n).fill(item)), {
    items: withHoles,
  }),
};
