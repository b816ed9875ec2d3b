import { describeCases } from '../../support/cases.js';
import { boom } from '../../support/sources.js';

describeCases('The lookup family', {
  results: [
    [
      [
        ['__proto__', 1],
        ['toString', 2],
      ],
      async (it) => Object.entries(await it.toObject({ merge: boom })),
      [
        ['__proto__', 1],
        ['toString', 2],
      ],
    ],
    [
      [
        [1, undefined],
        [1, 2],
      ],
      (it) => it.toMap({ merge: (...args) => args }),
      new Map([[1, [undefined, 2, 1]]]),
    ],
  ],
  errors: [[['ab'], (it) => it.toMap(), TypeError, 'toMap: each item must be an object']],
});
