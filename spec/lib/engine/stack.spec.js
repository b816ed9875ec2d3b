import { expect } from 'chai';
import { aiter, HIterator, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { BOOM, boom, drain, END, tracked, trackedAsync, upTo } from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

const DEEP = 100_000;
const stack = (start, extend, depth = DEEP) => upTo(depth).reduce(extend, start);

for (const [title, from, track] of [
  ['HIterator', iter, tracked],
  ['HAsyncIterator', aiter, trackedAsync],
]) {
  describe(`${title}, 100,000 levels deep`, () => {
    const growing = {
      append: (chain, n) => chain.append(n),
      'concat on the left': (chain, n) => from([DEEP - 1 - n]).concat(chain),
      'prepend and concat in turn': (chain, n) =>
        n % 2 ? chain.concat([(DEEP + n - 1) / 2]) : chain.prepend((DEEP - n) / 2 - 1),
    };
    for (const [name, extend] of Object.entries(growing)) {
      it(`${name} gives every item in order`, async () => {
        const chain = stack(from([]), extend);
        expect(await chain.filter((n, index) => n === index).count()).to.equal(DEEP);
      });
    }

    it('concat closes every input', async () => {
      const [first, last] = [track([0]), track([1])];
      await stack(from(first), (chain) => chain.concat([]))
        .concat(last)
        .return();
      expect([first.closes, last.closes]).to.deep.equal([1, 1]);
    });

    it('map passes on items, a close and an error', async () => {
      const source = track([0, 1, 2]);
      const chain = stack(from(source), (earlier) => earlier.map((n) => n + 1));
      expect(await drain(chain, 2)).to.deep.equal([DEEP, DEEP + 1]);
      await chain.return();
      expect(source.closes).to.equal(1);
      expect(
        await errorOf(() => stack(from([0]).map(boom), (earlier) => earlier.map(String)).next()),
      ).to.equal(BOOM);
    });

    it('flat reaches the leaf, and closes every level', async () => {
      const leaves = track([1, 2]);
      expect(
        await from(stack(leaves, (inner) => [inner]))
          .flat()
          .first(),
      ).to.equal(1);
      expect(leaves.closes).to.equal(1);
    });

    it('keeps each concatenation on the way usable', async () => {
      const short = from([1, 2]).append(3).prepend(0);
      const long = short.append(4).append(5);
      const pulls = [long, short, long, short, short, long].map((chain) => () => chain.next());
      const values = [];
      for (const pull of pulls) values.push((await pull()).value);
      expect(values).to.deep.equal([0, 1, 2, 3, undefined, 4]);
      await long.return();
      expect(await long.next()).to.deep.equal(END);
    });

    it('merges, zips and interleaves 20,000 inputs', async () => {
      const inputs = upTo(20_000).map((n) => [n]);
      expect(await from([]).mergeSorted(inputs).count()).to.equal(20_000);
      expect(await from(inputs).zip().first()).to.have.length(20_000);
      expect(
        await from([])
          .interleave(...inputs)
          .count(),
      ).to.equal(20_000);
    });
  });
}

describe('100,000 levels deep', () => {
  it('the static concat gives every item', () => {
    expect(stack(iter([]), (chain, n) => HIterator.concat(chain, [n])).count()).to.equal(DEEP);
  });

  it('hiterator/fn can be read twice', () => {
    const mapped = stack([0], (source) => fn.map((n) => n + 1)(source));
    expect([...mapped, ...mapped]).to.deep.equal([DEEP, DEEP]);
    expect(fn.count()(stack([], (source, n) => fn.concat(source)([n])))).to.equal(DEEP);
    const appended = stack([], (source, n) => fn.append(n)(source));
    expect([fn.count()(appended), fn.last()(appended)]).to.deep.equal([DEEP, DEEP - 1]);
  });
});
