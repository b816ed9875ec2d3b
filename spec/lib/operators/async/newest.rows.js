import { asyncOnly, noFunction, plain, third, unchanged } from '../../../laws/rows.js';
import { upTo } from '../../../support/sources.js';

/** With more, what is dropped depends on timing. newest.spec.js has those cases. */
const atMostOne = (items) => items.slice(0, 1);

export const ADAPTERS = {
  switchMap: asyncOnly({
    items: atMostOne,
    signals: { spreads: true },
    args: ({ cb, other }) => [cb((n) => (n === 0 ? n : other(upTo(third(n) + 2))))],
    model: (items) => items.flatMap((n) => (n === 0 ? n : upTo(third(n) + 2))),
    bad: noFunction,
  }),
  mapLatest: asyncOnly({
    items: atMostOne,
    signals: {},
    args: ({ cb }) => [cb(upTo)],
    model: (items) => items.map(upTo),
    bad: noFunction,
  }),
  latest: asyncOnly(plain(unchanged, { items: atMostOne })),
};
