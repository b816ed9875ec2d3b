import { list, third } from '../../laws/rows.js';

function setOperation(keeps, addsRest) {
  const model = (same) => (items, others) => [
    ...items.filter((item) => keeps(others.some((other) => same(item, other)))),
    ...others.filter((other) => addsRest && !items.some((item) => same(item, other))),
  ];
  const isNext = (item, other) => item === other + 1;
  return [
    {
      p: list,
      args: ({ other }, p) => [other(p)],
      model: model(Object.is),
      bad: ({ other }) => [[42], [other([1]), 42]],
    },
    {
      p: list,
      args: ({ other, cb }, p) => [other(p), { key: cb(third) }],
      model: model((a, b) => third(a) === third(b)),
      bad: ({ other }) => [[other([1]), {}]],
    },
    { p: list, args: ({ other, cb }, p) => [other(p), cb(isNext)], model: model(isNext) },
  ];
}

export const ADAPTERS = {
  intersection: setOperation((matches) => matches, false),
  difference: setOperation((matches) => !matches, false),
  symmetricDifference: setOperation((matches) => !matches, true),
  union: setOperation(() => true, true),
};
