import { describeCases } from '../../support/cases.js';

const [early, late] = [new Date(0), new Date(1)];

describeCases('The extremes family', {
  results: [
    [[[9], [10]], (it) => it.max(), [10]],
    [[[10], [9, 0], [9]], (it) => it.minmax(), { min: [9], max: [10] }],
    [[[9], [9, 0], [10]], (it) => it.largest(2), [[10], [9, 0]]],
    [[[10], [9]], (it) => it.smallest(1), [[9]]],
    [[10, 9], (it) => it.minBy((n) => [0, n]), 9],
    [[9, 10], (it) => it.maxBy((n) => [0, n]), 10],
    [[undefined, 3, NaN, 1], (it) => it.smallest(2), [1, 3]],
    [[3, NaN, undefined, 1, 5], (it) => it.largest(4), [5, 3, 1, NaN]],
    [[undefined, 3, undefined], (it) => it.minmax(), { min: 3, max: 3 }],
    [[{}, { size: 3 }], (it) => it.maxBy(({ size }) => size), { size: 3 }],
    [[1, NaN, 0], (it) => it.min(), NaN],
    [[NaN, 5], (it) => it.max(), NaN],
    [[1, NaN, 2], (it) => it.minmax(), { min: NaN, max: NaN }],
    [[1, NaN], (it) => it.max(() => 0), 1],
    [['1', 'x', 'y'], (it) => it.minBy(Number), 'x'],
    [[late, early], (it) => it.minmax(), { min: early, max: late }],
    [[10n, 9n], (it) => it.smallest(Infinity), [9n, 10n]],
    [[3, 1, 2], (it) => it.largest(1.5), [3]],
  ],
});
