import fc from 'fast-check';
import { third } from '../../laws/rows.js';

const below = (n) => (n < 2 ? undefined : [n - 2, Math.floor(n / 3)]);
const around = (n) => [(n + 1) % 6, (n * 2) % 6];

function model(items, children, order, key) {
  const [walked, seen, waiting] = [[], new Set(), [...items]];
  while (waiting.length > 0) {
    const item = waiting.shift();
    if (key && seen.has(key(item))) continue;
    seen.add(key?.(item));
    walked.push(item);
    waiting[order === 'breadth' ? 'push' : 'unshift'](...(children(item) ?? []));
  }
  return walked;
}

const p = fc.constantFrom(undefined, 'depth', 'breadth');
const few = (items) => items.slice(0, 3);

export const ADAPTERS = {
  walk: [
    {
      p,
      items: few,
      args: ({ cb, other }, order) => [cb((n) => below(n) && other(below(n))), { order }],
      model: (items, order) => model(items, below, order),
      bad: () => [[42], [below, 42], [below, { order: 'post' }], [below, { key: 42 }]],
    },
    {
      p,
      args: ({ cb }, order) => [cb(around), { order, key: cb(third) }],
      model: (items, order) => model(items, around, order, third),
    },
  ],
};
