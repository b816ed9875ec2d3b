import { describeCases } from '../../support/cases.js';

describeCases('The repeat family', {
  results: [
    [[1, 2], (it) => it.loop(undefined, { pingpong: true }).take(7), [1, 2, 2, 1, 1, 2, 2]],
    [[1, 2], (it) => it.cycle(1.5), [1, 2]],
    [[], (it) => it.cycle(), []],
    [[1, 2], (it) => it.cycle().take(5), [1, 2, 1, 2, 1]],
    [[1], (it) => it.stretch(Infinity).take(2), [1, 1]],
  ],
  endless: [
    [(it) => it.cycle(), [0, 1], 2],
    [(it) => it.stretch(0).append('end'), ['end'], 0],
  ],
});
