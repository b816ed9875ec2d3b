import { describeCases } from '../../support/cases.js';
import { boom } from '../../support/sources.js';

describeCases('The slice family', {
  results: [
    [[1, 2, 3], (it) => it.take(1.9), [1]],
    [[1, 2, 3], (it) => it.take(-1.9), [3]],
    [[1, 2, 3], (it) => it.take(-0.5), []],
    [[1, 2, 3], (it) => it.take('2'), [1, 2]],
    [[1, 2, 3], (it) => it.take(-Infinity), [1, 2, 3]],
    [[1, 2, 3], (it) => it.drop(Infinity), []],
    [[1, 2, 3], (it) => it.drop(-1.9), [1, 2]],
    [[1, 2, 3], (it) => it.slice(0.9, -0.9), []],
    [[1, 2, 3], (it) => it.splice(1.5, 1.5, 0), [1, 0, 3]],
  ],
  errors: [[[1], (it) => it.take(boom), RangeError, 'got a function']],
  endless: [
    [(it) => it.drop(-2), [0, 1], 4],
    [(it) => it.slice(1, 3), [1, 2], 3],
    [(it) => it.slice(-2, 1).append('end'), ['end'], 3],
    [(it) => it.splice(1, Infinity, 'a').append('end'), [0, 'a', 'end'], 1],
    [(it) => it.splice(-1, 1), [0], 2],
  ],
});
