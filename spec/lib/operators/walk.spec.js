import { expect } from 'chai';
import { aiter } from 'hiterator';
import { describeCases } from '../../support/cases.js';
import { boom, END, naturals, trackedAsync } from '../../support/sources.js';
import { deferred, errorOf, ticks } from '../../support/time.js';

describeCases('The walk family', {
  results: [
    [[1, 2], (it) => it.walk(boom).first(), 1],
    [[1, 2], (it) => it.walk(boom, { order: 'breadth' }).take(2), [1, 2]],
    [[null], (it) => it.walk((item) => (item === null ? [undefined] : null)), [null, undefined]],
    [['a'], (it) => it.walk((_item, index) => [index]).take(3), ['a', 0, 1]],
    [[0], (it) => it.walk((n) => [n + 1]).at(20_000), 20_000],
    [[5], (it) => it.walk(() => naturals, { order: 'breadth' }).take(3), [5, 0, 1]],
  ],
  errors: [
    [
      [1],
      (it) => it.walk(() => 'ab').count(),
      TypeError,
      'walk: the result of children must be an iterable or nothing',
    ],
    [[1], (it) => it.walk(() => ({})).count(), TypeError, 'walk: the result of children'],
  ],
});

describe('An async walk', () => {
  it('closes children that come after its close, also one that the callback itself began', async () => {
    const [late, last, coming] = [trackedAsync([1]), trackedAsync([1]), deferred()];
    const waiting = aiter([0]).walk(() => coming.promise);
    await waiting.next();
    waiting.next();
    await ticks();
    await waiting.return();
    coming.resolve(late);
    const closing = aiter([0]).walk(() => (closing.return(), last));
    await closing.next();
    expect(await closing.next()).to.deep.equal(END);
    await ticks();
    expect([late.closes, last.closes]).to.deep.equal([1, 1]);
  });

  it('refuses the promise of a string', async () => {
    expect(
      (
        await errorOf(
          aiter([0])
            .walk(async () => 'ab')
            .count(),
        )
      ).message,
    ).to.include('an iterable or nothing');
  });
});
