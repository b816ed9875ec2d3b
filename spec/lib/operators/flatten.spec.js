import { expect } from 'chai';
import { aiter } from 'hiterator';
import { describeCases } from '../../support/cases.js';
import { boom, END, trackedAsync } from '../../support/sources.js';
import { manual, ticks } from '../../support/time.js';

const cyclic = [1];
cyclic.push(cyclic);
const shared = [1];

describeCases('The flatten family', {
  results: [
    [['ab', Object('cd')], (it) => it.flat().map(String), ['ab', 'cd']],
    [[shared, shared, new Set([[2]])], (it) => it.flat(), [1, 1, 2]],
    [[cyclic], (it) => it.flat(2), [1, 1, cyclic]],
    [[{ length: 1 }, null, 'ab'], (it) => it.flatMap((same) => same), [{ length: 1 }, null, 'ab']],
    [
      [[1, 2]],
      (it) =>
        it.flatMap(([...items]) => ({ next: () => ({ done: !items.length, value: items.pop() }) })),
      [2, 1],
    ],
  ],
  errors: [[[cyclic], (it) => it.flat().consume(), TypeError, 'flat: an iterable contains itself']],
});

describe('A source that an async callback hands over late', () => {
  const uses = {
    flatMap: (callback) => aiter([1]).flatMap(callback),
    flatMapConcurrent: (callback) => aiter([1]).flatMapConcurrent(callback, { concurrency: 2 }),
    catch: (callback) => aiter([1]).map(boom).catch(callback),
  };
  for (const [name, use] of Object.entries(uses)) {
    it(`is closed by ${name}, unread`, async () => {
      const { calls, callback } = manual();
      const chain = use(callback);
      const pending = chain.next();
      await ticks();
      await chain.return();
      const late = trackedAsync([1]);
      calls[0].resolve(late);
      expect([await pending, await ticks(), late.pulls, late.closes]).to.deep.equal([
        END,
        undefined,
        0,
        1,
      ]);
    });
  }

  it('is closed when the callback itself closed the chain', async () => {
    const inner = trackedAsync([1]);
    const chain = aiter([1]).flatMap(() => (chain.return(), inner));
    expect([await chain.next(), await ticks(), inner.closes]).to.deep.equal([END, undefined, 1]);
  });
});
