import { describeCases } from '../../support/cases.js';
import { boom } from '../../support/sources.js';

describeCases('The reduce family', {
  results: [
    [[1], (it) => it.reduce((total) => [total], undefined), [undefined]],
    [[2n ** 64n, 1n], (it) => it.sum(), 2n ** 64n + 1n],
    [[1n, 2n], (it) => it.average(), 1.5],
  ],
  errors: [
    [[], (it) => it.reduce(boom), TypeError, 'reduce: an empty'],
    [['1', 2], (it) => it.sum(), TypeError, 'sum: each item must be a number or a bigint, got "1"'],
    [[1, 2n], (it) => it.product(), TypeError, 'product: each item must be a number, got 2n'],
    [[1n, null], (it) => it.average(), TypeError, 'average: each item must be a bigint, got null'],
    [[{}], (it) => it.sum((row) => row.n), TypeError, 'sum: each key must be a number or a bigint'],
    [[{}], (it) => it.product((row) => row.n), TypeError, 'product: each key must be a number'],
    [[{}], (it) => it.average((row) => row.n), TypeError, 'average: each key must be a number'],
    [
      [Symbol('s')],
      (it) => it.join(),
      TypeError,
      'join: each item must be printable, got Symbol(s)',
    ],
  ],
});
