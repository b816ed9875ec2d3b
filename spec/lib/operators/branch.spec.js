import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { tee } from 'hiterator/fn';
import { describeCases } from '../../support/cases.js';
import { drain, naturals, silent, tracked, trackedAsync } from '../../support/sources.js';
import { ticks } from '../../support/time.js';

describeCases('The branch family', {
  endless: [
    [(it) => it.partitionLazy((n) => n % 2).reduce((odd, even) => (even.return(), odd)), [1], 2],
  ],
});

describe('The async tee', () => {
  it('does not pull again for a branch that another pull has served', async () => {
    const source = silent([1]);
    const branches = aiter(source).tee();
    expect(await Promise.all(branches.map((branch) => branch.first()))).to.deep.equal([1, 1]);
    expect(source.pulls).to.equal(1);
  });
});

describe('tee with a buffer', () => {
  it('lets no async branch get further ahead of an open one, in any order of pulls', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(2), { size: 'medium' }),
        fc.integer({ min: 1, max: 3 }),
        async (pulls, buffer) => {
          const branches = tee(3, { buffer })(trackedAsync(naturals()));
          const [asked, given] = [
            [0, 0, 0],
            [0, 0, 0],
          ];
          for (const at of pulls) {
            asked[at]++;
            branches[at].next().then(({ done }) => done || given[at]++);
          }
          await ticks(1000);
          expect(given).to.deep.equal(
            asked.map((count) => Math.min(count, Math.min(...asked) + buffer)),
          );
          for (const branch of branches) await branch.return();
        },
      ),
      { numRuns: 30 },
    ));

  it('frees a waiting branch when the slow one closes', async () => {
    const [fast, slow] = tee(2, { buffer: 1 })(trackedAsync([1, 2, 3]));
    const reading = drain(fast);
    await ticks();
    await slow.return();
    expect(await reading).to.deep.equal([1, 2, 3]);
  });

  it('throws on a sync branch, and the other loses nothing', async () => {
    const [fast, slow] = tee(2, { buffer: 2 })(tracked([1, 2, 3, 4, 5]));
    expect(await drain(fast, 2)).to.deep.equal([1, 2]);
    expect(() => fast.next()).to.throw(RangeError, 'buffer option, 2');
    expect([...slow]).to.deep.equal([1, 2, 3, 4, 5]);
  });
});
