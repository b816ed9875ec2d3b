import { describeCases } from '../../support/cases.js';
import { boom, naturals } from '../../support/sources.js';

describeCases('The walk family', {
  results: [
    [[1, 2], (it) => it.walk(boom).first(), 1],
    [[1, 2], (it) => it.walk(boom, { order: 'breadth' }).take(2), [1, 2]],
    [[null], (it) => it.walk((item) => (item === null ? [undefined] : null)), [null, undefined]],
    [['a'], (it) => it.walk((_item, index) => [index]).take(3), ['a', 0, 1]],
    [[0], (it) => it.walk((n) => [n + 1]).at(20_000), 20_000],
    [[5], (it) => it.walk(() => naturals, { order: 'breadth' }).take(3), [5, 0, 1]],
  ],
  errors: [
    [
      [1],
      (it) => it.walk(() => 'ab').count(),
      TypeError,
      'walk: the result of children must be an iterable or nothing',
    ],
    [[1], (it) => it.walk(() => ({})).count(), TypeError, 'walk: the result of children'],
  ],
});
