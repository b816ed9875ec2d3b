import { expect } from 'chai';
import fc from 'fast-check';
import { tuple } from 'hiterator';
import { describeCases } from '../support/cases.js';

describe('tuple', () => {
  it('is the same array just when the parts are the same to a Set', () => {
    const part = fc.constantFrom(
      0,
      -0,
      NaN,
      '0',
      0n,
      null,
      undefined,
      Symbol(),
      {},
      [],
      String,
      tuple(1),
    );
    const parts = fc.array(part, { maxLength: 2 });
    fc.assert(
      fc.property(parts, parts, (a, b) => {
        const isSame = a.length === b.length && a.every((one, at) => new Set([one]).has(b[at]));
        expect(tuple(...a) === tuple(...b)).to.equal(isSame);
      }),
      { numRuns: 2000 },
    );
  });

  it('is a frozen array of its parts, which stay as they are', () => {
    const part = {};
    expect(tuple(-0, part)).to.be.frozen.and.to.deep.equal([0, part]);
    expect(part).not.to.be.frozen;
  });
});

const rows = [
  ['b', 2],
  ['a', 10],
  ['b', 2],
  ['a', 9],
];
const key = (row) => tuple(...row);

describeCases('A tuple as a key', {
  results: [
    [
      rows,
      (it) => it.unique(key).sortedBy(key),
      [
        ['a', 9],
        ['a', 10],
        ['b', 2],
      ],
    ],
    [rows, async (it) => (await it.tally(key)).get(tuple('b', 2)), 2],
    [
      rows,
      async (it) =>
        (
          await it.reduceBy(
            key,
            (total, [, n]) => total + n,
            () => 0,
          )
        ).get(tuple('b', 2)),
      4,
    ],
    [rows, (it) => it.joinBy([['a', 9]], { key }).count(), 1],
    [rows, (it) => it.difference([['b', 2]], { key }).count(), 2],
  ],
});
