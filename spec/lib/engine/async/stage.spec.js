import { expect } from 'chai';
import { aiter } from 'hiterator';
import { boom, END, naturals, silent, trackedAsync } from '../../../support/sources.js';
import { manual, ticks } from '../../../support/time.js';

describe('Overlapping pulls', () => {
  const passing = {
    nothing: (it) => it,
    'filter, tap and enumerate': (it) => it.filter(Boolean).tap(String).enumerate(),
    'compact, unique, dedupe and filterMap': (it) =>
      it.compact().unique().dedupe().filterMap(String),
    'take, drop and step': (it) => it.take(9).drop(0).step(1),
    'withSignal, timeout and finally': (it) =>
      it.withSignal(new AbortController().signal).timeout(60_000).finally(String),
    'concat, catch and borrow': (it) =>
      it
        .append(0)
        .catch(boom)
        .borrow()
        .finally(() => it.return()),
  };
  for (const [name, pass] of Object.entries(passing)) {
    it(`reach map through ${name}: buffered(3) starts four calls`, async () => {
      const { calls, callback } = manual();
      const chain = pass(aiter(trackedAsync(naturals())).map(callback)).buffered(3);
      const first = chain.next();
      await ticks();
      expect(calls).to.have.length(4);
      await chain.return();
      expect(await first).to.deep.equal(END);
    });
  }

  it('never pull past take', async () => {
    const source = trackedAsync(naturals());
    expect(
      await aiter(source)
        .map(async (n) => n)
        .take(2)
        .buffered(8)
        .toArray(),
    ).to.deep.equal([0, 1]);
    expect(source.pulls).to.equal(2);
  });

  it('overlap once drop or dropWhile has finished skipping', async () => {
    for (const skip of [(it) => it.drop(1), (it) => it.dropWhile((n) => n < 1)]) {
      const source = silent([0, 1]);
      const chain = skip(aiter(source));
      await [chain.next(), chain.next(), chain.next()][0];
      await ticks();
      expect(source.pulls).to.equal(4);
      await chain.return();
    }
  });

  it('do not take an input that was closed under them for one that ran short', async () => {
    const chain = aiter([1]).zipLongest(silent());
    const pending = chain.next();
    await ticks();
    await chain.return();
    expect(await pending).to.deep.equal(END);
  });

  it('start no callback after one has failed', async () => {
    const seen = [];
    const chain = aiter(trackedAsync(naturals())).map((n) => (seen.push(n), boom()));
    await Promise.allSettled([chain.next(), chain.next()]);
    expect(seen).to.deep.equal([0]);
  });
});
