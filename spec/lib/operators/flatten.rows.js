import { callback, count, noCount, numeric, plain, third } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

const isEven = (n) => n % 2 === 0;

export const ADAPTERS = {
  flatMap: [
    callback(
      (n, index) => (n === 0 ? 'whole' : upTo(third(n)).map((k) => k + index)),
      (items, fn) => items.flatMap(fn),
    ),
    {
      args: ({ cb, other }) => [cb((n) => other(upTo(third(n))))],
      model: (items) => items.flatMap((n) => upTo(third(n))),
    },
  ],
  flat: [
    plain((items) => items.flat(Infinity), {
      items: (items) => items.map((n) => [n, [[n], 'ab'], []]),
    }),
    numeric(count, noCount, (items, depth) => items.flat(depth), {
      items: (items) => items.map((n) => (isEven(n) ? n : [n, [[n]]])),
    }),
  ],
};
