import { expect } from 'chai';
import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { abortAfter } from '../../support/signals.js';
import { BOOM, boom, END, naturals, silent, trackedAsync } from '../../support/sources.js';
import {
  deferred,
  errorOf,
  sleep,
  ticks,
  timeline,
  withClock,
  withWholeClock,
} from '../../support/time.js';

for (const [face, defer] of Object.entries({
  aiter: aiter.defer,
  fn: (open) => aiter(fn.defer(open)),
})) {
  describe(`${face}.defer`, () => {
    /** A chain over what `open` gives, and the signals that it got. */
    function watching(open) {
      const signals = [];
      return [defer(({ signal }) => signals.push(signal) && open(signal)), signals];
    }

    it('opens nothing before the first pull, and never aborts a source that has ended', async () => {
      const [unread, none] = watching(boom);
      await unread.return();
      for (const source of [[1, 2], Promise.resolve(new Set([1, 2])), trackedAsync([1, 2])]) {
        const [chain, signals] = watching(() => source);
        expect([await chain.toArray(), await chain.return()]).to.deep.equal([[1, 2], END]);
        expect([none, signals.map(({ aborted }) => aborted)]).to.deep.equal([[], [false]]);
      }
    });

    it('aborts its signal at an early exit and at each kind of failure, and calls open once', async () => {
      for (const [open, read] of [
        [() => trackedAsync(naturals()), (chain) => chain.first().then(boom)],
        [() => trackedAsync(naturals()), (chain) => chain.forEach(boom)],
        [() => trackedAsync([1], { failsAt: 1 }), (chain) => chain.consume()],
        [boom, (chain) => chain.consume()],
        [async () => boom(), (chain) => chain.buffered(2).consume()],
      ]) {
        const [chain, signals] = watching(open);
        expect(await errorOf(read(chain))).to.equal(BOOM);
        expect(signals.map(({ aborted }) => aborted)).to.deep.equal([true]);
      }
    });

    it(
      'interrupts a generator that is waiting, with the reason',
      withClock(async (clock) => {
        let reason;
        const chain = defer(async function* ({ signal }) {
          yield 1;
          await new Promise((resolve) => signal.addEventListener('abort', resolve));
          throw (reason = signal.reason);
        });
        const [, [time, error]] = await timeline(clock, chain.timeout(30));
        expect([time, error.name, reason]).to.deep.equal([30, 'TimeoutError', error]);
      }),
    );

    it('aborts while open is running, and closes a source that comes after that', async () => {
      const [late, source] = [deferred(), trackedAsync([1])];
      const [chain, signals] = watching(() => late.promise);
      const pull = chain.next();
      await ticks();
      expect([await chain.return(), await pull, signals[0].aborted]).to.deep.equal([
        END,
        END,
        true,
      ]);
      late.resolve(source);
      await ticks();
      expect([source.pulls, source.closes]).to.deep.equal([0, 1]);
    });

    it('names a bad argument at the call, and a result that is no source at the pull', async () => {
      expect(() => defer([1])).to.throw(TypeError, 'defer: open must be a function');
      const [chain, signals] = watching(async () => undefined);
      expect((await errorOf(chain.next())).message).to.include("defer: open's result must be");
      expect(signals[0].aborted).to.equal(true);
    });

    describe('behind a graceful stop', () => {
      const holding = () => aiter.create(({ push }) => ['a\nb', 'c'].forEach((text) => push(text)));
      const stopped = (clock, open) => {
        return timeline(
          clock,
          aiter.reconnect(open, { retry: 0, until: abortAfter(5) }).append('end'),
        );
      };
      for (const [title, open, expected] of [
        ['passes it on to its source', () => defer(holding).lines(), '0,a 5,bc 5,end'],
        [
          'yields no half line of a source that cannot stop',
          () => defer(() => silent(['a\nb'])).lines(),
          '0,a 5,end',
        ],
        ['does not wait for open', () => defer(() => sleep(900, [1])), '5,end'],
        [
          'stops a source that it opens later',
          () =>
            holding()
              .take(1)
              .flatMap(() => defer(() => sleep(10).then(holding)))
              .lines(),
          '10,a 10,bc 10,end',
        ],
      ]) {
        it(
          title,
          withWholeClock(async (clock) =>
            expect((await stopped(clock, open)).join(' ')).to.equal(expected),
          ),
        );
      }
    });
  });
}

describe('defer of hiterator/fn', () => {
  it('calls open for each reader', async () => {
    let calls = 0;
    const source = fn.defer(() => [++calls]);
    expect([await aiter(source).first(), await aiter(source).first()]).to.deep.equal([1, 2]);
  });
});
