import { expect } from 'chai';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { BOOM, drain, silent, trackedAsync, upTo } from '../../../../support/sources.js';
import { errorOf, ticks, withClock } from '../../../../support/time.js';

for (const [face, share] of Object.entries({
  aiter: (source, options) => aiter(source).share({ eager: true, ...options }),
  fn: (source, options) => fn.share({ eager: true, ...options })(source),
})) {
  describe(`An eager share of ${face}`, () => {
    it(
      'replays the newest items, before its first reader and after its last',
      withClock(async (clock) => {
        const shared = share(aiter.interval(10), { replay: 2, keepOpen: false });
        for (const newest of [
          [2, 3],
          [6, 7],
        ]) {
          await clock.tickAsync(40);
          expect(await aiter(shared).take(2).toArray()).to.deep.equal(newest);
        }
        await shared.close();
      }),
    );

    it('pulls at the call, but a reader who joins straight after it misses nothing', async () => {
      const source = silent();
      const waiting = share(source);
      expect(source.pulls).to.equal(1);
      await waiting.close();
      const shared = share(aiter.create(({ push, end }) => (upTo(3).forEach(push), end())));
      expect(await Promise.all([aiter(shared).toArray(), aiter(shared).count()])).to.deep.equal([
        [0, 1, 2],
        3,
      ]);
    });

    it('keeps a failure for the next reader, after the replay', async () => {
      const shared = share(trackedAsync([1, 2], { failsAt: 2 }), { replay: 1 });
      await ticks();
      const reader = aiter(shared);
      expect([await drain(reader, 1), await errorOf(reader.next())]).to.deep.equal([[2], BOOM]);
    });

    it('waits for a reader that is behind, and reads on when it leaves', async () => {
      const source = trackedAsync(upTo(9));
      const shared = share(source, { buffer: 3, replay: 1 });
      const idle = aiter(shared);
      await ticks(200);
      expect(source.pulls).to.equal(3);
      await idle.return();
      await ticks(200);
      expect(await aiter(shared).toArray()).to.deep.equal([8]);
    });

    it('never overflows a reader that waits for nothing, however many items come at once', async () => {
      for (const overflow of ['drop-oldest', 'error']) {
        const burst = aiter.create(({ push, end }) => (upTo(200).forEach(push), end()));
        const shared = share(burst, { buffer: 2, overflow });
        const readers = [
          aiter(shared)
            .map(async (n) => n)
            .toArray(),
          drain(aiter(shared)),
        ];
        expect(await Promise.all(readers)).to.deep.equal([upTo(200), upTo(200)]);
      }
    });

    it('drops the items of a reader that is behind, or fails it, as overflow says', async () => {
      const [dropping, failing] = ['drop-oldest', 'error'].map((overflow) =>
        aiter(share(upTo(9), { buffer: 2, overflow })),
      );
      await ticks(1000);
      expect([await dropping.toArray(), await drain(failing, 2)]).to.deep.equal([
        [7, 8],
        [0, 1],
      ]);
      expect(await errorOf(failing.next())).to.be.instanceOf(RangeError);
    });
  });
}
