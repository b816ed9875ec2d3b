import { expect } from 'chai';
import { describeCases, describeOnBothClasses } from '../../support/cases.js';
import { boom, BOOM } from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

describeCases('The concat family', {
  endless: [[(it) => it.prepend('a'), ['a'], 0]],
});

describeOnBothClasses('The concat family', (from) => {
  it('opens an iterable input only when it is reached', async () => {
    const unopened = { [Symbol.iterator]: boom };
    expect(await from([1]).concat(unopened).first()).to.equal(1);
    expect(await errorOf(() => from([1]).concat(unopened).last())).to.equal(BOOM);
  });
});
