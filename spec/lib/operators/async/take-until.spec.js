import { expect } from 'chai';
import { aiter } from 'hiterator';
import { Emitter } from '../../../support/async-sources.js';
import { BOOM, drain, END, silent, trackedAsync } from '../../../support/sources.js';
import { errorOf, ticks, timed, timeline, withClock } from '../../../support/time.js';

describe('takeUntil with an async iterable', () => {
  it(
    'ends at its first item, beside a silent source, and closes both',
    withClock(async (clock) => {
      const source = silent([1]);
      const closed = [];
      const until = aiter(timed([20, 20])).finally(() => closed.push(clock.now));
      expect(await timeline(clock, aiter(source).takeUntil(until).append('end'))).to.deep.equal([
        [0, 1],
        [20, 'end'],
      ]);
      expect([source.closes, closed]).to.deep.equal([1, [20]]);
    }),
  );

  it('lets go of both at once, though nobody is pulling, and gives no event that came later', async () => {
    const emitter = new Emitter();
    for (const isPulling of [false, true]) {
      const moves = aiter.fromEvent(emitter, 'move').takeUntil(aiter.fromEvent(emitter, 'up'));
      emitter.emit('move', 1);
      expect(await drain(moves, 1)).to.deep.equal([1]);
      const pull = isPulling && moves.next();
      await ticks();
      emitter.emit('up');
      emitter.emit('move', 2);
      await ticks();
      expect([emitter.listeners, await (pull || moves.next())]).to.deep.equal([[], END]);
    }
  });

  it('gives nothing if the item has come before the first pull', async () => {
    const emitter = new Emitter();
    const moves = aiter.fromEvent(emitter, 'move').takeUntil(aiter.fromEvent(emitter, 'up'));
    ['up', 'move'].forEach((name) => emitter.emit(name));
    expect(await moves.toArray()).to.deep.equal([]);
  });

  it('passes on its failure, and closes it when the source ends first', async () => {
    expect(
      await errorOf(
        aiter(silent())
          .takeUntil(trackedAsync([], { failsAt: 0 }))
          .next(),
      ),
    ).to.equal(BOOM);
    const until = silent();
    expect([await aiter([1]).takeUntil(until).toArray(), until.closes]).to.deep.equal([[1], 1]);
  });
});
