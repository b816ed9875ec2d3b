import { describeCases } from '../../support/cases.js';

describeCases('The search family', {
  results: [[[1, 2, 3], (it) => it.at(-1.5), 3]],
});
