/// <reference lib="esnext.disposable" preserve="true" />
import { AsyncReader } from './protocol/async-reader.js';
import type { Cursor } from './protocol/cursor.js';
import { observePromise } from './protocol/promises.js';
import { printByName } from './platform/console.js';
import { asAsyncCursor } from './engine/async/from-sync.js';
import { forwardAsync } from './engine/forward.js';
import { CURSOR, handleMaker, PlainAsyncIterator } from './engine/handle.js';
import { openAsync } from './engine/open.js';
import { ASYNC_EMPTY } from './engine/stages.js';
import { chainMakers, chainOver } from './faces/method.js';
import { forAsyncReceiver, mixIn, withSources } from './faces/mix-in.js';
import { ConcurrentMethods } from './operators/async/concurrent.js';
import { InterruptMethods } from './operators/async/interrupt.js';
import { MergeMethods, mergeStage } from './operators/async/merge.js';
import { PaceMethods } from './operators/async/pace.js';
import { StreamsMethods } from './operators/async/streams.js';
import { BranchMethods } from './operators/branch.js';
import { ChunkMethods } from './operators/chunk.js';
import { CollectMethods } from './operators/collect.js';
import { CombinatoricsMethods } from './operators/combinatorics.js';
import { CombineMethods } from './operators/combine.js';
import { ConcatMethods } from './operators/concat.js';
import { ControlMethods } from './operators/control.js';
import { ExtremesMethods } from './operators/extremes.js';
import { FlattenMethods } from './operators/flatten.js';
import { GroupMethods } from './operators/group.js';
import { InsertMethods } from './operators/insert.js';
import { LookupMethods } from './operators/lookup.js';
import { OrderMethods } from './operators/order.js';
import { ReduceMethods } from './operators/reduce.js';
import { RepeatMethods } from './operators/repeat.js';
import { SearchMethods } from './operators/search.js';
import { SelectMethods } from './operators/select.js';
import { SetsMethods } from './operators/sets.js';
import { SliceMethods } from './operators/slice.js';
import { TransformMethods } from './operators/transform.js';
import type {
  AsyncItemOf,
  AsyncItemsOf,
  AsyncOnlySource,
  AsyncSource,
  Awaitable,
  EntryOf,
  RangeStep,
  ZipLongestOptions,
  ZipOptions,
} from './types.js';
import * as sources from './sources/index.js';

/** What the class inherits from the engine. */
interface AsyncProtocol<T, TReturn, TNext> {
  next(...[value]: [] | [TNext]): Promise<IteratorResult<T, TReturn>>;
  /** Ends the iteration and closes the source. A subclass that holds a resource overrides this. */
  return(value?: Awaitable<TReturn>): Promise<IteratorResult<T, TReturn>>;
  /** The wrapper that `aiter` gives passes this on to its source. An adapter has no such method. */
  throw?(error?: unknown): Promise<IteratorResult<T, TReturn>>;
  [Symbol.asyncIterator](): this;
  /** Calls `return()`, so that `await using` closes the iterator. */
  [Symbol.asyncDispose](): Promise<void>;
}

const Base = PlainAsyncIterator as unknown as new <T, TReturn, TNext>() => AsyncProtocol<
  T,
  TReturn,
  TNext
>;

/**
 * An async iterator with the proposed helpers and many more. Get one from `aiter`, or extend
 * the class and define `next`. Callbacks may be async, and consumers reject on a bad argument.
 * @example
 * class Ones extends HAsyncIterator<number> {
 *   async next(): Promise<IteratorResult<number>> {
 *     return { done: false, value: 1 };
 *   }
 * }
 * await new Ones().take(3).sum(); // => 3
 */
export abstract class HAsyncIterator<
  out T = unknown,
  TReturn = undefined,
  TNext = unknown,
> extends Base<T, TReturn, TNext> {
  constructor() {
    super();
    if (new.target === HAsyncIterator)
      throw new TypeError('HAsyncIterator is abstract: use aiter(), or extend it');
  }

  abstract override next(...[value]: [] | [TNext]): Promise<IteratorResult<T, TReturn>>;

  get [Symbol.toStringTag](): string {
    return 'HAsyncIterator';
  }

  /**
   * Starts a chain from anything that `iter` takes, its async forms, a Node or web stream, or a
   * promise of any of these. The values of a sync source are awaited. An `HAsyncIterator` is
   * returned as it is.
   * @throws `TypeError` for anything else.
   * @example
   * await HAsyncIterator.from([Promise.resolve(1), 2]).toArray(); // => [1, 2]
   */
  static from<I extends HAsyncIterator<unknown, unknown, never>>(
    source: I,
  ): unknown extends I ? HAsyncIterator<I> : I;
  static from<T, TReturn, TNext>(
    source: AsyncGenerator<T, TReturn, TNext> | (() => AsyncGenerator<T, TReturn, TNext>),
  ): HAsyncIterator<T, TReturn, TNext>;
  static from<S extends AsyncSource>(source: S): HAsyncIterator<AsyncItemOf<S>>;
  static from<T>(source: AsyncSource<T>): HAsyncIterator<T>;
  static from(source: unknown): unknown {
    if (source instanceof HAsyncIterator) return source;
    const cursor = openAsync('aiter: source', source);
    return cursor instanceof AsyncReader ? new WrapperMaker(cursor) : asChain(cursor);
  }

  /**
   * Gives no items.
   * @example
   * await aiter.empty().toArray(); // => []
   */
  static empty<T = never>(): HAsyncIterator<T> {
    return HAsyncIterator.of();
  }

  /**
   * Gives its arguments.
   * @example
   * await aiter.of(1, 2).toArray(); // => [1, 2]
   */
  static of<T>(...values: T[]): HAsyncIterator<Awaited<T>> {
    return asChain(sources.of(values));
  }

  /**
   * Gives `start + i * step` for i from 0, up to `end`, which is left out unless `inclusive`.
   * Descends if `end < start`. One argument is the end; with none it is endless. A step that points
   * away gives nothing.
   * @throws `TypeError` or `RangeError` for mixed numbers and bigints, `NaN`, an infinite start, or
   * a zero or infinite step.
   * @example
   * await aiter.range(0, 10, 4).toArray(); // => [0, 4, 8]
   */
  static range(end?: number): HAsyncIterator<number>;
  static range(end: bigint): HAsyncIterator<bigint>;
  static range(start: number, end: number, step?: RangeStep<number>): HAsyncIterator<number>;
  static range(
    start: bigint,
    end: bigint | number,
    step?: RangeStep<bigint>,
  ): HAsyncIterator<bigint>;
  static range(start?: unknown, end?: unknown, step?: unknown): unknown {
    return asChain(sources.range(start, end, step));
  }

  /**
   * Counts without end, from `start` (0) by `increment` (1).
   * @throws `TypeError` or `RangeError` unless both are finite numbers, or both bigints.
   * @example
   * await aiter.count({ start: 5 }).take(2).toArray(); // => [5, 6]
   */
  static count(options?: { start?: number; increment?: number }): HAsyncIterator<number>;
  static count(options: { start?: bigint; increment?: bigint }): HAsyncIterator<bigint>;
  static count(options?: unknown): unknown {
    return asChain(sources.count(options));
  }

  /**
   * Gives one value `times` times, by default without end.
   * @throws `RangeError` if `times` is negative or `NaN`.
   * @example
   * await aiter.repeat('a', 2).toArray(); // => ['a', 'a']
   */
  static repeat<T>(value: T, times?: number | bigint): HAsyncIterator<Awaited<T>> {
    observePromise(value);
    return asChain(sources.repeat(value, times));
  }

  /**
   * Gives `seed`, `next(seed)`, `next(next(seed))`, without end.
   * @throws `TypeError` if `next` is not a function.
   * @example
   * await aiter.iterate(3, (n) => n * 2).take(2).toArray(); // => [3, 6]
   */
  static iterate<T>(seed: T, next: (value: T, index: number) => Awaitable<T>): HAsyncIterator<T> {
    observePromise(seed);
    return asChain(sources.iterate(asAsyncCursor(sources.repeat(seed)), next));
  }

  /**
   * Gives an object's own enumerable entries, symbols included.
   * @throws `TypeError` if `object` is not an object.
   * @example
   * await aiter.entries({ a: 1 }).toArray(); // => [['a', 1]]
   */
  static entries<O extends object>(object: O): HAsyncIterator<EntryOf<O>> {
    return asChain(sources.entries(object));
  }

  /**
   * Gives the results of `rng`, by default `Math.random`, without end.
   * @throws `TypeError` if `rng` is not a function.
   * @example
   * await aiter.random(() => 0.5).take(2).toArray(); // => [0.5, 0.5]
   */
  static random(rng?: () => Awaitable<number>): HAsyncIterator<number> {
    return asChain(sources.random(rng));
  }

  /**
   * Gives fresh chunks of `bufferSize` (1024) bytes from Web Crypto, without end.
   * @throws `TypeError` or `RangeError` unless `bufferSize` is an integer from 1 up.
   * @example
   * await aiter.randomBytes({ bufferSize: 8 }).take(2).map((bytes) => bytes.length).toArray();
   * // => [8, 8]
   */
  static randomBytes(options?: { bufferSize?: number }): HAsyncIterator<Uint8Array> {
    return asChain(sources.randomBytes(options));
  }

  /**
   * Gives the items of each iterable in turn, as the standard's `Iterator.concat`: one that is
   * never reached is neither opened nor closed.
   * @throws `TypeError` if an argument is not an iterable object.
   * @example
   * await aiter.concat([1], [2, 3]).toArray(); // => [1, 2, 3]
   */
  static concat<O extends (object & (Iterable<unknown> | AsyncOnlySource))[]>(
    ...iterables: O
  ): HAsyncIterator<AsyncItemOf<O[number]>> {
    return asChain(sources.concat<AsyncItemOf<O[number]>>(ASYNC_EMPTY, iterables));
  }

  /**
   * Gives arrays of one item from each input, as the standard's `Iterator.zip`.
   * @throws `TypeError` for a bad input or option, or, at the pull, for unequal lengths in strict
   * mode.
   * @example
   * await aiter.zip([[1, 2], ['a']], { mode: 'longest' }).toArray();
   * // => [[1, 'a'], [2, undefined]]
   */
  static zip<O extends readonly (object & AsyncSource)[] | []>(
    iterables: O,
    options?: ZipOptions,
  ): HAsyncIterator<AsyncItemsOf<O>>;
  static zip<O extends readonly (object & AsyncSource)[] | [], P = never>(
    iterables: O,
    options: ZipLongestOptions<Iterable<P>>,
  ): HAsyncIterator<AsyncItemsOf<O, P | undefined>>;
  static zip<O extends object & AsyncSource>(
    iterables: Iterable<O>,
    options?: ZipOptions,
  ): HAsyncIterator<AsyncItemOf<O>[]>;
  static zip<O extends object & AsyncSource, P = never>(
    iterables: Iterable<O>,
    options: ZipOptions | ZipLongestOptions<Iterable<P>>,
  ): HAsyncIterator<(AsyncItemOf<O> | P | undefined)[]>;
  static zip(iterables: unknown, options?: unknown): unknown {
    return asChain(sources.zip(ASYNC_EMPTY, iterables, options));
  }

  /**
   * Gives objects, with no prototype, of one item from each input, as the standard's
   * `Iterator.zipKeyed`.
   * @throws `TypeError` for a bad input or option, or, at the pull, for unequal lengths in strict
   * mode.
   * @example
   * await aiter.zipKeyed({ id: [1], name: ['a'] }).toArray(); // => [{ id: 1, name: 'a' }]
   */
  static zipKeyed<O extends { [K in keyof O]: object & AsyncSource }>(
    iterables: O,
    options?: ZipOptions,
  ): HAsyncIterator<AsyncItemsOf<O>>;
  static zipKeyed<O extends { [K in keyof O]: object & AsyncSource }, P = never>(
    iterables: O,
    options: ZipLongestOptions<{ [K in keyof O]?: P }>,
  ): HAsyncIterator<AsyncItemsOf<O, P | undefined>>;
  static zipKeyed(iterables: unknown, options?: unknown): unknown {
    return asChain(sources.zipKeyed(ASYNC_EMPTY, iterables, options));
  }

  /**
   * The same as `of`, for one value.
   * @example
   * await HAsyncIterator.single(1).toArray(); // => [1]
   */
  static single<T>(value: T): HAsyncIterator<Awaited<T>> {
    return HAsyncIterator.of(value);
  }

  /**
   * Reads all sources at once. Items come in the order in which they are ready.
   * @throws `TypeError` if an argument is not a source.
   * @example
   * await aiter.merge([1, 3], [2]).sorted().toArray(); // => [1, 2, 3]
   */
  static merge<O extends AsyncSource[]>(...sources: O): HAsyncIterator<AsyncItemOf<O[number]>> {
    return asChain(mergeStage<never, AsyncItemOf<O[number]>>(ASYNC_EMPTY, sources));
  }
}

// The types of the methods that `mixIn` adds below.
export interface HAsyncIterator<out T, TReturn, TNext>
  extends
    ConcatMethods<'async', T>,
    ControlMethods<'async', T>,
    GroupMethods<'async', T>,
    TransformMethods<'async', T>,
    SelectMethods<'async', T>,
    SliceMethods<'async', T>,
    FlattenMethods<'async', T>,
    InsertMethods<'async', T>,
    RepeatMethods<'async', T>,
    ChunkMethods<'async', T>,
    CombineMethods<'async', T>,
    CombinatoricsMethods<'async', T>,
    SetsMethods<'async', T>,
    OrderMethods<'async', T>,
    BranchMethods<'async', T>,
    SearchMethods<'async', T>,
    ReduceMethods<'async', T>,
    ExtremesMethods<'async', T>,
    CollectMethods<'async', T>,
    LookupMethods<'async', T>,
    ConcurrentMethods<T>,
    MergeMethods<T>,
    PaceMethods<T>,
    InterruptMethods<T>,
    StreamsMethods<T> {}

/** What `peekable()` gives. */
export interface PeekableAsyncIterator<T> extends HAsyncIterator<T> {
  /** Gives the result that the next call of `next()` will give. */
  peek(): Promise<IteratorResult<T, undefined>>;
}

type Forwarded = Promise<IteratorResult<unknown, undefined>>;

/** Stands in front of a foreign iterator, and keeps no state of its own. */
class Wrapper extends HAsyncIterator {
  declare [CURSOR]: AsyncReader;

  next(...args: unknown[]): Forwarded {
    return forwardAsync(this[CURSOR], 'next', args) as Forwarded;
  }

  override return(...args: unknown[]): Forwarded {
    return forwardAsync(this[CURSOR], 'return', args) as Forwarded;
  }

  override throw(...args: unknown[]): Forwarded {
    return forwardAsync(this[CURSOR], 'throw', args) as Forwarded;
  }
}

/** The items of a sync cursor are awaited. */
const asChain = <T>(cursor: Cursor): HAsyncIterator<T> =>
  chainOver<'async', T>(asAsyncCursor(cursor) as Cursor<T>);

const WrapperMaker = handleMaker(Wrapper);
/** @internal */
export const AsyncChainMaker = handleMaker(HAsyncIterator);
chainMakers.async = AsyncChainMaker;
mixIn(
  HAsyncIterator,
  [
    ConcatMethods,
    ControlMethods,
    GroupMethods,
    TransformMethods,
    SelectMethods,
    SliceMethods,
    FlattenMethods,
    InsertMethods,
    RepeatMethods,
    ChunkMethods,
    CombineMethods,
    CombinatoricsMethods,
    SetsMethods,
    OrderMethods,
    BranchMethods,
    SearchMethods,
    ReduceMethods,
    ExtremesMethods,
    CollectMethods,
    LookupMethods,
    ConcurrentMethods,
    MergeMethods,
    PaceMethods,
    InterruptMethods,
    StreamsMethods,
  ],
  forAsyncReceiver,
);
// A user's subclass has no cursor, and prints its own fields.
printByName(HAsyncIterator.prototype, (self) => CURSOR in self && 'HAsyncIterator');

/**
 * The same as `HAsyncIterator.from`. The sources are its properties.
 * @example
 * await aiter([1, 2]).concat(aiter.range(3, 5)).toArray(); // => [1, 2, 3, 4]
 */
export const aiter = withSources(HAsyncIterator);
