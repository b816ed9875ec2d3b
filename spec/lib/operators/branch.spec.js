import { expect } from 'chai';
import { aiter } from 'hiterator';
import { describeCases } from '../../support/cases.js';
import { silent } from '../../support/sources.js';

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
