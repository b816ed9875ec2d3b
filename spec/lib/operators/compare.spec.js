import { describeCases } from '../../support/cases.js';
import { naturals } from '../../support/sources.js';

describeCases('The compare family', {
  results: [
    [[NaN, 0], (it) => it.sequenceEqual([NaN, -0]), true],
    [[undefined], (it) => it.sequenceEqual([]), false],
    [[], (it) => it.sequenceEqual([undefined], () => true), false],
    [[0, 1], (it) => it.cycle().sequenceEqual(naturals), false],
    [[undefined], (it) => it.cycle().isEmpty(), false],
  ],
});
