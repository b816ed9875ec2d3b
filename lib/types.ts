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
  : number extends K
    ? Record<K & PropertyKey, V>
    : Partial<Record<K & PropertyKey, V>>;

/** Negative if `a` comes first, positive if `b` does, zero if they are equal. Never async. */
export type Comparator<T> = (a: T, b: T) => number;

/** How a set operation matches items: by a hashed key, or by comparing each pair. */
export type MatchBy<T, O> =
  { key: (value: T | O, index: number) => unknown } | ((value: T, other: O) => unknown);

/** What to store when a key comes again. Without `merge` the last value wins. */
export interface MergeOptions<K, V, Result = V> {
  merge?(old: V, value: V, key: K): Result;
}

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

/** The options of `mapConcurrent`. */
export interface ConcurrencyOptions {
  /** The most calls that run at once. */
  concurrency: number;
  /** Whether results keep the order of the source. The default is true. */
  ordered?: boolean;
  /** How many more items may be pulled and not yet delivered. The default is `concurrency`. */
  buffer?: number;
}

/** The options of `lines`. */
export interface LinesOptions {
  /** A `TextDecoder` label, for bytes with no byte order mark. The default is UTF-8. */
  encoding?: string;
  /** The most characters in one line. The default is 64 Mi. */
  maxLength?: number;
}

/** What `lines` reads. */
export type TextChunk = string | ArrayBufferView | ArrayBuffer;
