import {
  callback,
  count,
  hit,
  noCount,
  noFunction,
  numeric,
  partition,
  plain,
  rounds,
  unchanged,
  withHoles,
} from '../../laws/rows.js';
import { drain, upTo } from '../../support/sources.js';

export const CONSUMERS = {
  toArray: [
    plain(unchanged, { items: withHoles }),
    numeric(count, noCount, (items, n) => items.slice(0, n), { leavesOpen: true }),
  ],
  toSet: plain((items) => new Set(items)),
  partition: callback(hit, partition),
  unzip: [
    plain((rows) => (rows.length ? rounds(rows, Math.max) : [[], []]), {
      items: (items) => items.map(upTo),
    }),
    numeric(
      count,
      () => [[-1], [1.5]],
      (_, width) => upTo(width).map(() => []),
      { items: () => [] },
    ),
  ],
  collect: [
    plain(unchanged, { bad: noFunction }),
    {
      args: ({ isAsync }) => [
        isAsync ? async (source) => (await drain(source)).length : (source) => [...source].length,
      ],
      model: (items) => items.length,
    },
  ],
  collectTo: {
    args: ({ cb }) => {
      const result = [];
      return [{ result, collect: cb((...args) => result.push(args)) }];
    },
    model: (items) => items.map((n) => [n]),
    bad: () => [[42], [{}]],
  },
  toChainOfResponsibilityFunction: {
    args: () => [(n, next, total) => next(total + n) ?? total + n],
    view: (chain) => chain(100),
    model: (items) => (items.length ? items.reduce((a, b) => a + b, 100) : undefined),
    bad: noFunction,
  },
};
