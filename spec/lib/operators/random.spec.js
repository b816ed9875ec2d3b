import { expect } from 'chai';
import fc from 'fast-check';
import { describeCases, describeOnBothClasses } from '../../support/cases.js';

describeCases('The random family', {
  results: [
    [[null, undefined], (it) => it.shuffled(() => 0), [undefined, null]],
    [[1, 2], async (it) => (await it.sample(Infinity)).sort(), [1, 2]],
  ],
  errors: [
    [
      [1],
      (it) => it.sample(1, () => 1),
      RangeError,
      'sample: each result of rng must be at least 0 and below 1',
    ],
    [[1], (it) => it.shuffled(() => NaN).first(), RangeError, 'shuffled: each result of rng'],
    [[1], (it) => it.shuffled(() => '0').first(), TypeError, 'shuffled: each result of rng'],
  ],
});

describeOnBothClasses('Evenness', (from) => {
  const ROUNDS = 2400;
  // Each limit is the chi-squared value that an even draw passes once in a thousand seeds.
  const uses = [
    ['shuffled', (rng) => from('abcd').shuffled(rng).toArray(), 24, 49.7],
    ['sample', (rng) => from('abcde').sample(2, rng), 20, 43.8],
  ];
  for (const [name, use, outcomes, limit] of uses) {
    it(`${name} gives each of its ${outcomes} outcomes equally often`, async () => {
      const randoms = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), ROUNDS * 5);
      const counts = new Map();
      for (let round = 0; round < ROUNDS; round++) {
        const outcome = (await use(() => randoms.pop() / 2 ** 30)).join('');
        counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
      }
      const expected = ROUNDS / outcomes;
      expect(counts.size).to.equal(outcomes);
      expect(
        [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0),
      ).to.be.below(limit);
    });
  }
});
