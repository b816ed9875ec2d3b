import { expect } from 'chai';
import { describeCases, describeOnBothClasses } from '../../support/cases.js';

describeCases('The collect family', {
  results: [
    [
      [[1, 2, 3], 'ab'],
      (it) => it.unzip(),
      [
        [1, 'a'],
        [2, 'b'],
        [3, undefined],
      ],
    ],
  ],
  errors: [
    [[{}], (it) => it.unzip(), TypeError, 'unzip: each item must be an array, got an object'],
  ],
});

describeOnBothClasses('The collect family', (from, track) => {
  it('toArray(maxCount) and borrow() page through a source and lose nothing', async () => {
    const source = track([1, 2, 3, 4, 5, 6, 7]);
    const chain = from(source).map((n) => n);
    expect([
      await chain.toArray(2),
      await chain.toArray(2.5),
      await chain.borrow().take(2).toArray(),
    ]).to.deep.equal([
      [1, 2],
      [3, 4],
      [5, 6],
    ]);
    expect([source.pulls, source.closes]).to.deep.equal([6, 0]);
    expect([await chain.take(0).toArray(), await chain.toArray()]).to.deep.equal([[], []]);
  });

  it('a chain of responsibility can be called again, and next twice', async () => {
    const run = await from(['a', 'b']).toChainOfResponsibilityFunction((name, next, n) =>
      [name + n, next(n + 1), next(n + 2)].join(''),
    );
    expect([run(0), run(5)]).to.deep.equal(['a0b1b2', 'a5b6b7']);
  });
});
