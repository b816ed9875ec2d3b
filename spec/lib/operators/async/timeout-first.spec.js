import { expect } from 'chai';
import { aiter } from 'hiterator';
import { timeout } from 'hiterator/fn';
import { timed, timeline, withClock } from '../../../support/time.js';

describe('The option first of timeout', () => {
  const CASES = [
    [[40, 5, 5], 50, '40,40 45,5 50,5'],
    [[60], 50, '50,TimeoutError: timeout: no item within 50 ms (at index 0)'],
    [[40, 20], 50, '40,40 50,TimeoutError: timeout: no item within 10 ms (at index 1)'],
    [[1, 8], 2, '1,1 9,8'],
    [[900, 20], Infinity, '900,900 910,TimeoutError: timeout: no item within 10 ms (at index 1)'],
  ];
  for (const [gaps, first, expected] of CASES) {
    for (const ahead of [0, 3]) {
      it(
        `is ${first} ms for the first of the gaps ${gaps}, read ${ahead} ahead`,
        withClock(async (clock) => {
          const chain = aiter(timed(gaps)).timeout(10, { first }).buffered(ahead);
          expect((await timeline(clock, chain)).join(' ')).to.equal(expected);
        }),
      );
    }
  }

  it('is ignored in what is no object', async () => {
    for (const step of [...[5000, 5000].map(timeout), timeout(5000, null)])
      expect(await aiter([1]).pipe(step).toArray()).to.deep.equal([1]);
  });
});
