import { checkFunction } from '../protocol/checks.js';
import { type Cursor, modeOf } from '../protocol/cursor.js';
import { sameValueZero } from '../protocol/guards.js';
import { SKIP } from '../engine/constants.js';
import { refuseRepeatedInputs } from '../engine/distinct-inputs.js';
import { withOthers } from '../engine/inputs.js';
import { calling, guardedUnlessArray, stepping } from '../engine/stages.js';
import type { AnySource, Consumer, Item, ItemOr } from '../faces/curried-types.js';
import { consumer } from '../faces/curried.js';
import {
  type ItemIn,
  Methods,
  type Mode,
  type Result,
  type SourceIn,
} from '../faces/method-types.js';
import { runConsumer } from '../faces/method.js';
import { zipInputs } from './combine/zip-rounds.js';
import type { AsyncSource } from '../types.js';

const isEmptyStage = (input: Cursor): Cursor<boolean> =>
  stepping<unknown, boolean>(
    input,
    () => false,
    () => true,
  );

/** Stands in for the items of a side that has ended. */
const NONE: unique symbol = Symbol();

type Same<T, O> = (value: T, other: O, index: number) => unknown;

function sequenceEqualStage<T, O>(
  input: Cursor<T>,
  source: unknown,
  same: Same<T, O> = sameValueZero,
): Cursor<boolean> {
  return withOthers(modeOf(input), 'sequenceEqual: other', [source], ([other]) => {
    checkFunction('sequenceEqual: same', same);
    refuseRepeatedInputs('sequenceEqual', [input, other]);
    const inputs = [guardedUnlessArray(input), other];
    const pairs = zipInputs<[T | typeof NONE, O | typeof NONE]>(modeOf(input), {
      inputs,
      mode: 'longest',
      padding: [NONE, NONE],
    });
    return calling(
      pairs,
      ([item, match], index) => item !== NONE && match !== NONE && same(item, match, index),
      (_pair, isSame) => (isSame ? SKIP : false),
      () => true,
    );
  });
}

export class CompareMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Returns whether there are no items.
   * Pulls the source once at most, then closes it.
   * @example
   * iter([1, 2]).filter((n) => n > 2).isEmpty(); // => true
   */
  isEmpty(): Result<M, boolean> {
    return runConsumer(this, isEmptyStage);
  }

  /**
   * Returns whether `other` has the same items in the same order, by `same` or else by the equality
   * of `Set`.
   * Consumes both until the first difference, then closes them. Two empty sources are equal.
   * On a sync iterator an `async` callback always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `other` is not a source, or `same` not a function.
   * @example
   * iter([1, 2]).sequenceEqual(new Set([1, 2])); // => true
   */
  sequenceEqual<O extends SourceIn<M>>(
    other: O,
    same?: (value: T, other: ItemIn<M, O>, index: number) => unknown,
  ): Result<M, boolean> {
    return runConsumer(this, sequenceEqualStage<T, ItemIn<M, O>>, other, same);
  }
}

/**
 * Returns whether there are no items.
 * @example
 * pipe([], isEmpty()); // => true
 */
export function isEmpty<S extends AnySource = never>(): Consumer<S, unknown, boolean> {
  return consumer(isEmptyStage);
}

/**
 * Returns whether `other` has the same items in the same order.
 * @example
 * pipe([1, 2], sequenceEqual(new Set([1, 2]))); // => true
 */
export function sequenceEqual<S extends AnySource = never>(
  other: AsyncSource,
): Consumer<S, unknown, boolean>;
export function sequenceEqual<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  O extends AsyncSource = AsyncSource,
>(other: O, same?: (value: T, other: Item<O>, index: number) => unknown): Consumer<S, T, boolean>;
export function sequenceEqual(other: unknown, same?: unknown): unknown {
  return consumer(sequenceEqualStage, other, same);
}
