/// <reference lib="esnext.disposable" preserve="true" />
import { AsyncReader } from './protocol/async-reader.js';
import { printByName } from './platform/console.js';
import { forwardAsync } from './engine/forward.js';
import { adoptSource } from './engine/given-source.js';
import { CURSOR, handleMaker, isOfSubclass, PlainAsyncIterator } from './engine/handle.js';
import { openAsync } from './engine/open.js';
import type { AbstractNext } from './faces/method-types.js';
import { chainMakers, chainOver } from './faces/method.js';
import { forAsyncReceiver, mixIn, withSources } from './faces/mix-in.js';
import { ConcurrentMethods } from './operators/async/concurrent.js';
import { InterruptMethods } from './operators/async/interrupt.js';
import { MergeMethods } from './operators/async/merge.js';
import { NewestMethods } from './operators/async/newest.js';
import { PaceMethods } from './operators/async/pace.js';
import { StreamsMethods } from './operators/async/streams.js';
import { BranchMethods } from './operators/branch.js';
import { ChunkMethods } from './operators/chunk.js';
import { CollectMethods } from './operators/collect.js';
import { CombinatoricsMethods } from './operators/combinatorics.js';
import { CombineMethods } from './operators/combine.js';
import { CompareMethods } from './operators/compare.js';
import { ConcatMethods } from './operators/concat.js';
import { ControlMethods } from './operators/control.js';
import { ExtremesMethods } from './operators/extremes.js';
import { FlattenMethods } from './operators/flatten.js';
import { GatherMethods } from './operators/gather.js';
import { GroupMethods } from './operators/group.js';
import { InsertMethods } from './operators/insert.js';
import { JoinByKeyMethods } from './operators/join-by-key.js';
import { LookupMethods } from './operators/lookup.js';
import { OrderMethods } from './operators/order.js';
import { RandomMethods } from './operators/random.js';
import { ReduceMethods } from './operators/reduce.js';
import { RepeatMethods } from './operators/repeat.js';
import { SearchMethods } from './operators/search.js';
import { SelectMethods } from './operators/select.js';
import { SetsMethods } from './operators/sets.js';
import { SliceMethods } from './operators/slice.js';
import { TransformMethods } from './operators/transform.js';
import { WalkMethods } from './operators/walk.js';
import { ShareMethods } from './operators/async/share.js';
import { QuantilesMethods } from './operators/quantiles.js';
import { GeneratedSources } from './sources/generated.js';
import { AsyncJoinedSources, JoinedSources } from './sources/joined.js';
import { PolledSources } from './sources/polled.js';
import { PushedSources } from './sources/pushed.js';
import type { AsyncItemOf, AsyncSource, Awaitable } from './types.js';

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

type AsyncStatics = GeneratedSources<'async'> &
  JoinedSources<'async'> &
  AsyncJoinedSources &
  PushedSources &
  PolledSources;

const AsyncBase = PlainAsyncIterator as unknown as (new <T, TReturn, TNext>() => AsyncProtocol<
  T,
  TReturn,
  TNext
> &
  AbstractNext<TNext, Promise<IteratorResult<T, TReturn>>>) &
  AsyncStatics;

/**
 * An async iterator with the proposed helpers and many more. Get one from `aiter`, or extend
 * the class, and define `next` or hand a source to the constructor.
 * Callbacks may be async, and consumers reject on a bad argument.
 * @example
 * class Ones extends HAsyncIterator<number> {
 *   async next(): Promise<IteratorResult<number>> {
 *     return { done: false, value: 1 };
 *   }
 * }
 * await new Ones().take(3).sum(); // => 3
 */
export class HAsyncIterator<
  out T = unknown,
  TReturn = undefined,
  TNext = unknown,
> extends AsyncBase<T, TReturn, TNext> {
  /**
   * Reads `source`, which may be anything that `aiter` takes. A subclass that defines `next`
   * leaves it alone.
   * @throws `TypeError` if `source` is not a source. A subclass may throw that only at its first use.
   */
  constructor(source?: AsyncSource<T>) {
    super();
    adoptSource(this, new.target, HAsyncIterator, source);
  }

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
    return cursor instanceof AsyncReader ? new AsyncWrapperMaker(cursor) : chainOver(cursor);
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
    JoinByKeyMethods<'async', T>,
    GatherMethods<'async', T>,
    OrderMethods<'async', T>,
    BranchMethods<'async', T>,
    SearchMethods<'async', T>,
    WalkMethods<'async', T>,
    RandomMethods<'async', T>,
    CompareMethods<'async', T>,
    ReduceMethods<'async', T>,
    QuantilesMethods<'async', T>,
    ExtremesMethods<'async', T>,
    CollectMethods<'async', T>,
    LookupMethods<'async', T>,
    ConcurrentMethods<T>,
    MergeMethods<T>,
    PaceMethods<T>,
    NewestMethods<T>,
    ShareMethods<T>,
    InterruptMethods<T>,
    StreamsMethods<T> {}

/** What `peekable()` gives. */
export interface PeekableAsyncIterator<T> extends HAsyncIterator<T> {
  /** Gives the result that the next call of `next()` will give. */
  peek(): Promise<IteratorResult<T, undefined>>;
}

type Forwarded = Promise<IteratorResult<unknown, undefined>>;

/** Wraps a foreign iterator, and keeps no state of its own. */
class AsyncWrapper extends HAsyncIterator {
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

const AsyncWrapperMaker = handleMaker(AsyncWrapper);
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
    JoinByKeyMethods,
    GatherMethods,
    OrderMethods,
    BranchMethods,
    SearchMethods,
    WalkMethods,
    RandomMethods,
    CompareMethods,
    ReduceMethods,
    QuantilesMethods,
    ExtremesMethods,
    CollectMethods,
    LookupMethods,
    ConcurrentMethods,
    MergeMethods,
    PaceMethods,
    NewestMethods,
    ShareMethods,
    InterruptMethods,
    StreamsMethods,
  ],
  forAsyncReceiver,
);
// A user's subclass prints its own name and fields.
printByName(HAsyncIterator.prototype, (self) => !isOfSubclass(self) && 'HAsyncIterator');

/** The type of `aiter`. */
export type Aiter = typeof HAsyncIterator.from & AsyncStatics;

/**
 * The same as `HAsyncIterator.from`. The sources are its properties.
 * A chain can be read only once: for several readers, use `tee` or `share`.
 * @example
 * await aiter([1, 2]).concat(aiter.range(3, 5)).toArray(); // => [1, 2, 3, 4]
 */
export const aiter = withSources(HAsyncIterator, 'async', [
  GeneratedSources,
  JoinedSources,
  AsyncJoinedSources,
  PushedSources,
  PolledSources,
]) as Aiter;
