declare global {
  /* Empty, so that the types compile with neither the DOM's declarations nor Node's, and merge with either. */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface AbortSignal {}
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
  interface ReadableStream<R> {}
}

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/** Which kind a chain is. */
export type Mode = 'sync' | 'async';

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

/** An object with no prototype. Where the keys are a fixed set, some may be missing. */
export type Dictionary<K, V> = string extends K
  ? Record<K & PropertyKey, V>
  : Record<never, V> extends Record<K & PropertyKey, unknown>
    ? Record<K & PropertyKey, V>
    : Partial<Record<K & PropertyKey, V>>;

/** Negative if `a` comes first, positive if `b` does, zero if they are equal. Never async. */
export type Comparator<T> = (a: T, b: T) => number;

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
