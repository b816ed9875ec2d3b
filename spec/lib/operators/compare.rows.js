import fc from 'fast-check';
import { plain, withHoles } from '../../laws/rows.js';

const bits = (items) => items.slice(0, 2).map((n) => n % 2);
const p = fc.array(fc.nat(1), { maxLength: 2 });
const model = (same) => (items, others) =>
  items.length === others.length && items.every((item, index) => same(item, others[index], index));
const isBelow = (item, other, index) => item <= other + index;

export const CONSUMERS = {
  isEmpty: plain((items) => items.length === 0, { items: (items) => withHoles(items.slice(3)) }),
  sequenceEqual: [
    {
      p,
      items: bits,
      args: ({ other }, others) => [other(others)],
      model: model(Object.is),
      bad: ({ other }) => [[42], [other([1]), 42]],
    },
    {
      p,
      items: bits,
      args: ({ other, cb }, others) => [other(others), cb(isBelow)],
      model: model(isBelow),
    },
  ],
};
