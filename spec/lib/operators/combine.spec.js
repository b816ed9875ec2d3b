import { expect } from 'chai';
import { describeCases, describeOnBothClasses } from '../../support/cases.js';
import { boom, BOOM, naturals } from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

describeCases('The combine family', {
  results: [
    [[[10]], (it) => it.mergeSorted([[[9]]]), [[9], [10]]],
    [
      [undefined],
      (it) => it.zipLongest([undefined, undefined]),
      [
        [undefined, undefined],
        [undefined, undefined],
      ],
    ],
    [[undefined], (it) => it.interleave([undefined]).intersperse(undefined).count(), 3],
  ],
  errors: [[[1], (it) => it.zip().next(), TypeError, 'zip: each item must be']],
  endless: [[(it) => it.mergeSorted([naturals()]), [0, 0], 2]],
});

describeOnBothClasses('The combine family', (from, track) => {
  it('closes the rows that zip() has collected, and the levels that flat has opened', async () => {
    const [row, level] = [track([1]), track([1, 2])];
    expect(await errorOf(() => from([row, 42]).zip().next())).to.be.instanceOf(TypeError);
    await from([[level]])
      .flat()
      .first();
    expect([row.closes, level.closes]).to.deep.equal([1, 1]);
  });

  it('closes a group last to first, and reports the first failure', async () => {
    const log = [];
    const [a, b, c] = ['a', 'b', 'c'].map((name) =>
      track([], { log, name, failsToClose: name === 'a' }),
    );
    b.return = ((close) => () => (close(), boom()))(b.return);
    expect(await errorOf(() => from(a).interleave(b, c).return())).to.equal(BOOM);
    expect(log).to.deep.equal(['c closed', 'b closed', 'a closed']);
  });
});
