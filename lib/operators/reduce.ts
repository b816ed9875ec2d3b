import {
  checkFunction,
  itemAt,
  optionalFunction,
  refuse,
  refuseEmptyReduce,
  toText,
} from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isSkip, type Skip, SKIP } from '../engine/constants.js';
import {
  type Callback,
  calling,
  folding,
  mapping,
  type Reducer,
  stepping,
} from '../engine/stages.js';
import type { AnySource, Consumer, ItemOr, Totaller } from '../faces/curried-types.js';
import { consumer } from '../faces/curried.js';
import {
  type ByMode,
  type Given,
  type IterableIn,
  Methods,
  type Mode,
  type Result,
} from '../faces/method-types.js';
import { runConsumer } from '../faces/method.js';
import type { Awaitable } from '../types.js';

const totalOf = <Total>({ total }: { total: Total | Skip }): Total =>
  isSkip(total) ? refuseEmptyReduce() : total;

const reduceStage = <T, U>(input: Cursor<T>, reducer: Reducer<T, U>, seed: U[]): Cursor<U> =>
  folding(input, checkFunction('reduce: reducer', reducer), seed, undefined, totalOf);

const skip = (): Skip => SKIP;

const forEachStage = <T>(input: Cursor<T>, callback: Callback<T, unknown>): Cursor<void> =>
  calling(input, checkFunction('forEach: callback', callback), skip);

const consumeStage = <T>(input: Cursor<T>): Cursor<void> => stepping(input, skip);

function countStage<T>(input: Cursor<T>, predicate?: Callback<T, unknown>): Cursor<number> {
  optionalFunction('count: predicate', predicate);
  let counted = 0;
  const step = (_item: T, holds: unknown): Skip => {
    if (predicate === undefined || holds) counted++;
    return SKIP;
  };
  return calling(input, predicate, step, () => counted);
}

function joinStage<T>(input: Cursor<T>, separator = ','): Cursor<string> {
  const glue = toText('join: separator', separator);
  const add = (text: string, item: T, index: number): string => {
    if (typeof item === 'symbol') refuse(itemAt('join: each item', index), 'printable', item);
    return text + (index > 0 ? glue : '') + `${(item ?? '') as string}`;
  };
  return folding(input, add, [''], undefined, totalOf);
}

/** The first item decides whether all are numbers or all bigints. The arithmetic reads the same for both, so both are typed as numbers. */
export function checkOperand(subject: string, total: number, item: unknown, index: number): number {
  const fits =
    index > 0 ? typeof item === typeof total : typeof item === 'number' || typeof item === 'bigint';
  if (!fits)
    refuse(itemAt(subject, index), index > 0 ? `a ${typeof total}` : 'a number or a bigint', item);
  return item as number;
}

function adding(subject: string): Reducer<unknown, number> {
  return (total, item, index) => {
    const operand = checkOperand(subject, total, item, index);
    return index > 0 ? total + operand : operand;
  };
}

function multiplying(subject: string): Reducer<unknown, number> {
  return (total, item, index) => {
    const operand = checkOperand(subject, total, item, index);
    return index > 0 ? total * operand : operand;
  };
}

/** @internal The keys, or with no `key` the items. */
export const operands = <T>(
  input: Cursor<T>,
  subject: string,
  key: Callback<T, unknown> | undefined,
): Cursor => (key === undefined ? input : mapping(input, checkFunction(subject, key)));

const sumStage = <T>(input: Cursor<T>, key?: Callback<T, unknown>): Cursor<number | bigint> =>
  folding(
    operands(input, 'sum: key', key),
    adding(key ? 'sum: each key' : 'sum: each item'),
    [0],
    undefined,
    totalOf,
  );

const productStage = <T>(input: Cursor<T>, key?: Callback<T, unknown>): Cursor<number | bigint> =>
  folding(
    operands(input, 'product: key', key),
    multiplying(key ? 'product: each key' : 'product: each item'),
    [1],
    undefined,
    totalOf,
  );

const averageStage = <T>(
  input: Cursor<T>,
  key?: Callback<T, unknown>,
): Cursor<number | undefined> =>
  folding(
    operands(input, 'average: key', key),
    adding(key ? 'average: each key' : 'average: each item'),
    [0],
    undefined,
    ({ total, index }) => (index > 0 ? Number(total) / index : SKIP),
  );

export class ReduceMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Folds the items into one value, starting from the seed or the first item.
   * Consumes the source. Returns the seed for an empty source.
   * The reducer also gets the index, so wrap `Math.max` in an arrow function.
   * @throws `TypeError` if `reducer` is not a function, or if there is neither an item nor a seed.
   * @example
   * iter([1, 2, 3]).reduce((total, n) => total + n, 10); // => 16
   */
  reduce(reducer: (total: T, value: T, index: number) => Given<M, T>): Result<M, T>;
  reduce(reducer: (total: T, value: T, index: number) => Given<M, T>, seed: T): Result<M, T>;
  reduce<U>(reducer: (total: U, value: T, index: number) => Given<M, U>, seed: U): Result<M, U>;
  reduce<U>(reducer: Reducer<T, U>, ...seed: U[]): Result<M, U> {
    return runConsumer(this, reduceStage<T, U>, reducer, seed);
  }

  /**
   * Calls the callback with each item.
   * Consumes the source. Does nothing for an empty source.
   * On a sync iterator it starts every call of an `async` callback and awaits none: use `toAsync()`.
   * @throws `TypeError` if `callback` is not a function.
   * @example
   * const seen: number[] = [];
   * iter([1, 2]).forEach((n) => seen.push(n));
   * seen; // => [1, 2]
   */
  forEach(callback: (value: T, index: number) => ByMode<M, void, unknown>): Result<M, void> {
    return runConsumer(this, forEachStage<T>, callback);
  }

  /**
   * Reads every item and keeps none, for the effects of the earlier steps.
   * Consumes the source. Does nothing for an empty source.
   * @example
   * iter([1, 2]).consume(); // => undefined
   */
  consume(): Result<M, void> {
    return runConsumer(this, consumeStage<T>);
  }

  /**
   * Counts the items, or those that match the predicate.
   * Consumes the source. Returns 0 for an empty source.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * It uses the chain up, so a later read is empty: keep `toArray()` if you need the items too.
   * @throws `TypeError` if `predicate` is given and is not a function.
   * @example
   * iter([1, 4, 6]).count((n) => n > 2); // => 2
   */
  count(predicate?: (value: T, index: number) => unknown): Result<M, number> {
    return runConsumer(this, countStage<T>, predicate);
  }

  /**
   * Joins the items into a string, with commas by default. `null` and `undefined` count as empty.
   * Consumes the source. Returns `''` for an empty source.
   * @throws `TypeError` if the separator or an item is a symbol.
   * @example
   * iter([1, 2, 3]).join('-'); // => '1-2-3'
   */
  join(separator?: string): Result<M, string> {
    return runConsumer(this, joinStage<T>, separator);
  }

  /**
   * Adds up numbers, or bigints, as `+` does, with its rounding and overflow.
   * Consumes the source. Returns the number 0 for an empty source, also one of bigints.
   * With `key`, its results stand in for the items.
   * @throws `TypeError` unless the items are all numbers or all bigints, or if `key` is not a
   * function.
   * @example
   * iter([1, 2, 3]).sum(); // => 6
   */
  sum(this: IterableIn<M, number>): Result<M, number>;
  sum(this: IterableIn<M, bigint>): Result<M, bigint>;
  sum(key: (value: T, index: number) => Given<M, number>): Result<M, number>;
  sum(key: (value: T, index: number) => Given<M, bigint>): Result<M, bigint>;
  sum(key?: Callback<T, unknown>): Result<M, number | bigint> {
    return runConsumer(this, sumStage<T>, key);
  }

  /**
   * Multiplies numbers, or bigints.
   * Consumes the source. Returns the number 1 for an empty source, also one of bigints.
   * With `key`, its results stand in for the items.
   * @throws `TypeError` unless the items are all numbers or all bigints, or if `key` is not a
   * function.
   * @example
   * iter([2n, 3n]).product(); // => 6n
   */
  product(this: IterableIn<M, number>): Result<M, number>;
  product(this: IterableIn<M, bigint>): Result<M, bigint>;
  product(key: (value: T, index: number) => Given<M, number>): Result<M, number>;
  product(key: (value: T, index: number) => Given<M, bigint>): Result<M, bigint>;
  product(key?: Callback<T, unknown>): Result<M, number | bigint> {
    return runConsumer(this, productStage<T>, key);
  }

  /**
   * Returns the mean of numbers, or of bigints, as a number. It adds as `sum` does.
   * Consumes the source. Returns `undefined` for an empty source.
   * With `key`, its results stand in for the items.
   * @throws `TypeError` unless the items are all numbers or all bigints, or if `key` is not a
   * function.
   * @example
   * iter([1, 2, 6]).average(); // => 3
   */
  average(this: IterableIn<M, number> | IterableIn<M, bigint>): Result<M, number | undefined>;
  average(
    key: (value: T, index: number) => Given<M, number | bigint>,
  ): Result<M, number | undefined>;
  average(key?: Callback<T, unknown>): Result<M, number | undefined> {
    return runConsumer(this, averageStage<T>, key);
  }
}

/**
 * Folds the items into one value, starting from the seed or the first item.
 * @example
 * pipe([1, 2, 3], reduce((total, n) => total + n, 10)); // => 16
 */
export function reduce<S extends AnySource = never, T = ItemOr<S, unknown>>(
  reducer: (total: T, value: T, index: number) => Awaitable<T>,
): Consumer<S, T, ItemOr<S, T>>;
export function reduce<S extends AnySource = never, T = ItemOr<S, unknown>, U = unknown>(
  reducer: (total: U, value: T, index: number) => Awaitable<U>,
  seed: U,
): Consumer<S, T, U>;
export function reduce(reducer: unknown, ...seed: unknown[]): unknown {
  return consumer(reduceStage, reducer, seed);
}

/**
 * Calls the callback with each item.
 * @example
 * const seen: number[] = [];
 * pipe([1, 2], forEach((n) => seen.push(n)));
 * seen; // => [1, 2]
 */
export function forEach<S extends AnySource = never, T = ItemOr<S, unknown>>(
  callback: (value: T, index: number) => unknown,
): Consumer<S, T, void> {
  return consumer(forEachStage, callback);
}

/**
 * Reads every item and keeps none, for the effects of the earlier steps.
 * @example
 * pipe([1, 2], consume()); // => undefined
 */
export function consume<S extends AnySource = never>(): Consumer<S, unknown, void> {
  return consumer(consumeStage);
}

/**
 * Counts the items, or those that match the predicate.
 * @example
 * pipe([1, 4, 6], count((n) => n > 2)); // => 2
 */
export function count<S extends AnySource = never>(): Consumer<S, unknown, number>;
export function count<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate?: (value: T, index: number) => unknown,
): Consumer<S, T, number>;
export function count(predicate?: unknown): unknown {
  return consumer(countStage, predicate);
}

/**
 * Joins the items into a string, with commas by default.
 * @example
 * pipe([1, 2, 3], join('-')); // => '1-2-3'
 */
export function join<S extends AnySource = never>(
  separator?: string,
): Consumer<S, unknown, string> {
  return consumer(joinStage, separator);
}

/**
 * Adds up numbers, or bigints, as `+` does, with its rounding and overflow.
 * @example
 * pipe([1, 2, 3], sum()); // => 6
 */
export function sum<S extends AnySource = never>(): Totaller<S>;
export function sum<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => Awaitable<number>,
): Consumer<S, T, number>;
export function sum<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => Awaitable<bigint>,
): Consumer<S, T, bigint>;
export function sum(key?: unknown): unknown {
  return consumer(sumStage, key);
}

/**
 * Multiplies numbers, or bigints.
 * @example
 * pipe([2n, 3n], product()); // => 6n
 */
export function product<S extends AnySource = never>(): Totaller<S>;
export function product<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => Awaitable<number>,
): Consumer<S, T, number>;
export function product<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key: (value: T, index: number) => Awaitable<bigint>,
): Consumer<S, T, bigint>;
export function product(key?: unknown): unknown {
  return consumer(productStage, key);
}

/**
 * Returns the mean of numbers, or of bigints, as a number.
 * @example
 * pipe([1, 2, 6], average()); // => 3
 */
export function average<S extends AnySource = never>(): Consumer<
  S,
  number | bigint,
  number | undefined
>;
export function average<S extends AnySource = never, T = ItemOr<S, unknown>>(
  key?: (value: T, index: number) => Awaitable<number | bigint>,
): Consumer<S, T, number | undefined>;
export function average(key?: unknown): unknown {
  return consumer(averageStage, key);
}
