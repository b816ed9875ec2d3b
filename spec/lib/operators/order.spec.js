import { describeCases } from '../../support/cases.js';

describeCases('The order family', {
  results: [
    [[[10], [9, 1], [], [9]], (it) => it.sorted(), [[], [9], [9, 1], [10]]],
    [
      ['b10', 'a', 'b9'],
      (it) => it.sortedBy((text) => [text[0], [+text.slice(1)]]),
      ['a', 'b9', 'b10'],
    ],
    [[[undefined], [NaN], [1]], (it) => it.sorted(), [[1], [NaN], [undefined]]],
    [[undefined, 2, 1], (it) => it.sorted(), [1, 2, undefined]],
    [[3, undefined, NaN, 1, 2], (it) => it.sortedBy((same) => same), [1, 2, 3, NaN, undefined]],
    [['b', 'a', 'B'], (it) => it.sorted(), ['B', 'a', 'b']],
  ],
});
