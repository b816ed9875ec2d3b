import vm from 'node:vm';
import { expect } from 'chai';
import { sloppyBundle } from './sloppy-bundle.js';

/** Takes the engine's own helpers away, so that all of ours are installed. */
function removeHelpers() {
  const sync = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  const async = Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}.prototype));
  for (const prototype of [sync, async]) {
    for (const key of Reflect.ownKeys(prototype)) {
      if (key !== Symbol.iterator && key !== Symbol.asyncIterator) delete prototype[key];
    }
  }
  delete globalThis.Iterator;
  delete Array.fromAsync;
  Symbol.dispose ??= Symbol('Symbol.dispose');
  Symbol.asyncDispose ??= Symbol('Symbol.asyncDispose');
}

/** Every function that a program can reach on what the entries install. */
function installedFunctions() {
  const made = [
    [].values().drop(0),
    Iterator.from({}),
    Iterator.range(0, 1),
    AsyncIterator.from([]),
    AsyncIterator.from([]).drop(0),
  ];
  const owners = [Iterator, Iterator.prototype, AsyncIterator, AsyncIterator.prototype];
  return [...owners, ...made.map(Object.getPrototypeOf)]
    .flatMap((owner) =>
      Reflect.ownKeys(owner).map((key) => Object.getOwnPropertyDescriptor(owner, key)),
    )
    .flatMap(({ value, get, set }) => [value, get, set])
    .concat(Iterator, Array.fromAsync, Object.prototype[Symbol.for('hiterator.toExtra')])
    .filter((value) => typeof value === 'function');
}

describe('The installers, bundled as a sloppy script,', () => {
  const context = vm.createContext();
  const inRealm = (program) => vm.runInContext(`(${program})`, context);
  let functions;
  before(() => {
    inRealm(removeHelpers)();
    vm.runInContext(sloppyBundle('polyfill/async', 'polyfill/range', 'to-extra'), context);
    functions = [...inRealm(installedFunctions)()];
    expect(functions).to.have.lengthOf.above(50);
  });

  async function messageOf(action) {
    try {
      await action();
      return 'no error';
    } catch ({ name, message }) {
      return `${name}: ${message}`;
    }
  }

  for (const name of ['Iterator', 'AsyncIterator']) {
    it(`refuse a primitive receiver in each method and setter of ${name}`, async () => {
      const prototype = inRealm(`${name}.prototype`);
      const methods = Object.getOwnPropertyNames(prototype)
        .filter((key) => key !== 'constructor')
        .map((key) => prototype[key]);
      const setters = Reflect.ownKeys(prototype).flatMap(
        (key) => Object.getOwnPropertyDescriptor(prototype, key).set ?? [],
      );
      expect(methods).to.have.lengthOf.above(11);
      for (const method of [...methods, ...setters]) {
        for (const receiver of [undefined, null, 1]) {
          expect(await messageOf(() => method.call(receiver, String)), method.name).to.equal(
            `TypeError: The receiver must be an object, got ${receiver}`,
          );
        }
      }
    });
  }

  it('do not dispose of the global object', async () => {
    for (const method of [
      'Iterator.prototype[Symbol.dispose]',
      'AsyncIterator.prototype[Symbol.asyncDispose]',
    ]) {
      expect(await messageOf(inRealm(method)), method).to.match(/^TypeError/);
    }
  });

  it('show [toExtra] its receiver as it is', async () => {
    const method = inRealm(`Object.prototype[Symbol.for('hiterator.toExtra')]`);
    expect(method.call('ab').join('-')).to.equal('a-b');
    for (const receiver of [undefined, null, 1]) {
      expect(await messageOf(() => method.call(receiver))).to.equal(
        `TypeError: [toExtra]: the receiver must be an iterable or an iterator, got ${receiver}`,
      );
    }
  });

  it('throw when an assignment fails', async () => {
    const setReadOnly = () => {
      const { set } = Object.getOwnPropertyDescriptor(Iterator.prototype, 'constructor');
      set.call(Object.freeze({ constructor: 1 }), 2);
    };
    const fillReadOnly = () =>
      Array.fromAsync.call(
        function () {
          Object.defineProperty(this, 'length', { value: 0 });
        },
        [1],
      );
    for (const program of [setReadOnly, fillReadOnly]) {
      expect(await messageOf(inRealm(program)), program.name).to.match(/^TypeError.*read only/);
    }
  });

  it('make every function inherit straight from Function.prototype', () => {
    const parent = inRealm('Function.prototype');
    const others = functions.filter((each) => Object.getPrototypeOf(each) !== parent);
    expect(others.map(({ name }) => name)).to.deep.equal([]);
  });

  it('give no function its own caller or arguments', () => {
    const sloppy = functions.filter(
      (each) => Object.hasOwn(each, 'caller') || Object.hasOwn(each, 'arguments'),
    );
    expect(sloppy.map(({ name }) => name)).to.deep.equal([]);
  });
});
