/// <reference lib="esnext.array" preserve="true" />
import { noop } from '../lib/protocol/cursor.js';
import type { Awaitable } from '../lib/types.js';
import { asyncAdapters } from './async/adapters.js';
import { asyncConsumers } from './async/consumers.js';
import { repairFromAsync } from './async/from-async.js';
import { asyncIteratorPrototype, hasHelpers } from './async/helper.js';
import { asyncStatics, converters } from './async/wrapper.js';
import { ensureGlobal } from './constructor.js';
import { iteratorPrototype } from './helper.js';
import './index.js';
import { repair, repairAsyncDispose } from './install.js';
import { BAD_NEXT, badArgument, passes, type Probe, sample, takesNumber } from './probes.js';

type AnyFlattenable<T> =
  | AsyncIterable<T, unknown, undefined>
  | AsyncIterator<T, unknown, undefined>
  | Iterable<Awaitable<T>, unknown, undefined>
  | Iterator<Awaitable<T>, unknown, undefined>;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type */
/** Only a class can declare `next` abstract, and a global one would merge with the protocol's interface. */
declare abstract class AbstractAsyncIterator<T, TReturn = undefined, TNext = unknown> {
  abstract next(value?: TNext): Promise<IteratorResult<T, TReturn>>;
}
interface AbstractAsyncIterator<T, TReturn, TNext> extends AsyncIteratorObject<T, TReturn, TNext> {}
type AbstractAsyncIteratorClass = typeof AbstractAsyncIterator;
/* eslint-enable */

declare global {
  interface AsyncIteratorObject<T, TReturn, TNext> {
    /** Replaces each item with the awaited result of `mapper`. Overlapping pulls overlap. */
    map<U>(
      mapper: (value: T, index: number) => Awaitable<U>,
    ): AsyncIteratorObject<U, undefined, unknown>;
    /** Keeps the items for which the predicate holds. Overlapping pulls overlap. */
    filter<U extends T>(
      predicate: (value: T, index: number) => value is U,
    ): AsyncIteratorObject<U, undefined, unknown>;
    filter(
      predicate: (value: T, index: number) => unknown,
    ): AsyncIteratorObject<T, undefined, unknown>;
    /** Keeps the first `limit` items, then closes the source. */
    take(limit: number): AsyncIteratorObject<T, undefined, unknown>;
    /** Drops the first `count` items. */
    drop(count: number): AsyncIteratorObject<T, undefined, unknown>;
    /** Replaces each item with the items of the sync or async iterable that `mapper` gives. */
    flatMap<U>(
      mapper: (value: T, index: number) => Awaitable<AnyFlattenable<U> & object>,
    ): AsyncIteratorObject<U, undefined, unknown>;
    /** Keeps `count` pulls going ahead of the reader, in order. */
    buffered(count: number): AsyncIteratorObject<T, undefined, unknown>;
    /** Folds the items into one value, starting from the seed or the first item. */
    reduce(reducer: (total: T, value: T, index: number) => Awaitable<T>): Promise<T>;
    reduce(reducer: (total: T, value: T, index: number) => Awaitable<T>, seed: T): Promise<T>;
    reduce<U>(reducer: (total: U, value: T, index: number) => Awaitable<U>, seed: U): Promise<U>;
    /** Collects the items into an array. */
    toArray(): Promise<T[]>;
    /** Calls back with each item, and awaits each call. */
    forEach(callback: (value: T, index: number) => unknown): Promise<void>;
    /** Tells whether the predicate holds for any item. */
    some(predicate: (value: T, index: number) => unknown): Promise<boolean>;
    /** Tells whether the predicate holds for all items. */
    every(predicate: (value: T, index: number) => unknown): Promise<boolean>;
    /** Gives the first item for which the predicate holds. */
    find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
    find(predicate: (value: T, index: number) => unknown): Promise<T | undefined>;
  }

  interface IteratorObject<T, TReturn, TNext> {
    /** Gives the same items as an async iterator, awaiting any that is a promise. */
    toAsync(): AsyncIteratorObject<Awaited<T>, undefined, unknown>;
  }

  interface AsyncIteratorConstructor extends AbstractAsyncIteratorClass {
    /** Gives an async iterator with the helpers, for any sync or async iterable or iterator. */
    from<T>(source: AnyFlattenable<T>): AsyncIteratorObject<T, undefined, unknown>;
  }

  var AsyncIterator: AsyncIteratorConstructor;
}

/** Whether `use` closes the iterator that it is given, at once. */
function closesAtOnce(use: (receiver: object) => unknown): boolean {
  let closed = false;
  const source = sample(() => {
    closed = true;
  }, BAD_NEXT);
  passes(() => (use(source) as Promise<unknown>).catch(noop));
  return closed;
}

const probeConsumer: Probe = (method, name) =>
  name === 'toArray'
    ? method
    : closesAtOnce((receiver) => method.call(receiver, badArgument(name)));

const probeAdapter: Probe = (method, name) =>
  probeConsumer(method, name) &&
  closesAtOnce((receiver) =>
    (
      method.call(receiver, takesNumber(name) || name === 'buffered' ? 1 : noop) as AsyncGenerator
    ).return(undefined),
  );

const constructor = ensureGlobal('AsyncIterator', asyncIteratorPrototype);
repair(asyncIteratorPrototype, { constructor }, (present) => present === constructor);
repair(asyncIteratorPrototype, { [Symbol.toStringTag]: 'Async Iterator' }, Boolean);
repair(asyncIteratorPrototype, asyncAdapters, probeAdapter);
repair(asyncIteratorPrototype, asyncConsumers, probeConsumer);
repair(constructor, asyncStatics, (from) => hasHelpers(from([])));
repair(iteratorPrototype, converters, (toAsync) => hasHelpers(toAsync.call([].values())));
repairAsyncDispose(asyncIteratorPrototype);
repairFromAsync();
