import { describeCases } from '../../support/cases.js';

describeCases('The chunk family', {
  results: [
    [[1, 2, 3], (it) => it.chunks(2 ** 32 - 1), [[1, 2, 3]]],
    [Array(3000).fill(0), (it) => it.chunks(2000).map(({ length }) => length), [2000, 1000]],
    [
      [1, 2, 3],
      (it) => it.windows(2).map((run) => run.splice(0)),
      [
        [1, 2],
        [2, 3],
      ],
    ],
    [[NaN, NaN, 0, -0], (it) => it.chunkBy((same) => same).count(), 2],
  ],
  errors: [
    [[1], (it) => it.chunks(2 ** 32), RangeError, 'chunks: size must be from 1 to 4294967295'],
  ],
  endless: [[(it) => it.windows(2), [[0, 1]], 2]],
});
