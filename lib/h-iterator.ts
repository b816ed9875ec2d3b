/// <reference lib="esnext.disposable" preserve="true" />

import { Reader } from './protocol/reader.js';
import { printByName } from './platform/console.js';
import { forward } from './engine/forward.js';
import { adoptSource } from './engine/given-source.js';
import { CURSOR, handleMaker, isOfSubclass, PlainIterator } from './engine/handle.js';
import { openSync } from './engine/open.js';
import { enableFusedLoops } from './engine/sync/run.js';
import type { AbstractNext } from './faces/method-types.js';
import { chainMakers, chainOver } from './faces/method.js';
import { mixIn, withSources } from './faces/mix-in.js';
import { BranchMethods } from './operators/branch.js';
import { ChunkMethods } from './operators/chunk.js';
import { CollectMethods } from './operators/collect.js';
import { CombinatoricsMethods } from './operators/combinatorics.js';
import { CombineMethods } from './operators/combine.js';
import { CompareMethods } from './operators/compare.js';
import { ConcatMethods } from './operators/concat.js';
import { ControlMethods, SyncOnlyMethods } from './operators/control.js';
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
import { QuantilesMethods } from './operators/quantiles.js';
import { GeneratedSources } from './sources/generated.js';
import { JoinedSources } from './sources/joined.js';
import { AsyncChainMaker, type HAsyncIterator } from './h-async-iterator.js';
import type { ItemOf, Source } from './types.js';

/** What the class inherits from the engine. */
interface Protocol<T, TReturn, TNext> {
  next(...[value]: [] | [TNext]): IteratorResult<T, TReturn>;
  /** Ends the iteration and closes the source. A subclass that holds a resource overrides this. */
  return(value?: TReturn): IteratorResult<T, TReturn>;
  /** The wrapper that `iter` gives passes this on to its source. An adapter has no such method. */
  throw?(error?: unknown): IteratorResult<T, TReturn>;
  [Symbol.iterator](): this;
  /** Calls `return()`, so that `using` closes the iterator. */
  [Symbol.dispose](): void;
}

type Statics = GeneratedSources<'sync'> & JoinedSources<'sync'>;

const Base = PlainIterator as unknown as (new <T, TReturn, TNext>() => Protocol<T, TReturn, TNext> &
  AbstractNext<TNext, IteratorResult<T, TReturn>>) &
  Statics;

/**
 * An iterator with the standard helpers and many more. Get one from `iter`, or extend
 * the class, and define `next` or hand a source to the constructor.
 * @example
 * class Ones extends HIterator<number> {
 *   next(): IteratorResult<number> {
 *     return { done: false, value: 1 };
 *   }
 * }
 * new Ones().take(3).sum(); // => 3
 */
export class HIterator<out T = unknown, TReturn = undefined, TNext = unknown> extends Base<
  T,
  TReturn,
  TNext
> {
  /**
   * Reads `source`, which may be anything that `iter` takes. A subclass that defines `next`
   * leaves it alone.
   * @throws `TypeError` if `source` is not a source. A subclass may throw that only at its first use.
   */
  constructor(source?: Source<T>) {
    super();
    adoptSource(this, new.target, HIterator, source);
  }

  get [Symbol.toStringTag](): string {
    return 'HIterator';
  }

  /**
   * Starts a chain from an iterable, a bare iterator, an array-like or a generator function. An
   * `HIterator` is returned as it is.
   * @throws `TypeError` for anything else. An async source needs `aiter`.
   * @example
   * HIterator.from('ab').toArray(); // => ['a', 'b']
   */
  static from<I extends HIterator<unknown, unknown, never>>(
    source: I,
  ): unknown extends I ? HIterator<I> : I;
  static from<T, TReturn, TNext>(
    source: Generator<T, TReturn, TNext> | (() => Generator<T, TReturn, TNext>),
  ): HIterator<T, TReturn, TNext>;
  static from<T>(source: Source<T>): HIterator<T>;
  static from<S extends Source>(source: S): HIterator<ItemOf<S>>;
  static from(source: unknown): unknown {
    if (source instanceof HIterator) return source;
    const cursor = openSync('iter: source', source);
    return cursor instanceof Reader ? new WrapperMaker(cursor) : chainOver(cursor);
  }

  /**
   * The same as `HIterator.from(source).toAsync()`.
   * @example
   * await HIterator.toAsyncIterator([1, 2]).toArray(); // => [1, 2]
   */
  static toAsyncIterator<T>(source: Source<T>): HAsyncIterator<Awaited<T>> {
    return HIterator.prototype.toAsync.call(HIterator.from(source)) as HAsyncIterator<Awaited<T>>;
  }
}

// The types of the methods that `mixIn` adds below.
export interface HIterator<out T, TReturn, TNext>
  extends
    ConcatMethods<'sync', T>,
    ControlMethods<'sync', T>,
    GroupMethods<'sync', T>,
    TransformMethods<'sync', T>,
    SelectMethods<'sync', T>,
    SliceMethods<'sync', T>,
    FlattenMethods<'sync', T>,
    InsertMethods<'sync', T>,
    RepeatMethods<'sync', T>,
    ChunkMethods<'sync', T>,
    CombineMethods<'sync', T>,
    CombinatoricsMethods<'sync', T>,
    SetsMethods<'sync', T>,
    JoinByKeyMethods<'sync', T>,
    GatherMethods<'sync', T>,
    OrderMethods<'sync', T>,
    BranchMethods<'sync', T>,
    SearchMethods<'sync', T>,
    WalkMethods<'sync', T>,
    RandomMethods<'sync', T>,
    CompareMethods<'sync', T>,
    ReduceMethods<'sync', T>,
    QuantilesMethods<'sync', T>,
    ExtremesMethods<'sync', T>,
    CollectMethods<'sync', T>,
    LookupMethods<'sync', T>,
    SyncOnlyMethods<T> {}

/** What `peekable()` gives. */
export interface PeekableIterator<T> extends HIterator<T> {
  /** Gives the result that the next call of `next()` will give. */
  peek(): IteratorResult<T, undefined>;
}

type Forwarded = IteratorResult<unknown, undefined>;

/** Wraps a foreign iterator, and keeps no state of its own. */
class Wrapper extends HIterator {
  declare [CURSOR]: Reader;

  next(...args: unknown[]): Forwarded {
    return forward(this[CURSOR], 'next', args) as Forwarded;
  }

  override return(...args: unknown[]): Forwarded {
    return forward(this[CURSOR], 'return', args) as Forwarded;
  }

  override throw(...args: unknown[]): Forwarded {
    return forward(this[CURSOR], 'throw', args) as Forwarded;
  }
}

const WrapperMaker = handleMaker(Wrapper);
chainMakers.sync = handleMaker(HIterator);
chainMakers.async = AsyncChainMaker; // for `toAsync`
enableFusedLoops();
mixIn(HIterator, [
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
  SyncOnlyMethods,
]);
// A user's subclass prints its own name and fields.
printByName(HIterator.prototype, (self) => !isOfSubclass(self) && 'HIterator');

/** The type of `iter`. */
export type Iter = typeof HIterator.from & Statics;

/**
 * The same as `HIterator.from`. The sources are its properties.
 * A chain can be read only once: to read it again, keep `toArray()` or use `hiterator/fn`.
 * @example
 * iter([1, 2]).concat(iter.range(3, 5)).toArray(); // => [1, 2, 3, 4]
 */
export const iter = withSources(HIterator, 'sync', [GeneratedSources, JoinedSources]) as Iter;
