import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { aiter } from 'hiterator';
import { boom, drain, forgetSources } from '../support/sources.js';
import { catchStrays } from '../support/strays.js';
import { outcomeOf } from '../support/time.js';
import { ADAPTERS, rowsOf } from './table.js';
import { forAll, NOTHING } from './harness.js';

describe('A callback that aborts its own chain and throws leaves no rejection unhandled', () => {
  const rows = rowsOf(ADAPTERS).filter(({ only }) => !only?.startsWith('sync'));
  const only = ({ isAsync, awaits }) => isAsync && !awaits;

  for (const row of rows) {
    it(`in ${row.title}`, async () => {
      const strays = [];
      const restore = catchStrays((error) => strays.push(error));
      await forAll(
        row,
        NOTHING,
        async (trialWith) => {
          for (const [isAsync, ahead] of [
            [true, 0],
            [true, 3],
            [false, 3],
          ]) {
            const trial = trialWith();
            const stop = new AbortController();
            const fail = () => (stop.abort(), boom());
            const cb = () => (isAsync ? async () => fail() : fail);
            const chain = trial.start(trial.source, row.args({ ...trial.tools, cb }, trial.p));
            await outcomeOf(drain(aiter(chain).buffered(ahead).withSignal(stop.signal)));
          }
        },
        { runs: 3, only },
      ).finally(() => nextTurn().then(restore));
      forgetSources();
      expect(strays).to.deep.equal([]);
    });
  }
});
