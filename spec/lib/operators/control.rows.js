import { mix, noFunction, plain, unchanged } from '../../laws/rows.js';

export const ADAPTERS = {
  peekable: plain(unchanged, { only: 'classes' }),
  borrow: plain(unchanged, { leavesOpen: true }),
  finally: { args: () => [() => {}], model: unchanged, bad: noFunction },
  pipe: {
    only: 'classes',
    args: () => [(source) => source.map(mix)],
    model: (items) => items.map(mix),
    bad: () => [[42], [() => 42]],
  },
  toAsync: plain(unchanged, { only: 'sync' }),
};
