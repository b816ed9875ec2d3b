import { callback, chunks, hit, noSize, numeric, runs, size, withHoles } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

const windows = (items, n) =>
  upTo(Math.max(0, items.length - n + 1)).map((start) => items.slice(start, start + n));

export const ADAPTERS = {
  chunks: numeric(size, noSize, chunks, { items: withHoles }),
  chunksExact: numeric(size, noSize, (items, n) =>
    chunks(items, n).filter(({ length }) => length === n),
  ),
  windows: [
    numeric(size, noSize, windows),
    {
      p: size,
      args: (_, n) => [n, 'allow-partial'],
      model: (items, n) => windows(items, Math.min(n, items.length || 1)),
      bad: () => [[2, 'partial']],
    },
  ],
  splitOn: callback(
    (n) => n < 2,
    (items) =>
      items.length === 0
        ? []
        : items
            .join('')
            .split(/[01]/)
            .map((part) => [...part].map(Number)),
  ),
  chunkBy: callback(hit, (items, key) =>
    runs(items, (left, right, index) => key(left, index - 1) === key(right, index)),
  ),
  chunkWith: [
    callback(
      (left, right, index) => left + index < right + 2,
      (items, fn) => runs(items, (left, right, index) => fn(left, right, index - 1)),
    ),
    callback(
      (_left, _right, _index, chunk) => chunk.length < 2,
      (items) => chunks(items, 2),
    ),
  ],
};
