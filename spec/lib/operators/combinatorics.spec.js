import { describeCases } from '../../support/cases.js';
import { naturals } from '../../support/sources.js';

describeCases('The combinatorics family', {
  endless: [
    [
      (it) => it.cartesian(naturals()),
      [
        [0, 0],
        [0, 1],
      ],
      1,
    ],
    [(it) => it.cartesian('a', []).append('end'), ['end'], 1],
    [
      (it) => it.combinations(2),
      [
        [0, 1],
        [0, 2],
      ],
      3,
    ],
    [
      (it) => it.permutations(2),
      [
        [0, 1],
        [0, 2],
      ],
      3,
    ],
  ],
});

describeCases('cartesian with a long input', {
  results: [[['a', 'b'], (it) => it.cartesian(Array(40).keys()).at(78), ['b', 38]]],
});
