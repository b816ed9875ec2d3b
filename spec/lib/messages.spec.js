import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { sleep, withClock } from '../support/time.js';

describe('A message', () => {
  it('says what is wrong with this value', () => {
    const messages = {
      'take: limit must be a number, got "cat"': () => iter([]).take('cat'),
      'take: limit must be a safe integer or Infinity': () => iter([]).take(2 ** 53),
      'concurrency must be at least 1, got 0': () =>
        aiter([]).mapConcurrent(String, { concurrency: 0 }),
      'step: size must be a safe integer': () => iter([]).step(2 ** 53),
      'timeout: ms must be at least 0, got -1': () => aiter([]).timeout(-1),
      'debounce: ms must be a number, got NaN': () => aiter([]).debounce(NaN),
      'about 24 days': () => aiter.interval(Infinity),
    };
    for (const [message, use] of Object.entries(messages))
      expect(use).to.throw(RangeError, message);
  });

  it('says that a signal stands where the options go', () => {
    const { signal } = new AbortController();
    for (const use of [() => aiter.interval(1, signal), () => aiter.create(String, signal)])
      expect(use).to.throw(TypeError, 'options must be { signal }');
  });

  it('says that an operator stands where the source goes', () => {
    const operators = [
      fn.merge([1], [2]),
      fn.toArray(),
      fn.tee(),
      fn.toReadableStream(),
      fn.collect(String),
      fn.flow(fn.take(1)),
    ];
    const uses = [
      (it) => fn.pipe(it, fn.take(1)),
      fn.toArray(),
      iter,
      aiter,
      (it) => iter([]).concat(it),
    ];
    for (const operator of operators)
      for (const use of uses)
        expect(() => use(operator)).to.throw(TypeError, 'An operator stands where the source goes');
  });
});

describe('A time limit of Infinity', () => {
  it(
    'is no limit, and sets no timer',
    withClock(async (clock) => {
      const reading = aiter([1, 2, 3])
        .mapConcurrent((n) => sleep(1000, n), { concurrency: 1, timeout: Infinity })
        .timeout(Infinity)
        .chunksWithin(2, Infinity)
        .toArray();
      await clock.tickAsync(500);
      expect(clock.countTimers()).to.equal(1);
      await clock.runAllAsync();
      expect(await reading).to.deep.equal([[1, 2], [3]]);
    }),
  );
});
