import { byThird, callback, comparing, plain, sorted, third, withHoles } from '../../laws/rows.js';

export const ADAPTERS = {
  reverse: plain((items) => [...items].reverse(), { items: withHoles }),
  sorted: comparing(sorted),
  sortedBy: callback(third, (items) => sorted(items, byThird)),
};
