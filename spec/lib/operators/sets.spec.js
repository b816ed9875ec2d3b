import { describeCases } from '../../support/cases.js';

describeCases('The sets family', {
  errors: [
    [[1], (it) => it.intersection([1], [2]), TypeError, 'for a further source, call it again'],
  ],
  results: [
    [[NaN, -0], (it) => it.intersection([0, NaN]).count(), 2],
    [[1], (it) => it.union([2, 2, 1]), [1, 2, 2]],
  ],
  endless: [[(it) => it.difference([1]), [0, 2], 3]],
});
