import { expect } from 'chai';
import { aiter } from 'hiterator';
import { BOOM, boom, silent, trackedAsync } from '../../../../support/sources.js';
import { timeline, withClock } from '../../../../support/time.js';

const upTo10 = { weight: Number, maxWeight: 10 };

describe('chunksWithin with a weight', () => {
  it(
    'yields a full batch at once, a heavy item alone, and the rest in time',
    withClock(async (clock) => {
      const batches = aiter(silent([4, 6, 1, 30, 9, 2]))
        .chunksWithin(Infinity, 50, upTo10)
        .take(5);
      expect(await timeline(clock, batches)).to.deep.equal([
        [0, [4, 6]],
        [0, [1]],
        [0, [30]],
        [0, [9]],
        [50, [2]],
      ]);
    }),
  );

  it(
    'gives a slow reader full batches',
    withClock(async (clock) => {
      const batches = aiter(Array(6).fill(4)).chunksWithin(9, 5, upTo10);
      expect(await timeline(clock, batches, 100)).to.deep.equal([
        [0, [4, 4]],
        [100, [4, 4]],
        [200, [4, 4]],
      ]);
    }),
  );

  it(
    'yields the items before a weight that fails, and closes the source',
    withClock(async (clock) => {
      for (const [bad, message] of [
        [boom, BOOM.message],
        [() => -1, 'chunksWithin: each weight must be finite and at least 0, got -1 (at index 2)'],
        [
          async () => 1,
          'chunksWithin: each weight must be synchronous, got a promise (at index 2)',
        ],
      ]) {
        const source = trackedAsync([1, 2, 3, 4]);
        const batches = aiter(source).chunksWithin(9, 50, {
          weight: (n) => (n < 3 ? n : bad()),
          maxWeight: 10,
        });
        const [[, batch], [, error]] = await timeline(clock, batches);
        expect([batch, error.message, source.closes]).to.deep.equal([[1, 2], message, 1]);
      }
    }),
  );

  it('ignores options that are no object, or that have no maxWeight', async () => {
    for (const options of [1, null, { weight: boom }])
      expect(await aiter([1, 2]).chunksWithin(2, Infinity, options).toArray()).to.deep.equal([
        [1, 2],
      ]);
  });
});
