import { checkBound, checkFunction, optionalFunction, toOffset } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { sameValueZero } from '../protocol/guards.js';
import { SKIP, type Skip } from '../engine/constants.js';
import { type Callback, calling, filtering, guard, type Step, stepping } from '../engine/stages.js';
import type {
  AnySource,
  Consumer,
  Curried,
  Item,
  ItemOr,
  Outcome,
} from '../faces/curried-types.js';
import { consumer } from '../faces/curried.js';
import { type IterableIn, Methods, type Mode, type Result } from '../faces/method-types.js';
import { runConsumer } from '../faces/method.js';
import { addNew } from './select.js';
import { holdingLast } from './slice.js';

const findStage = <T>(input: Cursor<T>, predicate: Callback<T, unknown>): Cursor<T | undefined> =>
  filtering(input, checkFunction('find: predicate', predicate));

function findIndexStage<T>(input: Cursor<T>, predicate: Callback<T, unknown>): Cursor<number> {
  checkFunction('findIndex: predicate', predicate);
  return calling(
    input,
    predicate,
    (_item, holds, stage) => (holds ? stage.index - 1 : SKIP),
    () => -1,
  );
}

function someStage<T>(input: Cursor<T>, predicate: Callback<T, unknown>): Cursor<boolean> {
  checkFunction('some: predicate', predicate);
  return calling(
    input,
    predicate,
    (_item, holds) => (holds ? true : SKIP),
    () => false,
  );
}

function everyStage<T>(input: Cursor<T>, predicate: Callback<T, unknown>): Cursor<boolean> {
  checkFunction('every: predicate', predicate);
  return calling(
    input,
    predicate,
    (_item, holds) => (holds ? SKIP : false),
    () => true,
  );
}

function includesStage<T>(input: Cursor<T>, target: T, skip = 0): Cursor<boolean> {
  checkBound('includes: skip', skip, 0);
  return stepping(
    input,
    (item, _result, stage) => (stage.index > skip && sameValueZero(item, target) ? true : SKIP),
    () => false,
  );
}

/** The items for which the predicate holds, or with none all of them. */
const matching = <T>(
  input: Cursor<T>,
  subject: string,
  predicate?: Callback<T, unknown>,
): Cursor<T> =>
  predicate === undefined ? input : filtering(input, checkFunction(subject, predicate));

const firstStage = <T>(input: Cursor<T>, predicate?: Callback<T, unknown>): Cursor<T | undefined> =>
  guard(matching(input, 'first: predicate', predicate));

function atStage<T>(input: Cursor<T>, index: number): Cursor<T | undefined> {
  const position = toOffset('at: index', index);
  if (position >= 0)
    return stepping(input, (item, _result, stage) => (stage.index > position ? item : SKIP));
  return holdingLast(
    input,
    -position,
    () => SKIP,
    (held) => (held.length === -position ? held.peek() : SKIP),
  );
}

function lastStage<T>(input: Cursor<T>, predicate?: Callback<T, unknown>): Cursor<T | undefined> {
  let latest: T | undefined;
  const keep = (item: T): Skip => {
    latest = item;
    return SKIP;
  };
  return stepping(matching(input, 'last: predicate', predicate), keep, () => latest);
}

function onlyStage<T>(input: Cursor<T>, predicate?: Callback<T, unknown>): Cursor<T> {
  let found: T;
  const refuseCount = (count: string): never => {
    throw new RangeError(`only: there is ${count} ${predicate ? 'matching item' : 'item'}`);
  };
  const keep: Step<T, T, T> = (item, _result, stage) => {
    if (stage.index > 1) refuseCount('more than one');
    found = item;
    return SKIP;
  };
  return stepping(matching(input, 'only: predicate', predicate), keep, (stage) =>
    stage.index > 0 ? found : refuseCount('no'),
  );
}

function testUniqueStage<T>(input: Cursor<T>, key?: Callback<T, unknown>): Cursor<boolean> {
  const seen = new Set<unknown>();
  return calling(
    input,
    optionalFunction('testUnique: key', key),
    (_item, itsKey) => (addNew(seen, itsKey) ? SKIP : false),
    () => true,
  );
}

export class SearchMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Returns the first item that matches the predicate.
   * Consumes the source until it knows the result, then closes it. Returns `undefined` if there is
   * none.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is not a function.
   * @example
   * iter([1, 4, 6]).find((n) => n > 2); // => 4
   */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Result<M, U | undefined>;
  find<U>(
    this: IterableIn<M, U>,
    predicate: BooleanConstructor,
  ): Result<M, NonNullable<U> | undefined>;
  find(predicate: (value: T, index: number) => unknown): Result<M, T | undefined>;
  find(predicate: Callback<T, unknown>): Result<M, T | undefined> {
    return runConsumer(this, findStage<T>, predicate);
  }

  /**
   * Returns the index of the first item that matches the predicate.
   * Consumes the source until it knows the result, then closes it. Returns -1 if there is none.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is not a function.
   * @example
   * iter([1, 4, 6]).findIndex((n) => n > 2); // => 1
   */
  findIndex(predicate: (value: T, index: number) => unknown): Result<M, number> {
    return runConsumer(this, findIndexStage<T>, predicate);
  }

  /**
   * Returns whether any item matches the predicate.
   * Consumes the source until it knows the result, then closes it. Returns false for an empty
   * source.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is not a function.
   * @example
   * iter([1, 4]).some((n) => n > 2); // => true
   */
  some(predicate: (value: T, index: number) => unknown): Result<M, boolean> {
    return runConsumer(this, someStage<T>, predicate);
  }

  /**
   * Returns whether every item matches the predicate.
   * Consumes the source until it knows the result, then closes it. Returns true for an empty
   * source.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is not a function.
   * @example
   * iter([1, 4]).every((n) => n > 2); // => false
   */
  every(predicate: (value: T, index: number) => unknown): Result<M, boolean> {
    return runConsumer(this, everyStage<T>, predicate);
  }

  /**
   * Returns whether any item after the first `skip` is `target`. `NaN` matches `NaN`.
   * Consumes the source until it knows the result, then closes it. Returns false for an empty
   * source.
   * @throws `TypeError` or `RangeError` unless `skip` is an integer from 0 up.
   * @example
   * iter([1, NaN]).includes(NaN); // => true
   */
  includes(target: T, skip?: number): Result<M, boolean> {
    return runConsumer(this, includesStage<T>, target, skip);
  }

  /**
   * Returns the first item, or the first that matches the predicate.
   * Consumes the source until it knows the result, then closes it. Returns `undefined` if there is
   * none.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is given and is not a function.
   * @example
   * iter([7, 8]).first(); // => 7
   */
  first(): Result<M, T | undefined>;
  first<U extends T>(predicate: (value: T, index: number) => value is U): Result<M, U | undefined>;
  first<U>(
    this: IterableIn<M, U>,
    predicate: BooleanConstructor,
  ): Result<M, NonNullable<U> | undefined>;
  first(predicate?: (value: T, index: number) => unknown): Result<M, T | undefined>;
  first(predicate?: Callback<T, unknown>): Result<M, T | undefined> {
    return runConsumer(this, firstStage<T>, predicate);
  }

  /**
   * Returns the last item, or the last that matches the predicate.
   * Consumes the source. Returns `undefined` if there is none.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is given and is not a function.
   * @example
   * iter([7, 8]).last(); // => 8
   */
  last(): Result<M, T | undefined>;
  last<U extends T>(predicate: (value: T, index: number) => value is U): Result<M, U | undefined>;
  last<U>(
    this: IterableIn<M, U>,
    predicate: BooleanConstructor,
  ): Result<M, NonNullable<U> | undefined>;
  last(predicate?: (value: T, index: number) => unknown): Result<M, T | undefined>;
  last(predicate?: Callback<T, unknown>): Result<M, T | undefined> {
    return runConsumer(this, lastStage<T>, predicate);
  }

  /**
   * Returns the item at `index`, counted from the end if it is negative.
   * Consumes the source until it knows the result, then closes it; a negative index reads
   * everything and holds that many items. Returns `undefined` if there is none.
   * @throws `RangeError` if `index` is `NaN`, or finite and past 2^53-1.
   * @example
   * iter([7, 8, 9]).at(-2); // => 8
   */
  at(index: number): Result<M, T | undefined> {
    return runConsumer(this, atStage<T>, index);
  }

  /**
   * Returns whether all keys are distinct. The default key is the item itself.
   * Consumes the source until it knows the result, then closes it, remembering every key. Returns
   * true for an empty source.
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`.
   * @throws `TypeError` if `key` is given and is not a function.
   * @example
   * iter([1, 2, 1]).testUnique(); // => false
   */
  testUnique(key?: (value: T, index: number) => unknown): Result<M, boolean> {
    return runConsumer(this, testUniqueStage<T>, key);
  }

  /**
   * Returns the one item, or the one that matches the predicate.
   * Consumes the source, and closes it at a second such item.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is given and is not a function; `RangeError` if there is no
   * such item, or more than one.
   * @example
   * iter([7, 8]).only((n) => n > 7); // => 8
   */
  only<U extends T>(predicate: (value: T, index: number) => value is U): Result<M, U>;
  only<U>(this: IterableIn<M, U>, predicate: BooleanConstructor): Result<M, NonNullable<U>>;
  only(predicate?: (value: T, index: number) => unknown): Result<M, T>;
  only(predicate?: Callback<T, unknown>): Result<M, T> {
    return runConsumer(this, onlyStage<T>, predicate);
  }
}

/**
 * Returns the first item that matches the predicate.
 * @example
 * pipe([1, 4, 6], find((n) => n > 2)); // => 4
 */
export function find<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Consumer<S, T, U | undefined>;
// `Erased` is as in `Operator`, so that a wrapper fits `typeof find`. It has no default, so that
// `find<S>(Boolean)` passes this overload by and gives a `Consumer`.
export function find<S extends AnySource, Erased extends never>(
  predicate: BooleanConstructor,
): Curried<
  S,
  Outcome<S, NonNullable<Item<S>> | Erased | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, NonNullable<Item<X>> | undefined>
>;
export function find<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T> | undefined>;
export function find(predicate: unknown): unknown {
  return consumer(findStage, predicate);
}

/**
 * Returns the index of the first item that matches the predicate.
 * @example
 * pipe([1, 4, 6], findIndex((n) => n > 2)); // => 1
 */
export function findIndex<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Consumer<S, T, number> {
  return consumer(findIndexStage, predicate);
}

/**
 * Returns whether any item matches the predicate.
 * @example
 * pipe([1, 4], some((n) => n > 2)); // => true
 */
export function some<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Consumer<S, T, boolean> {
  return consumer(someStage, predicate);
}

/**
 * Returns whether every item matches the predicate.
 * @example
 * pipe([1, 4], every((n) => n > 2)); // => false
 */
export function every<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Consumer<S, T, boolean> {
  return consumer(everyStage, predicate);
}

/**
 * Returns whether any item after the first `skip` is `target`.
 * @example
 * pipe([1, NaN], includes(NaN)); // => true
 */
export function includes<S extends AnySource = never>(
  target: unknown,
  skip?: number,
): Consumer<S, unknown, boolean> {
  return consumer(includesStage, target, skip);
}

/**
 * Returns the first item, or the first that matches the predicate.
 * @example
 * pipe([7, 8], first()); // => 7
 */
export function first<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Item<S> | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X> | undefined>
>;
export function first<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Consumer<S, T, U | undefined>;
export function first<S extends AnySource, Erased extends never>(
  predicate: BooleanConstructor,
): Curried<
  S,
  Outcome<S, NonNullable<Item<S>> | Erased | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, NonNullable<Item<X>> | undefined>
>;
export function first<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate?: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T> | undefined>;
export function first(predicate?: unknown): unknown {
  return consumer(firstStage, predicate);
}

/**
 * Returns the last item, or the last that matches the predicate.
 * @example
 * pipe([7, 8], last()); // => 8
 */
export function last<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Item<S> | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X> | undefined>
>;
export function last<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Consumer<S, T, U | undefined>;
export function last<S extends AnySource, Erased extends never>(
  predicate: BooleanConstructor,
): Curried<
  S,
  Outcome<S, NonNullable<Item<S>> | Erased | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, NonNullable<Item<X>> | undefined>
>;
export function last<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate?: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T> | undefined>;
export function last(predicate?: unknown): unknown {
  return consumer(lastStage, predicate);
}

/**
 * Returns the item at `index`, counted from the end if it is negative.
 * @example
 * pipe([7, 8, 9], at(-2)); // => 8
 */
export function at<S extends AnySource = never>(
  index: number,
): Curried<
  S,
  Outcome<S, Item<S> | undefined>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X> | undefined>
> {
  return consumer(atStage, index);
}

/**
 * Returns whether all keys are distinct. The default key is the item itself.
 * @example
 * pipe([1, 2, 1], testUnique()); // => false
 */
export function testUnique<S extends AnySource = never>(): Consumer<S, unknown, boolean>;
export function testUnique<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key?: (value: T, index: number) => unknown,
): Consumer<S, T, boolean>;
export function testUnique(key?: unknown): unknown {
  return consumer(testUniqueStage, key);
}

/**
 * Returns the one item, or the one that matches the predicate.
 * @example
 * pipe([7, 8], only((n) => n > 7)); // => 8
 */
export function only<S extends AnySource = never>(): Curried<
  S,
  Outcome<S, Item<S>>,
  <X extends AnySource>(source: X) => Outcome<X, Item<X>>
>;
export function only<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Consumer<S, T, U>;
export function only<S extends AnySource, Erased extends never>(
  predicate: BooleanConstructor,
): Curried<
  S,
  Outcome<S, NonNullable<Item<S>> | Erased>,
  <X extends AnySource>(source: X) => Outcome<X, NonNullable<Item<X>>>
>;
export function only<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate?: (value: T, index: number) => unknown,
): Consumer<S, T, ItemOr<S, T>>;
export function only(predicate?: unknown): unknown {
  return consumer(onlyStage, predicate);
}
