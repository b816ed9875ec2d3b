import { asyncOnly, noDelay, noFunction, unchanged } from '../../../laws/rows.js';

export const ADAPTERS = {
  withSignal: asyncOnly({
    args: () => [new AbortController().signal],
    model: unchanged,
    bad: () => [[{}], [new EventTarget()], [undefined]],
  }),
  takeUntil: [
    asyncOnly({
      args: () => [new AbortController().signal],
      model: unchanged,
      bad: () => [[{}], [new EventTarget()], [undefined]],
    }),
    asyncOnly({ args: () => [new Promise(() => {})], model: unchanged }),
    asyncOnly({ args: ({ other }) => [other([])], model: unchanged, bad: () => [[[1]], ['a']] }),
  ],
  timeout: [
    asyncOnly({ args: () => [60_000], model: unchanged, bad: noDelay }),
    asyncOnly({
      args: () => [60_000, { first: Infinity }],
      model: unchanged,
      bad: () => noDelay().map(([first]) => [1, { first }]),
    }),
  ],
  catch: asyncOnly({
    args: () => [(error) => Promise.reject(error)],
    model: unchanged,
    bad: noFunction,
  }),
};
