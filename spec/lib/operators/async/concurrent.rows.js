import fc from 'fast-check';
import { rateLimit } from 'hiterator';
import { boom } from '../../../support/sources.js';
import { asyncOnly, count, mix, numeric, size, third, unchanged } from '../../../laws/rows.js';

const below = (n) => (n > 1 ? [n - 2] : null);
const descent = (n) => [n, ...(below(n) ?? []).flatMap(descent)];

export const ADAPTERS = {
  buffered: asyncOnly(numeric(count, () => [[-1], [1.5], [Infinity]], unchanged)),
  mapConcurrent: [
    asyncOnly({
      p: fc.record({ concurrency: size, buffer: count }),
      signals: { options: { concurrency: 3 } },
      args: ({ cb }, options) => [cb(mix), options],
      model: (items) => items.map(mix),
      bad: () => [
        [42, { concurrency: 1 }],
        [mix],
        [mix, {}],
        [mix, { concurrency: 0 }],
        [mix, { concurrency: 1, buffer: -1 }],
        [mix, { concurrency: 1, ordered: 0 }],
      ],
    }),
    asyncOnly({
      p: size,
      unordered: true,
      signals: {
        options: { concurrency: 3, ordered: false, timeout: 4, retry: { times: 1, delay: 1 } },
      },
      args: ({ cb }, concurrency) => [cb(mix), { concurrency, ordered: false }],
      model: (items) => items.map(mix),
    }),
    asyncOnly({
      p: size,
      args: ({ cb }, concurrency) => [
        cb(mix),
        {
          concurrency,
          retry: { times: 2, when: () => false },
          rate: { count: 99, ms: 60_000 },
          timeout: 60_000,
          drain: true,
        },
      ],
      model: (items) => items.map(mix),
      bad: () =>
        [
          { retry: -1 },
          { retry: null },
          { retry: {} },
          { retry: { times: 1, delay: '1' } },
          { retry: { times: 1, when: true } },
          { rate: 5 },
          { rate: { count: 0, ms: 1 } },
          { rate: { count: 1 } },
          { timeout: -1 },
          { settle: 1 },
          { drain: 'yes' },
        ].map((options) => [mix, { concurrency: 1, ...options }]),
    }),
    asyncOnly({
      p: size,
      signals: { options: { concurrency: 2, settle: true } },
      args: (_, concurrency) => [mix, { concurrency, settle: true }],
      model: (items) => items.map(mix).map((value) => ({ status: 'fulfilled', value })),
    }),
    asyncOnly({
      p: fc.record({ concurrency: size, buffer: count }),
      signals: { options: { concurrency: 3, perKey: { key: ({ gap }) => gap % 2 } } },
      args: ({ cb, syncCb }, options) => [cb(mix), { ...options, perKey: { key: syncCb(third) } }],
      model: (items) => items.map(mix),
      bad: () =>
        [
          null,
          third,
          { key: 1 },
          { key: third, concurrency: 0 },
          { key: third, rate: { count: 1 } },
          { key: third, rate: rateLimit({ count: 1, ms: 1 }) },
        ].map((perKey) => [mix, { concurrency: 1, perKey }]),
    }),
    asyncOnly({
      p: size,
      args: ({ cb }, concurrency) => [
        (n) => (n % 2 ? boom() : n),
        { concurrency, fallback: cb((error, n) => [error.message, n]) },
      ],
      model: (items) => items.map((n) => (n % 2 ? ['boom', n] : n)),
      bad: () => [[mix, { concurrency: 1, fallback: 0 }]],
    }),
    asyncOnly({
      p: size,
      args: ({ cb, syncCb }, concurrency) => [
        cb(mix),
        { concurrency, rate: { count: 99, ms: 60_000 }, weight: syncCb(third) },
      ],
      model: (items) => items.map(mix),
      bad: () => [[mix, { concurrency: 1, rate: { count: 1, ms: 1 }, weight: 1 }]],
    }),
  ],
  walkConcurrent: [
    asyncOnly({
      p: fc.record({ concurrency: size, buffer: count }),
      unordered: true,
      signals: { options: { concurrency: 3, children: () => null } },
      args: ({ cb, syncCb }, options) => [cb(Number), { ...options, children: syncCb(below) }],
      model: (items) => items.flatMap(descent),
      bad: () => [
        [42, { concurrency: 1, children: below }],
        [mix],
        [mix, { children: below }],
        [mix, { concurrency: 1, children: below, key: 1 }],
        [mix, { concurrency: 1, children: below, perKey: {} }],
      ],
    }),
    asyncOnly({
      p: size,
      unordered: true,
      args: ({ cb, syncCb }, concurrency) => [
        cb(Number),
        { concurrency, children: below, key: syncCb(Number), perKey: { key: third } },
      ],
      model: (items) => [...new Set(items.flatMap(descent))],
    }),
  ],
};
