/// <reference lib="esnext.disposable" preserve="true" />
// First, so that in a bundle the loop's copies do not part code that compresses well together.
import type { Cursor } from './protocol/cursor.js';
import { Reader } from './protocol/reader.js';
import { printByName } from './platform/console.js';
import { forward } from './engine/forward.js';
import { CURSOR, handleMaker, PlainIterator } from './engine/handle.js';
import { openSync } from './engine/open.js';
import { EMPTY } from './engine/stages.js';
import { enableFusedLoops } from './engine/sync/run.js';
import { chainMakers, chainOver } from './faces/method.js';
import { mixIn, withSources } from './faces/mix-in.js';
import { BranchMethods } from './operators/branch.js';
import { ChunkMethods } from './operators/chunk.js';
import { CollectMethods } from './operators/collect.js';
import { CombinatoricsMethods } from './operators/combinatorics.js';
import { CombineMethods } from './operators/combine.js';
import { ConcatMethods } from './operators/concat.js';
import { ControlMethods, SyncOnlyMethods } from './operators/control.js';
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
import { AsyncChainMaker } from './h-async-iterator.js';
import type {
  EntryOf,
  ItemOf,
  ItemsOf,
  RangeStep,
  Source,
  ZipLongestOptions,
  ZipOptions,
} from './types.js';
import * as sources from './sources/index.js';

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

const Base = PlainIterator as unknown as new <T, TReturn, TNext>() => Protocol<T, TReturn, TNext>;

/**
 * An iterator with the standard helpers and many more. Get one from `iter`, or extend
 * the class and define `next`.
 * @example
 * class Ones extends HIterator<number> {
 *   next(): IteratorResult<number> {
 *     return { done: false, value: 1 };
 *   }
 * }
 * new Ones().take(3).sum(); // => 3
 */
export abstract class HIterator<out T = unknown, TReturn = undefined, TNext = unknown> extends Base<
  T,
  TReturn,
  TNext
> {
  constructor() {
    super();
    if (new.target === HIterator)
      throw new TypeError('HIterator is abstract: use iter(), or extend it');
  }

  abstract override next(...[value]: [] | [TNext]): IteratorResult<T, TReturn>;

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
    return cursor instanceof Reader ? new WrapperMaker(cursor) : asChain(cursor);
  }

  /**
   * Gives no items.
   * @example
   * iter.empty().toArray(); // => []
   */
  static empty<T = never>(): HIterator<T> {
    return HIterator.of();
  }

  /**
   * Gives its arguments.
   * @example
   * iter.of(1, 2).toArray(); // => [1, 2]
   */
  static of<T>(...values: T[]): HIterator<T> {
    return asChain(sources.of(values));
  }

  /**
   * Gives `start + i * step` for i from 0, up to `end`, which is left out unless `inclusive`.
   * Descends if `end < start`. One argument is the end; with none it is endless. A step that points
   * away gives nothing.
   * @throws `TypeError` or `RangeError` for mixed numbers and bigints, `NaN`, an infinite start, or
   * a zero or infinite step.
   * @example
   * iter.range(0, 10, 4).toArray(); // => [0, 4, 8]
   */
  static range(end?: number): HIterator<number>;
  static range(end: bigint): HIterator<bigint>;
  static range(start: number, end: number, step?: RangeStep<number>): HIterator<number>;
  static range(start: bigint, end: bigint | number, step?: RangeStep<bigint>): HIterator<bigint>;
  static range(start?: unknown, end?: unknown, step?: unknown): unknown {
    return asChain(sources.range(start, end, step));
  }

  /**
   * Counts without end, from `start` (0) by `increment` (1).
   * @throws `TypeError` or `RangeError` unless both are finite numbers, or both bigints.
   * @example
   * iter.count({ start: 5 }).take(2).toArray(); // => [5, 6]
   */
  static count(options?: { start?: number; increment?: number }): HIterator<number>;
  static count(options: { start?: bigint; increment?: bigint }): HIterator<bigint>;
  static count(options?: unknown): unknown {
    return asChain(sources.count(options));
  }

  /**
   * Gives one value `times` times, by default without end.
   * @throws `RangeError` if `times` is negative or `NaN`.
   * @example
   * iter.repeat('a', 2).toArray(); // => ['a', 'a']
   */
  static repeat<T>(value: T, times?: number | bigint): HIterator<T> {
    return asChain(sources.repeat(value, times));
  }

  /**
   * Gives `seed`, `next(seed)`, `next(next(seed))`, without end.
   * @throws `TypeError` if `next` is not a function.
   * @example
   * iter.iterate(3, (n) => n * 2).take(2).toArray(); // => [3, 6]
   */
  static iterate<T>(seed: T, next: (value: T, index: number) => T): HIterator<T> {
    return asChain(sources.iterate(sources.repeat(seed), next));
  }

  /**
   * Gives an object's own enumerable entries, symbols included.
   * @throws `TypeError` if `object` is not an object.
   * @example
   * iter.entries({ a: 1 }).toArray(); // => [['a', 1]]
   */
  static entries<O extends object>(object: O): HIterator<EntryOf<O>> {
    return asChain(sources.entries(object));
  }

  /**
   * Gives the results of `rng`, by default `Math.random`, without end.
   * @throws `TypeError` if `rng` is not a function.
   * @example
   * iter.random(() => 0.5).take(2).toArray(); // => [0.5, 0.5]
   */
  static random(rng?: () => number): HIterator<number> {
    return asChain(sources.random(rng));
  }

  /**
   * Gives fresh chunks of `bufferSize` (1024) bytes from Web Crypto, without end.
   * @throws `TypeError` or `RangeError` unless `bufferSize` is an integer from 1 up.
   * @example
   * iter.randomBytes({ bufferSize: 8 }).take(2).map((bytes) => bytes.length).toArray();
   * // => [8, 8]
   */
  static randomBytes(options?: { bufferSize?: number }): HIterator<Uint8Array> {
    return asChain(sources.randomBytes(options));
  }

  /**
   * Gives the items of each iterable in turn, as the standard's `Iterator.concat`: one that is
   * never reached is neither opened nor closed.
   * @throws `TypeError` if an argument is not an iterable object.
   * @example
   * iter.concat([1], [2, 3]).toArray(); // => [1, 2, 3]
   */
  static concat<O extends (object & Iterable<unknown>)[]>(
    ...iterables: O
  ): HIterator<ItemOf<O[number]>> {
    return asChain(sources.concat<ItemOf<O[number]>>(EMPTY, iterables));
  }

  /**
   * Gives arrays of one item from each input, as the standard's `Iterator.zip`.
   * @throws `TypeError` for a bad input or option, or, at the pull, for unequal lengths in strict
   * mode.
   * @example
   * iter.zip([[1, 2], ['a']], { mode: 'longest' }).toArray(); // => [[1, 'a'], [2, undefined]]
   */
  static zip<O extends readonly (object & (Iterable<unknown> | Iterator<unknown>))[] | []>(
    iterables: O,
    options?: ZipOptions,
  ): HIterator<ItemsOf<O>>;
  static zip<
    O extends readonly (object & (Iterable<unknown> | Iterator<unknown>))[] | [],
    P = never,
  >(iterables: O, options: ZipLongestOptions<Iterable<P>>): HIterator<ItemsOf<O, P | undefined>>;
  static zip<O extends object & (Iterable<unknown> | Iterator<unknown>)>(
    iterables: Iterable<O>,
    options?: ZipOptions,
  ): HIterator<ItemOf<O>[]>;
  static zip<O extends object & (Iterable<unknown> | Iterator<unknown>), P = never>(
    iterables: Iterable<O>,
    options: ZipOptions | ZipLongestOptions<Iterable<P>>,
  ): HIterator<(ItemOf<O> | P | undefined)[]>;
  static zip(iterables: unknown, options?: unknown): unknown {
    return asChain(sources.zip(EMPTY, iterables, options));
  }

  /**
   * Gives objects, with no prototype, of one item from each input, as the standard's
   * `Iterator.zipKeyed`.
   * @throws `TypeError` for a bad input or option, or, at the pull, for unequal lengths in strict
   * mode.
   * @example
   * iter.zipKeyed({ id: [1], name: ['a'] }).toArray(); // => [{ id: 1, name: 'a' }]
   */
  static zipKeyed<O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) }>(
    iterables: O,
    options?: ZipOptions,
  ): HIterator<ItemsOf<O>>;
  static zipKeyed<
    O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) },
    P = never,
  >(
    iterables: O,
    options: ZipLongestOptions<{ [K in keyof O]?: P }>,
  ): HIterator<ItemsOf<O, P | undefined>>;
  static zipKeyed(iterables: unknown, options?: unknown): unknown {
    return asChain(sources.zipKeyed(EMPTY, iterables, options));
  }

  /**
   * The same as `of`, for one value.
   * @example
   * HIterator.single(1).toArray(); // => [1]
   */
  static single<T>(value: T): HIterator<T> {
    return HIterator.of(value);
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
    OrderMethods<'sync', T>,
    BranchMethods<'sync', T>,
    SearchMethods<'sync', T>,
    ReduceMethods<'sync', T>,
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

/** Stands in front of a foreign iterator, and keeps no state of its own. */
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

const asChain = chainOver as <T>(cursor: Cursor<T>) => HIterator<T>;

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
  OrderMethods,
  BranchMethods,
  SearchMethods,
  ReduceMethods,
  ExtremesMethods,
  CollectMethods,
  LookupMethods,
  SyncOnlyMethods,
]);
// A user's subclass has no cursor, and prints its own fields.
printByName(HIterator.prototype, (self) => CURSOR in self && 'HIterator');

/**
 * The same as `HIterator.from`. The sources are its properties.
 * @example
 * iter([1, 2]).concat(iter.range(3, 5)).toArray(); // => [1, 2, 3, 4]
 */
export const iter = withSources(HIterator);
