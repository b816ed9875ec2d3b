import { expect } from 'chai';
import fc from 'fast-check';
import { AsyncChainable, Chainable, HAsyncIterator, HIterator } from 'hiterator';
import { BOOM, boom, drain } from '../support/sources.js';
import { errorOf } from '../support/time.js';
import { forAll, NOTHING } from './harness.js';
import { ADAPTERS, BRANCHES, rowsOf } from './table.js';

/* The adapter laws and the closing laws run on a chainable receiver too: see `flavoursOf`. */

const plainClasses = ({ isClass, isChainable, awaits }) => isClass && !isChainable && !awaits;

/** Uses a trial's row on an instance of a class that relays `next` and `return`, and has this `wrap`. */
function useOnChainable(trial, wrap = (source, Class) => new Class(source)) {
  class Relay extends (trial.flavour.isAsync ? AsyncChainable : Chainable) {
    wrap = (source) => wrap(source, Relay, this);
    next() {
      return super.next();
    }
    return() {
      return super.return();
    }
  }
  const result = new Relay(trial.source)[trial.row.name](...trial.row.args(trial.tools, trial.p));
  return { Relay, result };
}

describe('On a chainable receiver', () => {
  for (const row of rowsOf({ ...ADAPTERS, ...BRANCHES })) {
    it(`${row.title} gives ${row.keepsClass ? 'its class' : 'a plain chain'}, with the same items`, () =>
      forAll(
        row,
        NOTHING,
        async (makeTrial) => {
          const trial = makeTrial();
          const { Relay, result } = useOnChainable(trial);
          const chains = [result].flat();
          const Plain =
            trial.flavour.isAsync || row.method === 'toAsync' ? HAsyncIterator : HIterator;
          for (const chain of chains)
            expect(chain.constructor).to.equal(row.keepsClass ? Relay : Plain);
          const items = await Promise.all(chains.map((chain) => drain(chain)));
          trial.expectModel(row.method in BRANCHES ? items : items[0]);
          await trial.expectClosed();
        },
        { only: plainClasses, runs: 3 },
      ));

    if (!row.keepsClass) continue;

    it(`${row.title} closes each input once if wrap fails, even if closing throws`, () =>
      forAll(
        row,
        fc.boolean(),
        async (makeTrial, failsToClose) => {
          for (const [wrap, message] of [
            [boom, BOOM.message],
            [(source, Class) => boom(new Class(source)), BOOM.message],
            [() => undefined, 'that reads its argument, got undefined'],
            [async () => boom(), 'that reads its argument, got a promise'],
            [(_source, _Class, receiver) => receiver, 'that reads its argument, got this'],
            [() => [].values(), 'the result of wrap must be a new instance'],
          ]) {
            const trial = makeTrial({ failsToClose });
            const error = await errorOf(() => void useOnChainable(trial, wrap));
            expect(error.message).to.include(message);
            expect(trial.pulls).to.equal(0);
            await trial.expectClosed();
          }
        },
        { only: plainClasses, runs: 2 },
      ));
  }
});
