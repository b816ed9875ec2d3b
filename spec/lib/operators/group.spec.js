import { describeCases } from '../../support/cases.js';

describeCases('The group family', {
  results: [
    [
      ['__proto__', 'constructor'],
      async (it) => Object.entries(await it.groupBy(String)),
      [
        ['__proto__', ['__proto__']],
        ['constructor', ['constructor']],
      ],
    ],
    [[], async (it) => Object.getPrototypeOf(await it.groupBy(String)), null],
  ],
});
