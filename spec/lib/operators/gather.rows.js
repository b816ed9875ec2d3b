import { count, mix, noFunction, third } from '../../laws/rows.js';
import { upTo } from '../../support/sources.js';

const outputs = (n, index) => (n === 0 ? undefined : upTo(third(n)).map((k) => mix(k, index)));

export const ADAPTERS = {
  gather: [
    {
      args: ({ cb }) => [() => ({ step: cb(outputs), end: cb(() => ['end']) })],
      model: (items) => [...items.flatMap((n, index) => outputs(n, index) ?? []), 'end'],
      bad: noFunction,
    },
    {
      p: count,
      args: ({ other }, last) => [
        ({ stop }) => ({
          step(n, index) {
            if (index === last) stop();
            return other([n, n]);
          },
          end: () => other(['end']),
        }),
      ],
      model: (items, last) => [
        ...items.slice(0, last + 1).flatMap((n) => [n, n]),
        ...(items.length > last ? [] : ['end']),
      ],
    },
  ],
};
