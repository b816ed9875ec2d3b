import { describeCases } from '../../support/cases.js';

describeCases('The order family', {
  results: [
    [[undefined, 2, 1], (it) => it.sorted(), [1, 2, undefined]],
    [[3, undefined, NaN, 1, 2], (it) => it.sortedBy((same) => same), [1, 2, 3, NaN, undefined]],
    [['b', 'a', 'B'], (it) => it.sorted(), ['B', 'a', 'b']],
  ],
});
