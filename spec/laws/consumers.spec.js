import { expect } from 'chai';
import fc from 'fast-check';
import { ALL_MODES, inEveryMode } from '../support/modes.js';
import { BOOM, CLOSE_FAILED, drain, END, forgetSources } from '../support/sources.js';
import { outcomeOf, ticks } from '../support/time.js';
import { forAll, itRefusesBadArguments, NOTHING, rowsFor, someFault } from './harness.js';
import { BRANCHES, CONSUMERS, rowsOf } from './table.js';

function declareConsumerLaws(row) {
  const view = async (result) => (row.view ?? ((same) => same))(await result);

  it('agrees with its array model, and leaves nothing open', () =>
    forAll(
      row,
      NOTHING,
      async (makeTrial) => {
        const trial = makeTrial();
        const result = trial.start();
        expect(result instanceof Promise).to.equal(!!trial.flavour.isAsync && !row.isLazy);
        trial.expectModel(await view(result));
        await trial.expectClosed();
      },
      { runs: 30 },
    ));

  it('gives the same as draining by next(), after a chain and after a few items were taken', () =>
    forAll(row, fc.nat(row.needsItems ? 0 : 2), async (makeTrial, taken) => {
      const trial = makeTrial();
      const chain = trial.flavour
        .from(trial.items)
        .filter(() => true)
        .map((item) => item);
      await drain(chain, taken);
      trial.expectModel(await view(trial.start(chain)), trial.items.slice(taken));
      forgetSources();
    }));

  it('passes on the error of a callback or the source, and closes only a source that did not throw', () =>
    forAll(
      row,
      someFault,
      async (makeTrial, { fault, failsToClose }) => {
        const trial = makeTrial({ ...fault, failsToClose });
        const { error } = await outcomeOf(() => view(trial.start()));
        expect(error).to.equal(
          trial.hasFailed
            ? BOOM
            : failsToClose && trial.inputs.some(({ closes }) => closes > 0)
              ? CLOSE_FAILED
              : undefined,
        );
        await trial.expectClosed();
      },
      { runs: 20 },
    ));

  itRefusesBadArguments(row, { rejects: !row.isLazy });
}

function declareBranchLaws(row) {
  it('is lazy, and closes the source with the last branch, however far each was read', () =>
    forAll(row, fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }), async (makeTrial, taken) => {
      const trial = makeTrial();
      const branches = trial.start();
      await ticks(10);
      expect(trial.pulls).to.equal(0);
      for (const [at, branch] of branches.entries()) {
        expect(trial.source.closes).to.equal(0);
        expect(await drain(branch, taken[at])).to.deep.equal(
          row.model(trial.items, trial.p)[at].slice(0, taken[at]),
        );
        expect([await branch.return(), await branch.return(), await branch.next()]).to.deep.equal([
          END,
          END,
          END,
        ]);
      }
      await trial.expectClosed();
    }));

  it('agrees with its array model, in any order of pulls and of settling', () =>
    forAll(
      row,
      fc.tuple(fc.scheduler(), fc.array(fc.nat(3))),
      async (makeTrial, [scheduler, order]) => {
        const trial = makeTrial({ delay: () => scheduler.schedule(Promise.resolve()) });
        const branches = trial.start();
        const pulls = branches.map(() => []);
        for (const at of order.map((n) => n % branches.length)) pulls[at].push(branches[at].next());
        const read = async (branch, at) => [
          ...(await Promise.all(pulls[at])).filter(({ done }) => !done).map(({ value }) => value),
          ...(await trial.flavour.from(branch).toArray()),
        ];
        trial.expectModel(await scheduler.waitFor(Promise.all(branches.map(read))));
        expect(trial.pulls).to.equal(trial.items.length + 1);
        await trial.expectClosed();
      },
      { runs: 30 },
    ));

  it('shows an error to every branch, once', () =>
    forAll(row, someFault, async (makeTrial, { fault }) => {
      const trial = makeTrial(fault);
      for (const branch of trial.start()) {
        expect((await outcomeOf(drain(branch))).error).to.equal(trial.hasFailed ? BOOM : undefined);
        expect(await branch.next()).to.deep.equal(END);
      }
      await trial.expectClosed();
    }));

  itRefusesBadArguments(row, { rejects: false });
}

inEveryMode(
  'Consumer laws',
  (mode) => {
    for (const row of rowsFor(mode, rowsOf(CONSUMERS)))
      describe(row.title, () => declareConsumerLaws(row));
  },
  ALL_MODES,
);

inEveryMode('Branch laws', (mode) => {
  for (const row of rowsFor(mode, rowsOf(BRANCHES)))
    describe(row.title, () => declareBranchLaws(row));
});
