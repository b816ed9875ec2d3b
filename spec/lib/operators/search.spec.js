import { describeCases } from '../../support/cases.js';

describeCases('The search family', {
  errors: [
    [[], (it) => it.only(), RangeError, 'only: there is no item'],
    [[1], (it) => it.only((n) => n > 1), RangeError, 'only: there is no matching item'],
    [[undefined], (it) => it.cycle().only(), RangeError, 'only: there is more than one item'],
  ],
  results: [[[1, 2, 3], (it) => it.at(-1.5), 3]],
});
