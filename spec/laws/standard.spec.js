import { expect } from 'chai';
import fc from 'fast-check';
import { HIterator, iter } from 'hiterator';
import 'hiterator/polyfill';
import { ALL_MODES, inEveryMode } from '../support/modes.js';
import { boom, forgetSources, tracked, upTo } from '../support/sources.js';

// The same random program runs on the polyfill and on HIterator, and must leave the same trace.

const faults = fc.record({
  failsAt: fc.option(fc.nat(8), { nil: undefined, freq: 2 }),
  failsToClose: fc.boolean(),
});
const input = fc.record({
  items: fc.array(fc.nat(5), { maxLength: 9 }),
  faults,
  isArray: fc.boolean(),
});
/** What a callback does at one index, besides its job: throw, or call into any iterator of the program. */
const mischief = fc.option(
  fc.record({
    at: fc.nat(3),
    does: fc.constantFrom('throw', 'next', 'return'),
    on: fc.nat(),
    catches: fc.boolean(),
  }),
  { freq: 2 },
);
const link = fc.record({
  name: fc.constantFrom('map', 'filter', 'take', 'drop', 'flatMap', 'chunks', 'windows'),
  n: fc.nat(3),
  mischief,
  branches: fc.nat(5),
});
const action = fc.record({
  name: fc.constantFrom(
    'next',
    'next',
    'next',
    'return',
    'reduce',
    'toArray',
    'forEach',
    'some',
    'every',
    'find',
    'includes',
    'join',
  ),
  on: fc.oneof(fc.constant(0), fc.nat()),
  n: fc.nat(3),
  mischief,
});

function recorder() {
  const log = [];
  const record = (what, act) => {
    try {
      log.push([what, act()]);
    } catch (error) {
      log.push([what, error instanceof TypeError ? 'TypeError' : error.message]);
    }
  };
  return { log, record };
}

const open = ({ items, faults, isArray }, log, name) =>
  isArray ? [...items] : tracked(items, { ...faults, log, name });

function runChain(from, { source, links, actions }) {
  const { log, record } = recorder();
  const iterators = [from(source.isArray ? open(source) : open(source, log))];
  const pick = (on) => iterators.at(-1 - (on % iterators.length));

  const watched = (name, job, mischief) =>
    function (...args) {
      log.push([name, this, ...args]);
      if (mischief && mischief.at === args.at(-1)) {
        const act =
          mischief.does === 'throw'
            ? boom
            : () => pick(mischief.on)[mischief.does]?.() ?? { value: undefined, done: true };
        if (mischief.catches) record('inside', act);
        else log.push(act());
      }
      return job(...args);
    };

  for (const { name, n, mischief, branches } of links) {
    const job = {
      map: (_item, index) => index * n,
      filter: (_item, index) => (index + n) % 3,
      flatMap: (_item, index) =>
        n % 2
          ? upTo(index % 3)
          : tracked(upTo(index % 3), { log, name: 'inner', failsToClose: n === 2 }),
    }[name];
    const args = job
      ? [watched(name, job, mischief)]
      : name === 'take' || name === 'drop'
        ? [n]
        : [n + 1, n % 2 ? 'allow-partial' : undefined];
    iterators.push(pick(branches === 0 ? 1 : 0)[name](...args));
  }
  for (const { name, on, n, mischief } of actions) {
    const callback = watched(
      name,
      (...args) => (name === 'every' ? args.at(-1) !== n : args.at(-1) === n),
      mischief,
    );
    const args = {
      reduce: n % 2 ? [callback] : [callback, n],
      includes: [n, n],
      join: ['-'],
      next: [],
      return: [],
      toArray: [],
    }[name] ?? [callback];
    record(name, () =>
      name === 'return'
        ? (pick(on).return?.() ?? { value: undefined, done: true })
        : pick(on)[name](...args),
    );
  }
  forgetSources();
  return log;
}

function runStatic(Class, { name, inputs, mode, padding, steps }) {
  const { log, record } = recorder();
  const sources = inputs.map((each, at) => open(each, log, `input ${at}`));
  const args = {
    concat: sources,
    zip: [sources, { mode, padding: padding && tracked(padding, { log, name: 'padding' }) }],
    zipKeyed: [{ ...sources }, { mode, padding }],
  }[name];
  const iterator = Class[name](...args);
  for (const step of steps) record(step, () => iterator[step]());
  forgetSources();
  return log;
}

inEveryMode(
  'HIterator beside the polyfill',
  () => {
    it('has the same values, callback arguments, pulls and closes in random chains', () => {
      const programs = fc.record({
        source: input,
        links: fc.array(link, { maxLength: 5 }),
        actions: fc.array(action, { minLength: 1, maxLength: 8 }),
      });
      fc.assert(
        fc.property(
          programs,
          (program) =>
            void expect(runChain(iter, program)).to.deep.equal(runChain(Iterator.from, program)),
        ),
        { numRuns: 2500 },
      );
    });

    it('has the same in the static concat, zip and zipKeyed', () => {
      const programs = fc.record({
        name: fc.constantFrom('concat', 'zip', 'zipKeyed'),
        inputs: fc.array(
          input.map((each) => ({ ...each, items: each.items.slice(0, 3) })),
          { maxLength: 3 },
        ),
        mode: fc.constantFrom(undefined, 'longest', 'strict'),
        padding: fc.option(fc.array(fc.nat(), { maxLength: 4 }), { nil: undefined }),
        steps: fc.array(fc.constantFrom('next', 'next', 'next', 'next', 'return'), {
          maxLength: 8,
        }),
      });
      fc.assert(
        fc.property(
          programs,
          (program) =>
            void expect(runStatic(HIterator, program)).to.deep.equal(runStatic(Iterator, program)),
        ),
        { numRuns: 600 },
      );
    });

    it('leaves unread the values that the standard leaves unread', () => {
      const unreadable = (length) => ({
        next: () =>
          length-- > 0 ? Object.defineProperty({}, 'value', { get: boom }) : { done: true },
      });
      for (const Class of [Iterator, HIterator]) {
        expect(Class.from(unreadable(2)).drop(2).toArray()).to.deep.equal([]);
        expect(() => Class.from(unreadable(3)).drop(2).next()).to.throw('boom');
        expect(() => Class.zip([[], unreadable(1)], { mode: 'strict' }).next()).to.throw(TypeError);
        expect(() => Class.zip([[], unreadable(1)], { mode: 'longest' }).next()).to.throw('boom');
      }
    });

    it('is finished while it closes unstarted, and running while it closes paused', () => {
      for (const Class of [Iterator, HIterator]) {
        for (const isStarted of [false, true]) {
          const { log, record } = recorder();
          const source = {
            next: () => ({ value: 1 }),
            return: () => (record('next', () => helper.next()), {}),
          };
          const helper = Class.from(source).map(String).filter(Boolean);
          if (isStarted) helper.next();
          helper.return();
          expect(log).to.deep.equal([
            ['next', isStarted ? 'TypeError' : { value: undefined, done: true }],
          ]);
          expect(helper.next().done).to.equal(true);
        }
      }
    });
  },
  ALL_MODES,
);
