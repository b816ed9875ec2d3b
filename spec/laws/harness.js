import { expect } from 'chai';
import fc from 'fast-check';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { AsyncQuery, Query } from '../support/chainables.js';
import { boom, expectNoLeaks, forgetSources, tracked, trackedAsync } from '../support/sources.js';
import { errorOf, ticks } from '../support/time.js';

const onClass = (from) => (source, name, args) => from(source)[name](...args);
const curried = (source, name, args) => fn[name](...args)(source);

const FLAVOURS = [
  { title: 'HIterator', isClass: true, from: iter, apply: onClass(iter) },
  { title: 'HAsyncIterator', isClass: true, isAsync: true, from: aiter, apply: onClass(aiter) },
  {
    title: 'HAsyncIterator, async callbacks',
    isClass: true,
    isAsync: true,
    awaits: true,
    from: aiter,
    apply: onClass(aiter),
  },
  {
    title: 'Chainable',
    isClass: true,
    isChainable: true,
    from: iter,
    apply: onClass((source) => new Query(source)),
  },
  {
    title: 'AsyncChainable',
    isClass: true,
    isChainable: true,
    isAsync: true,
    from: aiter,
    apply: onClass((source) => new AsyncQuery(source)),
  },
  { title: 'fn', from: iter, apply: curried },
  { title: 'fn, async', isAsync: true, from: aiter, apply: curried },
];

/** A chainable receiver runs other code only under an adapter that keeps its class. */
export const flavoursOf = ({ only = '', isSyncRun, keepsClass }) =>
  FLAVOURS.filter(({ isChainable }) => keepsClass || !isChainable).filter(({ isClass, isAsync }) =>
    [...only.split(' '), isSyncRun ? 'sync' : ''].every(
      (need) => ({ classes: isClass, sync: !isAsync, async: isAsync, '': true })[need],
    ),
  );

/** The rows to run in a mode of the fused loops. An async chain has none of those, so it runs in the normal mode only. */
export const rowsFor = (mode, rows) =>
  mode === 'normal'
    ? rows
    : rows.map((row) => ({ ...row, isSyncRun: true })).filter((row) => flavoursOf(row).length > 0);

const casesOf = (row) =>
  fc.record({
    items: fc.array(fc.nat(5), { maxLength: 7 }).map((items) => row.items?.(items) ?? items),
    p: row.p ?? fc.constant(),
  });

/**
 * One use of a row, with everything that it touches under watch.
 * `faults`: the number of the callback call that throws, `{ input, at }` for a pull that throws,
 * `failsToClose`, and `delay`, which holds up each async pull and callback.
 */
class Trial {
  inputs = [];
  calls = 0;

  constructor(row, flavour, { items, p }, faults = {}) {
    Object.assign(this, { row, flavour, items, p, faults });
    const failing =
      (callback) =>
      (...args) =>
        this.calls++ === faults.call ? boom() : callback(...args);
    this.tools = {
      isAsync: flavour.isAsync,
      compare: failing,
      syncCb: failing,
      cb: (callback) =>
        flavour.awaits
          ? async (...args) => (await faults.delay?.(), failing(callback)(...args))
          : failing(callback),
      other: (others) => this.track(others),
    };
    this.source = this.track(items);
  }

  track(items) {
    const { pull, failsToClose, delay } = this.faults;
    const failsAt = pull?.input === this.inputs.length ? pull.at : undefined;
    const source = (this.flavour.isAsync ? trackedAsync : tracked)(items, {
      failsAt,
      failsToClose,
      delay,
    });
    this.inputs.push(source);
    return source;
  }

  start(source = this.source, args = this.row.args(this.tools, this.p)) {
    return this.flavour.apply(source, this.row.name, args);
  }

  get pulls() {
    return this.inputs.reduce((sum, { pulls }) => sum + pulls, 0);
  }

  /** Whether a fault that was asked for has really happened. */
  get hasFailed() {
    const { call, pull } = this.faults;
    return this.calls > call || this.inputs[pull?.input]?.pulls > pull?.at;
  }

  expectModel(actual, items = this.items) {
    const arrange = (result) => (this.row.unordered ? result.toSorted() : result);
    expect(arrange(actual)).to.deep.equal(arrange(this.row.model(items, this.p)));
  }

  /** Each input was closed exactly once, unless it ended or threw: then not at all. */
  async expectClosed() {
    if (this.flavour.isAsync || this.row.method === 'toAsync') await ticks();
    if (this.row.leavesOpen) {
      expect(this.source.closes).to.equal(0);
      return forgetSources();
    }
    if (!this.row.readsAhead && !this.faults.delay) {
      for (const { closes, isOver } of this.inputs)
        expect(closes, 'closes').to.equal(isOver ? 0 : 1);
    }
    expectNoLeaks();
  }
}

/** Checks `law` on generated cases, and on `extra` values, in every flavour. */
export async function forAll(row, extra, law, { runs = 12, only = () => true } = {}) {
  for (const flavour of flavoursOf(row).filter(only)) {
    const property = fc.asyncProperty(casesOf(row), extra, async (given, more) => {
      forgetSources();
      await law((faults) => new Trial(row, flavour, given, faults), more);
    });
    await fc.assert(property, { numRuns: row.usesTimers ? row.runs : runs }).catch((error) => {
      throw new Error(`${flavour.title}: ${error.message}\n${error.cause}\n${error.cause?.stack}`);
    });
  }
}

export const NOTHING = fc.constant();

export const someFault = fc.record({
  failsToClose: fc.boolean(),
  fault: fc.oneof(
    fc.record({ call: fc.nat(3) }),
    fc.record({ pull: fc.record({ input: fc.nat(1), at: fc.nat(3) }) }),
  ),
});

/** Declares the law of bad arguments, which is the same for every kind of operator. */
export function itRefusesBadArguments(row, { rejects }) {
  if (!row.bad) return;
  it('closes each input once on a bad argument, and names it, even if closing throws', async () => {
    for (const flavour of flavoursOf(row)) {
      for (const at of row.bad({ other: () => [] }).keys()) {
        const trial = new Trial(
          { ...row, leavesOpen: false },
          flavour,
          { items: [1, 2] },
          { failsToClose: true },
        );
        const args = row.bad({ other: () => trial.tools })[at];
        const track = (arg) =>
          arg === trial.tools ? trial.track([1]) : Array.isArray(arg) ? arg.map(track) : arg;
        const start = () => trial.start(trial.source, args.map(track));
        // A rejection must not be a throw, nor a throw a rejection.
        const error = await errorOf(rejects && flavour.isAsync ? start() : () => void start());
        expect(
          error instanceof TypeError || error instanceof RangeError,
          `${flavour.title}, list ${at}: ${error}`,
        ).to.equal(true);
        expect(error.message).to.match(new RegExp(`^${row.method}: .+ must be .+, got .+`));
        expect(trial.pulls).to.equal(0);
        await trial.expectClosed();
      }
    }
  });
}
