import { expect } from 'chai';
import { aiter } from 'hiterator';
import { END, naturals, silent, trackedAsync, upTo } from '../../../support/sources.js';
import { deferred, ticks } from '../../../support/time.js';

describe('An async chain', () => {
  it('ends a consumer that waits on a silent source when another chain closes their shared step', async () => {
    const shared = aiter(silent([1])).map((n) => n);
    const all = shared.chunks(2).toArray();
    await ticks();
    await shared.take(0).consume();
    expect(await all).to.deep.equal([[1]]);
  });

  it('ends a pull that waits on a silent source or callback when a chain beside it, or built on it, is closed', async () => {
    for (const make of [
      () => aiter(silent()).map(String),
      () => aiter([1]).map(() => deferred().promise),
    ]) {
      for (const readerOf of [(shared) => shared, (shared) => shared.map(String)]) {
        const shared = make();
        const [reader, closer] = [readerOf(shared), shared.take(0)];
        const pulls = [reader.next(), reader.next()];
        await ticks();
        await closer.consume();
        expect(await Promise.all(pulls)).to.deep.equal([END, END]);
      }
    }
  });

  it('is aborted at once, also behind a pull that was pending before', async () => {
    const shared = aiter(silent()).map(String);
    const controller = new AbortController();
    shared.next();
    const aborted = shared.withSignal(controller.signal).next().catch(String);
    controller.abort('stop');
    expect(await aborted).to.equal('stop');
  });

  it('lets a comparator close the chain that it is part of', async () => {
    const source = trackedAsync([3, 1, 2, 0]);
    const middle = aiter(source).map((n) => n);
    expect(await middle.min((a, b) => (middle.return(), a - b))).to.equal(1);
    expect(source.closes).to.equal(1);
  });

  it('lets a source pull the chain that reads it', async () => {
    const numbers = naturals();
    const pulls = [];
    async function* source() {
      for (const n of numbers) yield n;
    }
    const inner = source();
    const next = () => {
      const pulled = inner.next();
      if (pulls.length === 0) {
        pulls.push(undefined);
        pulls[1] = chain.next();
      }
      return pulled;
    };
    const chain = aiter({ next }).map((n) => n);
    pulls[0] = chain.next();
    expect((await Promise.all(pulls)).map(({ value }) => value)).to.deep.equal([0, 1]);
  });

  it('overlaps pulls through 20,000 stages, and reads as many levels of flatMap', async () => {
    const long = upTo(20_000).reduce((chain) => chain.map((n) => n + 1), aiter([0, 1]));
    const results = await Promise.all([long.next(), long.next()]);
    expect(results.map(({ value }) => value)).to.deep.equal([20_000, 20_001]);
    const nested = (depth) => aiter([0]).flatMap(() => (depth > 0 ? nested(depth - 1) : ['leaf']));
    expect(await nested(20_000).toArray()).to.deep.equal(['leaf']);
  });
});
