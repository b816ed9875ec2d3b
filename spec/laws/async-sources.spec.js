import { expect } from 'chai';
import { aiter } from 'hiterator';
import { DEFERRED, TICKING } from '../support/async-sources.js';
import { boom, END, upTo } from '../support/sources.js';
import { outcomeOf, ticks, withClock } from '../support/time.js';

const ENDINGS = {
  'return() before next()': (iterator) => iterator.return(),
  'an early exit': (iterator) => aiter(iterator).take(2).consume(),
  "a callback's error": (iterator) => aiter(iterator).forEach(boom),
  'a bad argument': (iterator) => aiter(iterator).forEach(42),
  'a timeout': (iterator) => aiter(iterator).timeout(5).consume(),
};

for (const [name, open] of Object.entries({ ...TICKING, ...DEFERRED })) {
  describe(`The laws of ${name}`, () => {
    it(
      'gives overlapping pulls the serial sequence',
      withClock(async (clock) => {
        const [iterator] = open();
        const pulls = Promise.all(upTo(4).map(() => iterator.next()));
        await clock.tickAsync(40);
        expect((await pulls).map(({ value }) => value)).to.deep.equal(upTo(4));
        await iterator.return();
        await clock.tickAsync(10);
      }),
    );

    for (const [title, end] of Object.entries(ENDINGS)) {
      it(
        `lets go once at ${title}, and stays finished`,
        withClock(async (clock) => {
          const [iterator, countHeld] = open();
          await Promise.all([outcomeOf(() => end(iterator)), clock.tickAsync(40)]);
          expect([await iterator.return(), await iterator.next()]).to.deep.equal([END, END]);
          expect(countHeld()).to.equal(0);
        }),
      );
    }

    it(
      'ends a pending pull at return(), with no error',
      withClock(async (clock) => {
        const [iterator, countHeld] = open();
        const pull = iterator.next();
        await ticks();
        expect([await iterator.return(), await pull, countHeld()]).to.deep.equal([END, END, 0]);
        await clock.tickAsync(10);
      }),
    );
  });
}
