import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { boom, drain, END, forgetSources, naturals, trackedAsync } from '../support/sources.js';
import { outcomeOf, ticks } from '../support/time.js';
import { forAll } from './harness.js';
import { ADAPTERS, BRANCHES, CONSUMERS, rowsOf } from './table.js';

const only = (flavour) => flavour.isAsync;

/** Makes the closes of a trial's inputs slow. Gives a function that counts those still under way. */
function withSlowCloses(trial) {
  let underWay = 0;
  const slowDown = (source) => {
    const { next, return: close } = source;
    let pending = 0;
    source.next = () => {
      pending++;
      // For an operator that reads ahead, a pull is pending until it has reached that operator.
      return next().finally(() => ticks(5).then(() => pending--));
    };
    source.return = async () => {
      const counts = pending > 0 && trial.row.readsAhead ? 0 : 1;
      underWay += counts;
      await close();
      await ticks(100);
      underWay -= counts;
      return END;
    };
    return source;
  };
  slowDown(trial.source);
  trial.tools.other = (items) => slowDown(trial.track(items));
  return () => underWay;
}

/** Each settles after a close that something else has begun, or that is not the reader's own `return()`. */
const ENDINGS = {
  'return()': (chain) => chain.return(),
  'a second return()': (chain) => {
    chain.return();
    return chain.return();
  },
  'a pull after return()': (chain) => {
    chain.return();
    return chain.next();
  },
  'an error further down': (chain) => aiter(chain).prepend(0).forEach(boom),
  'an abort between pulls, then a pull': (chain) =>
    aiter(chain).withSignal(AbortSignal.abort()).next(),
  'an abort between pulls, then return()': (chain) =>
    aiter(chain).withSignal(AbortSignal.abort()).return(),
};

describe('A close is awaited unless a pull is pending', () => {
  const rows = rowsOf(ADAPTERS).filter((row) => !row.only?.startsWith('sync') && !row.leavesOpen);
  for (const row of rows) {
    it(row.title, () =>
      forAll(
        row,
        fc.nat(2),
        async (makeTrial, taken) => {
          for (const [title, end] of Object.entries(ENDINGS)) {
            const trial = makeTrial();
            const countClosing = withSlowCloses(trial);
            const chain = trial.start();
            await drain(chain, taken);
            await ticks(200); // until one that reads ahead has come to rest
            await outcomeOf(end(chain));
            expect(countClosing(), title).to.equal(0);
            await trial.expectClosed();
          }
        },
        { only, runs: 2 },
      ),
    );
  }

  for (const row of rowsOf(BRANCHES)) {
    it(row.title, () =>
      forAll(
        row,
        fc.constantFrom(...Object.values(ENDINGS)),
        async (makeTrial, end) => {
          const trial = makeTrial();
          const countClosing = withSlowCloses(trial);
          for (const branch of trial.start()) await outcomeOf(end(branch));
          expect([countClosing(), trial.source.closes]).to.deep.equal([0, 1]);
        },
        { only },
      ),
    );
  }

  for (const row of rowsOf(CONSUMERS).filter(({ isLazy }) => !isLazy)) {
    it(row.title, () =>
      forAll(
        row,
        fc.nat(2),
        async (makeTrial, call) => {
          const trial = makeTrial({ call });
          const countClosing = withSlowCloses(trial);
          await outcomeOf(trial.start());
          expect(countClosing()).to.equal(0);
          forgetSources();
        },
        { only, runs: 3 },
      ),
    );
  }

  it('so finally runs after a source that an abort has closed', async () => {
    const log = [];
    async function* source() {
      try {
        yield* naturals();
      } finally {
        await ticks();
        log.push('source');
      }
    }
    const controller = new AbortController();
    const chain = aiter(source)
      .withSignal(controller.signal)
      .finally(() => log.push('finally'));
    await outcomeOf(chain.forEach(() => controller.abort()));
    expect(log).to.deep.equal(['source', 'finally']);
  });

  it('but not by a cleanup that closes its own chain', async () => {
    const cleaning = aiter([1]).finally(() => cleaning.return());
    const source = trackedAsync([1]);
    const chain = aiter({ next: source.next, return: () => source.return() && chain.return() }).map(
      String,
    );
    expect([await cleaning.return(), await chain.return()]).to.deep.equal([END, END]);
  });
});
