import { expect } from 'chai';
import { aiter } from 'hiterator';
import { BOOM, drain, naturals, silent, trackedAsync, upTo } from '../../../support/sources.js';
import { errorOf, ticks, timed, timeline, withClock } from '../../../support/time.js';

describe('unlines', () => {
  it('is undone by lines, in chunks of about 64,000 characters', async () => {
    const lines = upTo(30_000).map((n) => (n % 7 ? `né ${n}` : ''));
    const chunks = await aiter(lines).unlines().toArray();
    expect(chunks.map(({ length }) => Math.round(length / 1000))).to.deep.equal([64, 64, 64, 34]);
    expect(await aiter(chunks).lines().toArray()).to.deep.equal(lines);
    expect(await aiter(['', '']).unlines({ separator: '' }).toArray()).to.deep.equal([]);
  });

  it(
    'holds no line past the next turn of the timers',
    withClock(async (clock) => {
      const chunks = await timeline(
        clock,
        aiter(timed([0, 0, 10, 0, 20]))
          .map(String)
          .unlines(),
      );
      expect(chunks.map(([time, chunk]) => [Math.floor(time / 2) * 2, chunk])).to.deep.equal([
        [0, '0\n0\n'],
        [10, '10\n0\n'],
        [30, '20\n'],
      ]);
    }),
  );

  it('gives the lines before an error, or before an item that is no string', async () => {
    for (const [source, message] of [
      [trackedAsync(['a', 'b'], { failsAt: 2 }), BOOM.message],
      [silent(['a', 'b', null, 'c']), 'unlines: each item must be a string, got null (at index 2)'],
    ]) {
      const chunks = aiter(source).unlines();
      expect(await drain(chunks, 1)).to.deep.equal(['a\nb\n']);
      expect([(await errorOf(chunks.next())).message, source.pulls]).to.deep.equal([message, 3]);
    }
  });

  it(
    'reads no further than one chunk for a reader who has paused, and leaves no timer at a close',
    withClock(async () => {
      const source = trackedAsync(naturals());
      const chunks = aiter(source)
        .map(() => 'x'.repeat(6399))
        .unlines();
      await chunks.next();
      await ticks();
      expect(source.pulls).to.equal(10);
      await chunks.return();
      const holding = aiter(silent(['a'])).unlines();
      holding.next();
      await ticks();
      await holding.return();
    }),
  );
});
