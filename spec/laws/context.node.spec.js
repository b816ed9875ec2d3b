import { AsyncLocalStorage } from 'node:async_hooks';
import { expect } from 'chai';
import fc from 'fast-check';
import { aiter, rateLimit } from 'hiterator';
import * as fn from 'hiterator/fn';
import { Emitter, TICKING } from '../support/async-sources.js';
import { boom, drain, forgetSources, silent } from '../support/sources.js';
import { deferred, outcomeOf, ticks } from '../support/time.js';
import { forAll } from './harness.js';
import { ADAPTERS, BRANCHES, rowsOf } from './table.js';

const storage = new AsyncLocalStorage();
const only = (flavour) => flavour.isAsync;

/** A reader in a context of its own. Gives the contexts that its callbacks saw and that were not its own. */
function strangersSeenBy(name, source, read = (chain) => chain.consume()) {
  const seen = [];
  const look = () => void seen.push(storage.getStore());
  // `append` makes the callbacks after it run at the end too.
  const chain = aiter(source)
    .borrow()
    .tap(look)
    .catch(() => [0])
    .append(0)
    .tap(look)
    .finally(look);
  return storage
    .run(name, () => outcomeOf(read(chain)))
    .then(() => {
      expect(seen).to.have.length.above(1);
      return seen.filter((store) => store !== name);
    });
}

const twoReaders = (first, second) =>
  Promise.all([strangersSeenBy('A', first), strangersSeenBy('B', second, drain)]);

describe('A reader keeps its own async context', () => {
  after(() => storage.disable());

  for (const row of rowsOf(ADAPTERS).filter(({ only }) => !only?.startsWith('sync'))) {
    it(`beside another reader of ${row.title}, and when a third party closes that`, () =>
      forAll(
        row,
        fc.tuple(fc.scheduler(), fc.boolean()),
        async (makeTrial, [scheduler, isClosed]) => {
          const delay = () => scheduler.schedule(Promise.resolve());
          const shared = makeTrial({ delay }).start();
          const readers = twoReaders(shared, shared);
          if (isClosed) storage.run('C', () => delay().then(() => aiter(shared).take(0).consume()));
          expect(await scheduler.waitFor(readers)).to.deep.equal([[], []]);
          await scheduler.waitIdle();
          forgetSources();
        },
        { only, runs: 3 },
      ));
  }

  for (const row of rowsOf(BRANCHES)) {
    it(`on its branch of ${row.title}`, () =>
      forAll(
        row,
        fc.constant(),
        async (makeTrial) => {
          const branches = makeTrial().start();
          expect(await twoReaders(branches[0], branches.at(-1))).to.deep.equal([[], []]);
          forgetSources();
        },
        { only, runs: 5 },
      ));
  }

  for (const [name, open] of Object.entries(TICKING)) {
    it(`when the items of ${name} come from another context`, async () => {
      const [iterator] = storage.run('C', open);
      const [first, second] = [aiter(iterator).borrow().take(2), aiter(iterator).borrow().take(2)];
      expect(await twoReaders(first, second)).to.deep.equal([[], []]);
      await iterator.return();
    });
  }

  it('when someone else aborts', async () => {
    const controller = new AbortController();
    const reader = strangersSeenBy('A', aiter(silent([1])).withSignal(controller.signal));
    await ticks();
    storage.run('B', () => controller.abort());
    expect(await reader).to.deep.equal([]);
  });

  it('when two contexts pull one chain at once', async () => {
    const store = () => storage.getStore();
    const chain = aiter([1, 2])
      .map(async () => store())
      .map((earlier) => earlier + store());
    const results = await Promise.all(
      ['A', 'B'].map((name) => storage.run(name, () => chain.next())),
    );
    expect(results.map(({ value }) => value)).to.deep.equal(['AA', 'BB']);
  });
});

describe('Chains that share something keep their own async contexts', () => {
  after(() => storage.disable());
  const NAMES = ['A', 'B', 'C', 'D', 'E'];

  /** Each caller runs `use` with a callback, which must see that caller's context alone. */
  async function expectOwnContexts(use, meanwhile) {
    const seen = NAMES.map(() => new Set());
    const callers = NAMES.map((name, at) =>
      storage.run(name, () => outcomeOf(() => use(() => void seen[at].add(storage.getStore())))),
    );
    await ticks();
    storage.run('stranger', () => meanwhile?.());
    await Promise.all(callers);
    await ticks();
    expect(seen.map((stores) => [...stores])).to.deep.equal(NAMES.map((name) => [name]));
  }

  const failingOnce = (look) => (context) => (look(), context.attempt < 2 ? boom() : { items: [] });
  const retryWith = (look) => ({ times: 1, delay: () => (look(), 1), when: () => (look(), true) });
  const WITH_RATE = {
    mapConcurrent: (rate, look) =>
      aiter([1, 2])
        .tap(look)
        .mapConcurrent((_item, _index, context) => failingOnce(look)(context), {
          concurrency: 1,
          rate,
          retry: retryWith(look),
        })
        .forEach(look),
    'mapConcurrent with perKey and fallback': (rate, look) =>
      aiter([1, 2])
        .mapConcurrent(() => boom(look()), {
          concurrency: 2,
          rate,
          retry: retryWith(look),
          perKey: { key: look, rate: { count: 1, ms: 1 } },
          fallback: look,
        })
        .consume(),
    walkConcurrent: (rate, look) =>
      aiter([1])
        .walkConcurrent(look, {
          concurrency: 2,
          rate,
          children: (_result, n) => (look(), n < 3 ? [n + 1] : null),
          key: (n) => (look(), n),
        })
        .consume(),
    paginate: (rate, look) =>
      aiter
        .paginate((_page, context) => failingOnce(look)(context), { rate, retry: retryWith(look) })
        .consume(),
    reconnect: (rate, look) => {
      const open = (_position, context) => rate.wait().then(() => [failingOnce(look)(context)]);
      return aiter.reconnect(open, { retry: retryWith(look), cursor: look }).consume();
    },
    defer: (rate, look) =>
      aiter.defer(() => (look(), rate.wait().then(() => aiter([1]).tap(look)))).consume(),
    wait: (rate, look) => rate.wait().then(look),
  };
  for (const [name, use] of Object.entries(WITH_RATE)) {
    for (const count of [1, 3]) {
      it(`a limit of ${count}, in ${name}`, () => {
        const rate = rateLimit({ count, ms: 2 });
        return expectOwnContexts((look) => use(rate, look));
      });
    }
  }

  const WITH_SIGNAL = {
    withSignal: (chain, signal) => chain.withSignal(signal).consume(),
    takeUntil: (chain, signal) => chain.takeUntil(signal).consume(),
    writeTo: (chain, signal) => chain.writeTo(new WritableStream(), { signal }),
    mapConcurrent: (chain, signal) =>
      chain.mapConcurrent(boom, { concurrency: 1, signal }).consume(),
    flatMapConcurrent: (chain, signal) =>
      chain.flatMapConcurrent(boom, { concurrency: 1, signal }).consume(),
    create: (chain, signal) => aiter.create(() => () => chain.return(), { signal }).consume(),
  };
  for (const [name, use] of Object.entries(WITH_SIGNAL)) {
    it(`a signal that somebody else aborts, in ${name}`, () => {
      const controller = new AbortController();
      return expectOwnContexts(
        (look) => use(aiter(silent()).finally(look), controller.signal),
        () => controller.abort(),
      );
    });
  }

  it('a promise, in takeUntil', () => {
    const { promise, resolve } = deferred();
    const use = (look) => aiter(silent()).finally(look).takeUntil(promise).consume();
    return expectOwnContexts(use, resolve);
  });

  it('a share, whose own steps run in the context that made it', async () => {
    const seen = new Set();
    const note = () => seen.add(storage.getStore());
    const shared = storage.run('owner', () => aiter.interval(1).tap(note).finally(note).share());
    await expectOwnContexts((look) => aiter(shared).tap(look).finally(look).take(3).consume());
    expect([...seen]).to.deep.equal(['owner']);
  });

  it('an emitter, in fromEvent', () => {
    const emitter = new Emitter();
    const use = (look) =>
      aiter
        .fromEvent(emitter, 'item')
        .finally(look)
        .mapConcurrent(look, { concurrency: 2 })
        .switchMap(look)
        .first(look);
    return expectOwnContexts(use, () => ['item', 'error'].forEach((name) => emitter.emit(name)));
  });
});

describe('A polled source of hiterator/fn', () => {
  after(() => storage.disable());

  it('is closed by an abort in the context in which it was given the signal', async () => {
    const stop = new AbortController();
    const closed = deferred();
    const open = () => aiter.create(() => () => closed.resolve(storage.getStore()));
    const source = storage.run('A', () => fn.reconnect(open, { retry: 0, signal: stop.signal }));
    const reading = storage.run('B', () => outcomeOf(aiter(source).next()));
    await ticks();
    storage.run('C', () => stop.abort());
    await reading;
    expect(await closed.promise).to.equal('A');
  });
});
