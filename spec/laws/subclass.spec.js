import { expect } from 'chai';
import { aiter, HAsyncIterator, HIterator, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { boom, drain, forgetSources } from '../support/sources.js';
import { forAll, NOTHING } from './harness.js';
import { ADAPTERS, ALIASES, BRANCHES, CONSUMERS, rowsOf } from './table.js';

const publicNames = (...objects) =>
  objects
    .flatMap(Object.getOwnPropertyNames)
    .filter((name) => !['constructor', 'length', 'name', 'prototype'].includes(name));
const METHODS = [...new Set(publicNames(HIterator.prototype, HAsyncIterator.prototype)), 'peek'];
const STATICS = [...new Set(publicNames(HIterator, HAsyncIterator))];

function shadow(target, names, value) {
  for (const name of names) Object.defineProperty(target, name, { value, configurable: true });
}

/** An instance over `source` whose class has `member` under every public name but those `spared`. */
function shadowing(source, isAsync, member, spared = []) {
  class Shadowing extends (isAsync ? HAsyncIterator : HIterator) {}
  const without = (names) => names.filter((name) => !spared.includes(name));
  shadow(Shadowing.prototype, without(METHODS), member);
  shadow(Shadowing, STATICS, member);
  return new Shadowing(source);
}

const READERS = [
  [ADAPTERS, (adapter) => drain(adapter)],
  [BRANCHES, (branches) => Promise.all(branches.map((branch) => drain(branch)))],
  [CONSUMERS, async (result, { view }) => (view ? view(await result) : result)],
];

describe('Whatever members a subclass defines, the others work as before', () => {
  for (const [table, read] of READERS) {
    for (const row of rowsOf(table)) {
      it(row.title, () =>
        forAll(
          row,
          NOTHING,
          async (makeTrial) => {
            for (const member of [boom, 42]) {
              const trial = makeTrial();
              const { isAsync, isClass } = trial.flavour;
              // An alias follows an override of its method.
              const spared = isClass ? [row.name, member === boom && row.method] : [];
              if (row.name === 'pipe') spared.push('map'); // which its row's transform calls
              const other = (items) => shadowing(trial.track(items), isAsync, member);
              const receiver = shadowing(trial.source, isAsync, member, spared);
              const result = trial.start(receiver, row.args({ ...trial.tools, other }, trial.p));
              trial.expectModel(await read(result, row));
              forgetSources();
            }
          },
          { runs: 3, only: ({ isChainable }) => !isChainable },
        ),
      );
    }
  }

  it('the statics, and the functions that take a source', async () => {
    for (const [Class, from] of [
      [HIterator, iter],
      [HAsyncIterator, aiter],
    ]) {
      const source = () => shadowing([1], from === aiter, boom);
      const uses = {
        from: (Subclass) => Subclass.from([1]),
        single: (Subclass) => Subclass.single(1),
        iterate: (Subclass) => Subclass.iterate(1, boom),
        concat: (Subclass) => Subclass.concat(source()),
        [from === iter ? 'toAsyncIterator' : 'merge']: (Subclass) =>
          (Subclass.toAsyncIterator === boom ? Subclass.merge : Subclass.toAsyncIterator)(source()),
      };
      for (const [name, use] of Object.entries(uses)) {
        class Subclass extends Class {}
        shadow(
          Subclass,
          STATICS.filter((other) => other !== name),
          boom,
        );
        expect(await use(Subclass).first(), name).to.equal(1);
      }
      expect(await fn.pipe([0], fn.toAsync(), fn.flatMap(source), fn.sum())).to.equal(1);
    }
  });

  it('but an alias follows an override of its method, and there will be no further alias', () => {
    expect(Object.keys(ALIASES)).to.have.length(9);
    for (const [alias, method] of Object.entries(ALIASES)) {
      if (alias === 'defaultIfEmptyWith') continue; // it has a check of its own
      const instance = iter([]);
      shadow(instance, [method], () => 'overridden');
      expect(instance[alias](), alias).to.equal('overridden');
    }
  });
});
