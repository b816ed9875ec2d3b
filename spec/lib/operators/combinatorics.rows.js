import fc from 'fast-check';
import { count, numeric, plain, several } from '../../laws/rows.js';

const choices = (items, n, rest) =>
  n === 0
    ? [[]]
    : items.flatMap((item, at) =>
        choices(rest(items, at), n - 1, rest).map((tail) => [item, ...tail]),
      );

const permutations = (items, n) =>
  choices(items, n, (all, at) => all.filter((_, index) => index !== at));

export const ADAPTERS = {
  cartesian: several(
    (inputs) =>
      inputs.reduce(
        (tuples, input) => tuples.flatMap((tuple) => input.map((item) => [...tuple, item])),
        [[]],
      ),
    { p: fc.array(fc.array(fc.nat(5), { maxLength: 2 }), { maxLength: 2 }) },
  ),
  combinations: numeric(
    count,
    () => [[-1], [1.5], [undefined]],
    (items, n) => choices(items, n, (all, at) => all.slice(at + 1)),
  ),
  permutations: [
    numeric(count, () => [[-1], [1.5]], permutations, { items: (items) => items.slice(0, 4) }),
    plain((items) => permutations(items, items.length), { items: (items) => items.slice(0, 4) }),
  ],
};
