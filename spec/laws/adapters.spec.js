import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { inEveryMode } from '../support/modes.js';
import { BOOM, CLOSE_FAILED, drain, END, forgetSources, silent } from '../support/sources.js';
import { errorOf, outcomeOf, ticks } from '../support/time.js';
import {
  flavoursOf,
  forAll,
  itRefusesBadArguments,
  NOTHING,
  rowsFor,
  someFault,
} from './harness.js';
import { ADAPTERS, rowsOf } from './table.js';

const isAsync = (flavour) => flavour.isAsync;

function declareLaws(row) {
  it('is lazy, and closes each input once on return() before next()', () =>
    forAll(
      row,
      NOTHING,
      async (makeTrial) => {
        const trial = makeTrial();
        const adapter = trial.start();
        await ticks(10);
        expect([trial.pulls, trial.calls]).to.deep.equal([0, 0]);
        expect([
          await adapter.return(),
          await adapter.return(),
          await adapter.next(),
        ]).to.deep.equal([END, END, END]);
        expect([trial.pulls, trial.calls]).to.deep.equal([0, 0]);
        await trial.expectClosed();
      },
      { runs: 3 },
    ));

  it('agrees with its array model, and stays finished', () =>
    forAll(
      row,
      NOTHING,
      async (makeTrial) => {
        const trial = makeTrial();
        const adapter = trial.start();
        trial.expectModel(await drain(adapter));
        const { pulls } = trial;
        expect([await adapter.next(), await adapter.return(), await adapter.next()]).to.deep.equal([
          END,
          END,
          END,
        ]);
        expect(trial.pulls).to.equal(pulls);
        await trial.expectClosed();
      },
      { runs: row.runs ?? 25 },
    ));

  it('gives a consumer the same as next(), on an array too, and after a few items were taken', () =>
    forAll(row, fc.nat(3), async (makeTrial, taken) => {
      const trial = makeTrial();
      const adapter = trial.start(trial.flavour.from(trial.items));
      const start = await drain(adapter, taken);
      const from = row.method === 'toAsync' ? aiter : trial.flavour.from;
      trial.expectModel([...start, ...(await from(adapter).toArray())]);
      forgetSources();
    }));

  it('closes each input once on early exit, and reports a close that fails', () =>
    forAll(row, fc.tuple(fc.nat(4), fc.boolean()), async (makeTrial, [taken, failsToClose]) => {
      const trial = makeTrial({ failsToClose });
      const adapter = trial.start();
      const { error } = await outcomeOf(() => drain(adapter, taken).then(() => adapter.return()));
      const hasFailed = failsToClose && trial.inputs.some(({ closes }) => closes > 0);
      // An input with a pull pending is not waited for, so its failure goes unseen.
      expect(error).to.be.oneOf(
        hasFailed ? [CLOSE_FAILED, ...(row.readsAhead ? [undefined] : [])] : [undefined],
      );
      expect([await adapter.return(), await adapter.next()]).to.deep.equal([END, END]);
      await trial.expectClosed();
    }));

  it('passes on the error of a callback or an input, closes the rest once, and stays finished', () =>
    forAll(
      row,
      someFault,
      async (makeTrial, { fault, failsToClose }) => {
        const trial = makeTrial({ ...fault, failsToClose });
        const adapter = trial.start();
        const { error } = await outcomeOf(drain(adapter));
        expect(error).to.be.oneOf(
          trial.hasFailed ? [BOOM] : [undefined, failsToClose && CLOSE_FAILED],
        );
        expect(await adapter.next()).to.deep.equal(END);
        await trial.expectClosed();
      },
      { runs: 20 },
    ));

  itRefusesBadArguments(row, { rejects: false });

  if (!flavoursOf(row).some(isAsync) || row.usesTimers) return;

  it('gives overlapping pulls the serial sequence, in any order of settling', () =>
    forAll(
      row,
      fc.scheduler(),
      async (makeTrial, scheduler) => {
        const trial = makeTrial({ delay: () => scheduler.schedule(Promise.resolve()) });
        const adapter = trial.start();
        const { length } = row.model(trial.items, trial.p);
        const results = await scheduler.waitFor(
          Promise.all(Array.from({ length: length + 2 }, () => adapter.next())),
        );
        trial.expectModel(results.slice(0, length).map(({ value }) => value));
        expect(results.slice(length)).to.deep.equal([END, END]);
        await scheduler.waitIdle();
        await trial.expectClosed();
      },
      { only: isAsync, runs: 6 },
    ));

  it('reports one error at most and leaks nothing, whenever a fault or a return() comes', () =>
    forAll(
      row,
      fc.tuple(fc.scheduler(), someFault, fc.boolean()),
      async (makeTrial, [scheduler, { fault }, leaves]) => {
        const delay = () => scheduler.schedule(Promise.resolve());
        const trial = makeTrial({ ...fault, delay });
        const adapter = trial.start();
        const pulls = Array.from({ length: 4 }, () => outcomeOf(adapter.next()));
        const left = (leaves ? delay() : Promise.all(pulls)).then(() => adapter.return());
        const errors = (await scheduler.waitFor(Promise.all(pulls))).filter(
          (outcome) => 'error' in outcome,
        );
        expect(errors).to.be.deep.oneOf([[], [{ error: BOOM }]]);
        await scheduler.waitFor(left);
        await scheduler.waitIdle();
        await trial.expectClosed();
      },
      { only: isAsync, runs: 8 },
    ));

  if (row.leavesOpen) return;

  it('hands the reason of a cancel or an abort to the web streams among its inputs', () =>
    forAll(
      row,
      fc.boolean(),
      async (makeTrial, aborts) => {
        const trial = makeTrial();
        const reasons = [];
        let streams = 0;
        const stream = () => {
          streams++;
          return new ReadableStream({ cancel: (reason) => void reasons.push(reason) });
        };
        const chain = aiter(
          trial.start(stream(), row.args({ ...trial.tools, other: stream }, trial.p)),
        );
        if (aborts) await errorOf(chain.withSignal(AbortSignal.abort('stop')).next());
        else await chain.toReadableStream().cancel('stop');
        await ticks();
        expect(reasons).to.deep.equal(Array(streams).fill('stop'));
        forgetSources();
      },
      { only: isAsync, runs: 3 },
    ));

  it('tells a silent source of return() at once, and does not wait for it', () =>
    forAll(
      row,
      NOTHING,
      async (makeTrial) => {
        const trial = makeTrial();
        const source = silent();
        trial.source.isOver = true;
        const adapter = trial.start(source);
        adapter.next();
        await ticks();
        expect(await adapter.return()).to.deep.equal(END);
        await ticks();
        expect(source.closes).to.equal(1);
      },
      { only: isAsync, runs: 2 },
    ));
}

inEveryMode('Adapter laws', (mode) => {
  for (const row of rowsFor(mode, rowsOf(ADAPTERS))) describe(row.title, () => declareLaws(row));
});
