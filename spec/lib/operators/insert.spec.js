import { describeCases } from '../../support/cases.js';

describeCases('The insert family', {
  results: [
    [[], (it) => it.defaultIfEmpty([1]), [[1]]],
    [[], (it) => it.defaultIfEmpty(undefined), [undefined]],
  ],
  errors: [
    [
      [],
      (it) => it.defaultIfEmptyWith(0),
      TypeError,
      'defaultIfEmptyWith: provider must be a function',
    ],
  ],
  endless: [[(it) => it.intersperse('-'), [0], 1]],
});
