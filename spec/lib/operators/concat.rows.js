import { list, noFunction, several } from '../../laws/rows.js';

export const ADAPTERS = {
  append: { args: () => [[9]], model: (items) => [...items, [9]] },
  prepend: { args: () => [undefined], model: (items) => [undefined, ...items] },
  concat: several((inputs) => inputs.flat()),
  prependAll: {
    p: list,
    args: ({ other }, p) => [other(p)],
    model: (items, p) => [...p, ...items],
    bad: noFunction,
  },
};
