import type {
  AsyncItemOf,
  AsyncOnlySource,
  AsyncSource,
  ItemOf,
  MinipassLike,
  SmallSize,
  Source,
  Tuple,
} from '../types.js';

/*
 * Each operator has a type parameter `S` for its source. Inside `pipe`, TypeScript infers it from
 * the step before, which is what types the callbacks. Outside it stays `never`, and the operator
 * is a generic function that waits for its source. Where a `Step` is expected, `S` is any source
 * of its items: that types the callbacks too, and the operator still waits.
 */

/** A sync or async source of `T`. */
export type AnySource<T = unknown> = Source<T> | AsyncOnlySource<T> | PromiseLike<AsyncSource<T>>;

/** `Sync` for a sync source, `Async` for an async one. */
export type Follow<S, Sync, Async> = S extends Source
  ? S extends MinipassLike
    ? Async
    : Sync
  : Async;

/** The type of the items of `S`. */
export type Item<S> = S extends Source ? ItemOf<S> : AsyncItemOf<S>;

/** The items of `S` inside `pipe`; outside, `T`. */
export type ItemOr<S, T> = [S] extends [never] ? T : Item<S>;

/** An iterable of `T` that is async if `S` is. */
export type Sequence<S, T> = Follow<S, Iterable<T, undefined>, AsyncIterable<T, undefined>>;

/** `T`, or a promise of it if `S` is async. */
export type Outcome<S, T> = Follow<S, T, Promise<T>>;

/** Whether `S` stands for every kind of source, as it does where a `Step` is expected. */
type IsOpen<S> = [Iterable<never> | AsyncIterable<never> | PromiseLike<never>] extends [S]
  ? true
  : false;

/** A step from `S` to `R`. If `S` is open, the result follows the source. */
export type StepOn<S, R> = IsOpen<S> extends true ? Flowing<S, R> : (source: S) => R;

/** `Known` if the place of a call has given its source `S`, and otherwise `X`. */
type IfGiven<S, Known, X> = [S] extends [never] ? X : IsOpen<S> extends true ? X : Known;

type IfAny<T, Then, Else> = 0 extends 1 & T ? Then : Else;

/** `any`, written so that `S` is still inferred from it. */
type AnyFor<S> = [S] extends [unknown] ? Untyped : S;

/** An operator on sources of `T`, with one result for sync sources and one for async ones. */
export type Operator<S, T, Sync, Async> = {
  // Neither a conditional type nor an interface: TypeScript checks a generic call in its turn among
  // the steps of a `pipe` only if it returns an anonymous callable type.
  // `Erased` is `never` in a call, and `any` where TypeScript compares two operators or checks a
  // cast. It then erases `X` too, so neither the source nor the kind of result causes a mismatch.
  <X extends AnySource<T>, Erased = never>(
    source: IfGiven<S, IfAny<Erased, AnyFor<S>, S & NoInfer<AnySource<T>>>, X>,
  ): Follow<IfGiven<S, S, X>, Sync, Async> | IfAny<Erased, NoInfer<Sync | Async>, never>;
  // It is here for the same reason as in `Step`. `Required` makes TypeScript compare two operators
  // by their signatures and not by their `S`, so that a stored one fits where the source is known.
  readonly length: Required<S> extends unknown ? number : number;
};

/** An adapter from `T` to `Sync`, or on an async source to `Async`. */
export type Adapter<S, T, Sync, Async = Sync> = Operator<
  S,
  T,
  Iterable<Sync, undefined>,
  AsyncIterable<Async, undefined>
>;

/** An adapter whose result is async whatever the source. */
export type AsyncAdapter<S, T, U> = Operator<
  S,
  T,
  AsyncIterable<U, undefined>,
  AsyncIterable<U, undefined>
>;

/** An adapter from items of `T` to arrays of them, for one whose callback is optional. It keeps the item type of its source. */
export type AsyncBatcher<S, T> = {
  // Anonymous, and with these two members, for the same reasons as `Operator`.
  <X extends AnySource<T>, Erased = never>(
    source: IfGiven<S, IfAny<Erased, AnyFor<S>, S & NoInfer<AnySource<T>>>, X>,
  ): AsyncIterable<AsyncItemOf<IfGiven<S, S, X>>[], undefined>;
  readonly length: Required<S> extends unknown ? number : number;
};

/** An adapter that takes no sync source. */
export type AsyncOnlyAdapter<S, T, U> = [S] extends [never]
  ? (source: AsyncOnlySource<T> | PromiseLike<AsyncSource<T>>) => AsyncIterable<U, undefined>
  : (
      source: S & NoInfer<AsyncOnlySource<T> | PromiseLike<AsyncSource<T>>>,
    ) => AsyncIterable<U, undefined>;

/** A consumer of `T` that gives `Sync`, or on an async source a promise of `Async`. */
export type Consumer<S, T, Sync, Async = Sync> = Operator<S, T, Sync, Promise<Async>>;

/**
 * An operator with no callback to learn the item type from: `InPipe` is its result in `pipe`, and
 * `Alone` its type elsewhere, or where TypeScript checks it before the step that it follows.
 * An `S` of `any` counts as given: it is what TypeScript compares an overloaded operator by.
 */
export type Curried<S, InPipe, Alone> = [S] extends [never]
  ? Alone
  : IsOpen<S> extends true
    ? IfAny<S, (source: S) => InPipe, Alone>
    : (source: S) => InPipe;

/** An adapter that keeps the item type. */
export type Selector<S> = Curried<
  S,
  Sequence<S, Item<S>>,
  <X extends AnySource>(source: X) => Sequence<X, Item<X>>
>;

/** An adapter that adds items of type `Sync` to those of its source, or on an async source of type `Async`. */
export type Widener<S, Sync, Async> = Curried<
  S,
  Sequence<S, Follow<S, Item<S> | Sync, Item<S> | Async>>,
  <X extends AnySource>(source: X) => Sequence<X, Follow<X, Item<X> | Sync, Item<X> | Async>>
>;

/** As `Selector`, with an async result whatever the source. */
export type AsyncSelector<S> = Curried<
  S,
  AsyncIterable<AsyncItemOf<S>, undefined>,
  <X extends AnySource>(source: X) => AsyncIterable<AsyncItemOf<X>, undefined>
>;

/** An adapter that gives tuples of `Size` items. */
export type TupleMaker<S, Size extends SmallSize> = Curried<
  S,
  Sequence<S, Tuple<Item<S>, Size>>,
  <X extends AnySource>(source: X) => Sequence<X, Tuple<Item<X>, Size>>
>;

/** `sum` and `product`: on numbers or on bigints, and on nothing else. */
export type Totaller<S> = [S] extends [never]
  ? <X extends AnySource<number> | AnySource<bigint>>(source: X) => Outcome<X, Total<X>>
  : (source: S & NoInfer<AnySource<number> | AnySource<bigint>>) => Outcome<S, Total<S>>;

type Total<S> = [Item<S>] extends [number] ? number : bigint;

/**
 * What a step is handed. Nothing is inferred from it, so the error points at the step that does not fit.
 * `NoInfer` would stay in the type, and keep a union from being taken apart.
 */
export type Handed<T> = [T][T extends unknown ? 0 : never];

/**
 * The result of a step of type `any`, and of a generic step until TypeScript has looked at it. Every
 * step has to take it, which rules out `unknown`, and a callback has to read it, which rules out `never`.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

/** Any function of one argument. */
export type AnyStep = (input: never) => unknown;

type Later = AsyncIterable<unknown> | PromiseLike<unknown>;

type OrElse<Part, Whole> = [Part] extends [never] ? Whole : Part;

/** The step that `flow` makes. `R` is a union of its result on a sync source and that on an async one. */
export type Flowing<Input, R> = <X extends Input>(
  source: X,
) => Follow<X, OrElse<Exclude<R, Later>, R>, OrElse<Extract<R, Later>, R>>;

/** No further arguments if the place of a call has given `S`. Otherwise one, which rules the overload out. */
export type IfKnown<S> = [S] extends [never] ? [never] : [];

/** `X`. While TypeScript infers the `T` of a generic factory it erases `X`, and then finds `T` here. */
type SourceOf<X, T> = 0 extends 1 & X ? AnySource<T> : X;

/**
 * A reusable step from items of type `In` to items of type `Out`. Its result is sync for a sync
 * source, and async for an async one.
 * @example
 * const lengths: Step<string, number> = map((text) => text.length);
 * pipe(['a', 'bb'], lengths, toArray()); // => [1, 2]
 */
export type Step<in In, out Out> = {
  <X extends AnySource<In>>(source: SourceOf<X, In>): Sequence<SourceOf<X, In>, Out>;
  // With a member beside the signature, an operator infers its `S` as the bound of `X`, not as `X`.
  readonly length: number;
};
