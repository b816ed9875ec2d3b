import { expect } from 'chai';
import { inNewProcess } from '../support/process.js';

describe('A later promise among the items of a source', () => {
  it('may reject before it is reached, and is reported then', () => {
    const program = async () => {
      const { aiter, iter } = await import('hiterator');
      const fn = await import('hiterator/fn');
      await import('hiterator/polyfill/async');
      const { runInNewContext } = await import('node:vm');
      const { setImmediate: later } = await import('node:timers/promises');
      const failed = () => Promise.reject('late');
      const items = () => [later(1), failed()];
      const chains = [
        aiter(items()),
        aiter(new Set(items())),
        aiter(Promise.resolve(items())),
        aiter([later(1), runInNewContext('Promise.reject("late")')]),
        aiter.of(...items()),
        aiter.repeat(failed()),
        aiter.iterate(failed(), String),
        aiter.concat([], items()),
        aiter.zip([items()]),
        aiter([]).append(failed()),
        aiter([]).concat(items()),
        aiter([]).merge(items()),
        aiter([1]).flatMap(items),
        iter(items()).toAsync(),
        AsyncIterator.from(items()),
        aiter(fn.toAsync()(fn.of(...items()))),
        aiter(fn.buffered(1)(items())),
      ];
      await later();
      return [...new Set(await Promise.all(chains.map((chain) => chain.toArray().catch(String))))];
    };
    expect(inNewProcess(program)).to.deep.equal(['late']);
  });

  it('is not started early if it is a lazy thenable', () => {
    const program = async () => {
      const { aiter } = await import('hiterator');
      let starts = 0;
      const then = (resolve) => resolve(starts++);
      class Lazy extends Promise {
        then = then;
      }
      await aiter([
        1,
        { then },
        { then, [Symbol.toStringTag]: 'Promise' },
        new Lazy(String),
      ]).first();
      return starts;
    };
    expect(inNewProcess(program)).to.equal(0);
  });
});
