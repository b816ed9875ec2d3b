declare global {
  /* Empty, so that the types compile with neither the DOM's declarations nor Node's, and merge with either. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
  interface ReadableStream<R> {}
}

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/** What `iter` takes: an iterable, a bare iterator, an array-like or a generator function. */
export type Source<T = unknown> =
  | Iterable<T, unknown, never>
  | Iterator<T, unknown, never>
  | ArrayLike<T>
  | (() => Iterator<T, unknown, never>);

/** The part of a web `ReadableStream` by which its items are known. */
export interface StreamOf<T> {
  getReader(): { read(): Promise<{ done: false; value: T } | { done: true }> };
  pipeThrough: unknown;
}

/** A minipass stream. It is iterable too, but is read as async wherever the source decides. */
export type MinipassLike = AsyncIterable<unknown> & { pipe: unknown; promise: unknown };

/** The sources that only `aiter` takes, promises aside. */
export type AsyncOnlySource<T = unknown> =
  | AsyncIterable<T, unknown, never>
  | AsyncIterator<T, unknown, never>
  | StreamOf<T>
  | (() => AsyncIterator<T, unknown, never>);

/** What `aiter` takes: any sync or async source, a Node or web stream, or a promise of one of those. */
export type AsyncSource<T = unknown> = Awaitable<Source<Awaitable<T>> | AsyncOnlySource<T>>;

/** The type of the items of a sync source. */
export type ItemOf<S> =
  S extends Iterable<infer T, unknown, never>
    ? T
    : S extends Iterator<infer T, unknown, never>
      ? T
      : S extends () => Iterator<infer T, unknown, never>
        ? T
        : S extends ArrayLike<infer T>
          ? T
          : never;

/** The type of the items of any source, read as async: those of a sync source are awaited. */
export type AsyncItemOf<S> =
  S extends AsyncIterable<infer T, unknown, never>
    ? T
    : S extends AsyncIterator<infer T, unknown, never>
      ? T
      : S extends ReadableStream<infer T> & StreamOf<unknown>
        ? T
        : S extends () => AsyncIterator<infer T, unknown, never>
          ? T
          : S extends PromiseLike<infer Promised>
            ? AsyncItemOf<Promised>
            : Awaited<ItemOf<S>>;

/** One item from each source. `Pad` stands in for a source that has ended. */
export type ItemsOf<S, Pad = never> = { -readonly [K in keyof S]: ItemOf<S[K]> | Pad };

/** As `ItemsOf`, for sources read as async. */
export type AsyncItemsOf<S, Pad = never> = { -readonly [K in keyof S]: AsyncItemOf<S[K]> | Pad };

/** The row `Items`, in which an input that has ended has its entry of `Padding`, or else `undefined`. */
export type Padded<Items, Padding> = {
  [K in keyof Items]:
    | Items[K]
    | (K extends keyof Padding
        ? number extends K
          ? Padding[K] | undefined
          : Padding[K]
        : Padding extends readonly unknown[]
          ? number extends Padding['length']
            ? Padding[number] | undefined
            : undefined
          : undefined);
};

/** What `flatMap` makes of a mapper's result. */
export type Spread<R> = R extends string
  ? R
  : R extends Iterable<unknown> | Iterator<unknown>
    ? ItemOf<R>
    : R;

/** As `Spread`, on the async side. */
export type AsyncSpread<R> = R extends string
  ? R
  : R extends
        | Iterable<unknown>
        | Iterator<unknown>
        | AsyncIterable<unknown>
        | AsyncIterator<unknown>
        | StreamOf<unknown>
    ? AsyncItemOf<R>
    : R;

/**
 * The leaves of `T`, `Depth` levels down. Where the depth is not a literal, all the way down.
 * A type that nests without end is followed for 20 levels.
 */
export type Flat<
  T,
  Depth extends number,
  Nest = Iterable<unknown>,
  Levels extends unknown[] = [],
> = Levels['length'] extends (number extends Depth ? never : Depth)
  ? T
  : T extends string
    ? T
    : T extends Nest
      ? Levels['length'] extends 20
        ? never
        : Flat<
            AsyncIterable<unknown> extends Nest ? AsyncItemOf<T> : ItemOf<T>,
            Depth,
            Nest,
            [...Levels, 0]
          >
      : T;

/** As `Flat`, on the async side. */
export type AsyncFlat<T, Depth extends number> = Flat<
  T,
  Depth,
  Iterable<unknown> | AsyncIterable<unknown> | StreamOf<unknown>
>;

/** One array for each position of the rows `T`. */
export type Columns<T> = [T] extends [readonly unknown[]]
  ? { -readonly [K in keyof T]: T[K][] }
  : ItemOf<T>[][];

/** A key and a value. */
export type Entry<K = unknown, V = unknown> = readonly [K, V] | readonly (K | V)[];

/** The key type of the entries `T`. */
export type KeyOf<T> = T extends readonly unknown[] ? T[0] : never;

/** The value type of the entries `T`. */
export type ValueOf<T> = T extends readonly unknown[] ? T[1] : never;

/** The own entries of `O`. A numeric key comes as a string. */
export type EntryOf<O> = { [K in keyof O]-?: [K extends number ? `${K}` : K, O[K]] }[keyof O];

/** An object with no prototype. Where the keys are a fixed set, some may be missing. */
export type Dictionary<K, V> = string extends K
  ? Record<K & PropertyKey, V>
  : Record<never, V> extends Record<K & PropertyKey, unknown>
    ? Record<K & PropertyKey, V>
    : Partial<Record<K & PropertyKey, V>>;

/** Negative if `a` comes first, positive if `b` does, zero if they are equal. Never async. */
export type Comparator<T> = (a: T, b: T) => number;

/** The options of `sortedBy`, for keys of type `K`. For an array key, each may have an entry for each position. */
export interface SortOptions<K> {
  /** Whether the greatest key comes first. */
  descending?: boolean | readonly (boolean | undefined)[];
  /** Orders two keys, neither of which is missing. */
  compare?: NoInfer<KeyComparator<K> | KeyComparators<NonNullable<K>>>;
}

/** Typed as a method, because TypeScript checks the options once before it knows the type of the key. */
type KeyComparator<K> = { compare(a: NonNullable<K>, b: NonNullable<K>): number }['compare'];

type KeyComparators<K> = [K] extends [readonly unknown[]]
  ? { readonly [At in keyof K]?: KeyComparator<K[At]> | undefined }
  : readonly (KeyComparator<unknown> | undefined)[];

/** How a set operation matches items: by a hashed key, or by comparing each pair. */
export type MatchBy<T, O> =
  { key: (value: T | O, index: number) => unknown } | ((value: T, other: O) => unknown);

/** What to store when a key comes again. Without `merge` the last value wins. */
export interface MergeOptions<K, V, Result = V> {
  merge?(old: V, value: V, key: K): Result;
}

/** What `gather` hands to its function. */
export interface GatherTools {
  /** Lets the present step's outputs go out, and then closes the source. `end` is not called. */
  readonly stop: () => void;
}

/** One iteration of an operator that `gather` makes. */
export interface Gatherer<T, U> {
  step(value: T, index: number): (Iterable<U> & object) | null | void;
  end?(): (Iterable<U> & object) | null | void;
}

/** As `Gatherer`, for an async source. */
export interface AsyncGatherer<T, U> {
  step(
    value: T,
    index: number,
  ): Awaitable<(Iterable<Awaitable<U>> & object) | AsyncIterable<U> | null | void>;
  end?(): Awaitable<(Iterable<Awaitable<U>> & object) | AsyncIterable<U> | null | void>;
}

/** Which items of `joinBy` go out without a match: none, the receiver's, or those of both sides. */
export type JoinKind = 'inner' | 'left' | 'full';

/** The options of `joinBy`, with a key for each side. */
export interface JoinOptions<T, O, Kind extends JoinKind = JoinKind> {
  key: (value: T, index: number) => unknown;
  otherKey: (value: O, index: number) => unknown;
  kind?: Kind;
}

/** A pair that `joinBy` gives. */
export type Joined<T, O, Kind extends JoinKind> = Kind extends 'inner'
  ? [T, O]
  : Kind extends 'left'
    ? [T, O | undefined]
    : [T, O | undefined] | [undefined, O];

/** The options of `walk`. */
export interface WalkOptions<T> {
  /** The default, `'depth'`, gives a parent just before its children. */
  order?: 'depth' | 'breadth';
  /** An item whose key was seen is passed over, with its descendants. */
  key?: (value: T, index: number) => unknown;
}

/** The sizes for which a group of items is typed as a tuple. */
export type SmallSize = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** `Size` items. */
export type Tuple<T, Size extends SmallSize> = number extends Size
  ? T[]
  : {
      1: [T];
      2: [T, T];
      3: [T, T, T];
      4: [T, T, T, T];
      5: [T, T, T, T, T];
      6: [T, T, T, T, T, T];
      7: [T, T, T, T, T, T, T];
      8: [T, T, T, T, T, T, T, T];
    }[Size];

/** Takes items one by one, and then holds the result. */
export interface Collector<T, R> {
  collect(item: T): unknown;
  result: R;
}

/** The third argument of `range`. */
export type RangeStep<N> = N | { step?: N; inclusive?: boolean };

/** The options of the static `zip` and `zipKeyed` that never pad. */
export interface ZipOptions {
  mode?: 'shortest' | 'strict';
}

/** The options of the static `zip` and `zipKeyed` that pad the inputs that have ended. */
export interface ZipLongestOptions<Padding> {
  mode: 'longest';
  padding?: Padding;
}

/** What a call gets beside its arguments. */
export interface CallContext {
  /** Aborts when the call's result is no longer wanted. */
  signal: AbortSignal;
  /** Counts from 1. */
  attempt: number;
}
