import { describeCases } from '../../support/cases.js';
import { boom } from '../../support/sources.js';

describeCases('The select family', {
  endless: [[(it) => it.takeWhile((n) => n < 1, { inclusive: true }).append(9), [0, 1, 9], 2]],
  results: [
    [[undefined], (it) => it.dedupe().unique().defaultIfEmpty(boom), [undefined]],
    [
      [0, '', false, NaN],
      (it) =>
        it
          .compact()
          .fuse()
          .filterMap((same) => same),
      [0, '', false, NaN],
    ],
    [[NaN, NaN, 0, -0], (it) => it.unique().count(), 2],
    [[1, NaN, 1], (it) => it.dedupe().count(), 3],
    [[NaN, NaN, 0, -0], (it) => it.dedupe().count(), 2],
  ],
});
