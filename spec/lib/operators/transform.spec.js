import { describeCases } from '../../support/cases.js';

describeCases('The transform family', {
  results: [
    [[undefined, undefined], (it) => it.scan((total) => [total]), [undefined, [undefined]]],
    [[Symbol.iterator], (it) => it.map((same) => same).take(1), [Symbol.iterator]],
  ],
  errors: [[[1], (it) => it.map('x'.repeat(99)), TypeError, `got "${'x'.repeat(40)}"`]],
});
