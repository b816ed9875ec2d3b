import { readFileSync } from 'node:fs';
import vm from 'node:vm';
import { expect } from 'chai';
import { inNewProcess } from '../support/process.js';

const script = readFileSync(new URL('../../dist/polyfill.min.js', import.meta.url), 'utf8');

describe('Loading', () => {
  it('hiterator and hiterator/fn touch no global, and work with no Iterator and frozen prototypes', () => {
    const program = async () => {
      const sync = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
      const async = Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}.prototype));
      delete globalThis.Iterator;
      const keys = () => Reflect.ownKeys(globalThis).length;
      const before = keys();
      for (const shared of [
        sync,
        async,
        Object.prototype,
        Array.prototype,
        Function.prototype,
        Symbol,
      ])
        Object.freeze(shared);
      const [{ iter }, fn] = [await import('hiterator'), await import('hiterator/fn')];
      return [
        keys() - before,
        await iter
          .range(1000)
          .map((n) => n * 2)
          .toAsync()
          .tally(() => 'toString')
          .then(Array.from),
        fn.pipe([1], fn.toArray()),
      ];
    };
    expect(inNewProcess(program)).to.deep.equal([0, [['toString', 1000]], [1]]);
  });

  for (const entry of ['polyfill', 'polyfill/async', 'polyfill/range', 'to-extra']) {
    it(`hiterator/${entry} says clearly that a prototype is frozen`, () => {
      const program = async (name) => {
        const prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
        delete prototype.join;
        [prototype, Object.prototype].forEach(Object.freeze);
        return import(`hiterator/${name}`).catch(({ message }) => message);
      };
      expect(inNewProcess(program, { args: [entry] })).to.match(
        /^hiterator cannot define .+ frozen/,
      );
    });
  }

  const [OURS, CORE_JS] = [
    ['hiterator/polyfill/async', 'hiterator/polyfill/range'],
    ['core-js/full/iterator/index.js', 'core-js/full/async-iterator/index.js'],
  ];
  const orders = {
    'after the classes': ['hiterator', ...OURS],
    'after core-js': [...CORE_JS, ...OURS],
    'before core-js': [...OURS, ...CORE_JS],
  };
  for (const [title, entries] of Object.entries(orders)) {
    it(`the polyfills work ${title}`, () => {
      const program = async (...names) => {
        for (const name of names) await import(name);
        const { aiter, iter } = await import('hiterator');
        const generate = async function* () {
          yield* [1, 2];
        };
        return [
          [iter([]) instanceof Iterator, aiter([]) instanceof AsyncIterator],
          Iterator.zip([Iterator.range(0, 3).chunks(2), ['a']]).toArray(),
          await generate()
            .map((n) => n * 2)
            .buffered(1)
            .toArray(),
          await [1].values().toAsync().flatMap(generate).toArray(),
        ];
      };
      expect(inNewProcess(program, { args: entries })).to.deep.equal([
        [true, true],
        [[[0, 1], 'a']],
        [2, 4],
        [1, 2],
      ]);
    });
  }

  it('a second copy of each installer changes nothing, and toExtra works across copies', () => {
    const program = async () => {
      const entries = ['polyfill/async.js', 'polyfill/range.js', 'lib/to-extra.js'];
      const require = (await import('node:module')).createRequire(import.meta.url);
      const snapshot = () =>
        [
          Iterator,
          Iterator.prototype,
          AsyncIterator,
          AsyncIterator.prototype,
          Array,
          Object.prototype,
        ].flatMap((target) =>
          Reflect.ownKeys(target).flatMap((key) => [
            target,
            ...Object.values(Object.getOwnPropertyDescriptor(target, key)),
          ]),
        );
      entries.forEach((entry) => require(`./dist/cjs/${entry}`));
      await new Promise(setImmediate);
      const before = snapshot();
      const [, , { toExtra }] = await Promise.all(
        entries.map((entry) => import(`./dist/esm/${entry}`)),
      );
      await new Promise(setImmediate);
      return [
        snapshot().filter((value, at) => value !== before[at]).length,
        [1, 2][toExtra]().sum(),
      ];
    };
    expect(inNewProcess(program)).to.deep.equal([0, 3]);
  });

  it('repairs an Array.fromAsync that constructs twice or closes twice', () => {
    const program = async (defect) => {
      const faulty = async function (items) {
        for (const step of ['construct', 'close', defect]) {
          if (step === 'construct') new this();
          else items.return();
        }
        throw new Error('rejected');
      };
      Array.fromAsync = faulty;
      await import('hiterator/polyfill/async');
      await new Promise(setImmediate);
      return Array.fromAsync([1]);
    };
    for (const defect of ['construct', 'close'])
      expect(inNewProcess(program, { args: [defect] })).to.deep.equal([1]);
  });

  it('works where code generation is refused, and prints nothing', () => {
    const program = async () => {
      const { aiter, iter } = await import('hiterator');
      await import('hiterator/polyfill/async');
      const sums = iter.range(500).map((n) => iter([n, n]).sum());
      return [sums.sum(), await aiter.range(1000).sum()];
    };
    expect(
      inNewProcess(program, { flags: ['--disallow-code-generation-from-strings'] }),
    ).to.deep.equal([249_500, 499_500]);
  });

  it('honours a patched array iterator, and has dispose methods with no polyfill', () => {
    const program = async () => {
      const { aiter, iter } = await import('hiterator');
      const prototype = Object.getPrototypeOf([].values());
      const { next } = prototype;
      const items = ['a'];
      prototype.next = () => ({ value: 'patched', done: false });
      const chain = iter(items);
      prototype.next = next;
      const [sync, async] = [iter.range(), aiter.range()];
      sync[Symbol.dispose]();
      await async[Symbol.asyncDispose]();
      return [chain.first(), sync.next().done, (await async.next()).done];
    };
    expect(inNewProcess(program)).to.deep.equal(['patched', true, true]);
  });

  it('lets the process exit after leaving timers and silent sources early', () => {
    const program = async () => {
      const { aiter } = await import('hiterator');
      const hour = 3_600_000;
      const quiet = () => aiter([1]).concat({ next: () => new Promise(() => {}) });
      const chain = quiet()
        .timeout(hour)
        .throttle(hour)
        .merge(quiet().debounce(hour), quiet().chunksWithin(2, hour));
      return chain.first();
    };
    expect(inNewProcess(program)).to.equal(1);
  });
});

describe('The probes', () => {
  /** Each takes a sound method, and gives one with a defect that some engine has. */
  const DEFECTS = [
    [
      'prototype',
      'find',
      (sound) =>
        function (callback) {
          return sound.call({ next: () => this.next() }, callback);
        },
    ],
    [
      'prototype',
      'map',
      (sound) =>
        function (callback) {
          if (typeof callback !== 'function') throw new TypeError();
          return sound.call(this, callback);
        },
    ],
    [
      'prototype',
      'take',
      (sound) =>
        function (limit) {
          return sound.call(this, Math.min(limit, 2 ** 53 - 1));
        },
    ],
    [
      'prototype',
      'drop',
      (sound) =>
        function (limit) {
          try {
            return sound.call(this, limit);
          } catch {
            throw new TypeError();
          }
        },
    ],
    [
      'prototype',
      'filter',
      (sound) =>
        function (callback) {
          return sound.call(
            { next: this.next || (() => ({ done: true })), return: this.return },
            callback,
          );
        },
    ],
    [
      'prototype',
      'chunks',
      (sound) =>
        function (size) {
          const helper = sound.call(this, size);
          return {
            next: () => {
              try {
                return helper.next();
              } catch (error) {
                if (this.next) return {};
                throw error;
              }
            },
            return: () => helper.return(),
          };
        },
    ],
    [
      'prototype',
      'reduce',
      (sound) =>
        function (reducer, seed) {
          return seed === undefined ? sound.call(this, reducer) : sound.call(this, reducer, seed);
        },
    ],
    [
      'prototype',
      'flatMap',
      (sound) =>
        function (mapper) {
          return sound.call(
            this,
            mapper.call ? (item) => Object.assign(mapper(item).values(), { return: 0 }) : mapper,
          );
        },
    ],
    [
      'prototype',
      'flatMap',
      (sound) =>
        function (mapper) {
          return sound.call(this.return ? this : Object.assign(this, { return: 0 }), mapper);
        },
    ],
    [
      '',
      'concat',
      (sound) => (source) =>
        sound({
          [Symbol.iterator]: () => ({
            next() {
              try {
                return source.next();
              } catch (error) {
                source.return();
                throw error;
              }
            },
            return: source.return,
          }),
        }),
    ],
    ['', 'from', () => (source) => ({ return: () => source.return() })],
    [
      '',
      'zip',
      (sound) =>
        ([source]) =>
          sound([{ next: source.next }]),
    ],
  ];

  for (const [place, name, spoil] of DEFECTS) {
    it(`repair a faulty ${name}, and leave the sound methods alone`, () => {
      const context = vm.createContext();
      vm.runInContext(script, context);
      const Realm = vm.runInContext('Iterator', context);
      const target = place ? Realm.prototype : Realm;
      target[name] = vm.runInContext(`(${spoil})`, context)(target[name]);
      const methods = () =>
        [Realm, Realm.prototype].flatMap((owner) =>
          Object.getOwnPropertyNames(owner).map((key) => [key, owner[key]]),
        );
      const before = new Map(methods());
      vm.runInContext(script, context);
      expect(
        methods()
          .filter(([key, value]) => before.get(key) !== value)
          .map(([key]) => key),
      ).to.deep.equal([name]);
      // Ours go out through a sound map, so that all helpers still share one prototype.
      if (name === 'take')
        expect(
          vm.runInContext(
            'new Set([[].values().take(1), [].values().map(String)].map(Object.getPrototypeOf)).size',
            context,
          ),
        ).to.equal(1);
    });
  }
});
