import { ArrayCursor } from '../protocol/array-cursor.js';
import { pushItem } from '../protocol/arrays.js';
import { checkFunction, toCount } from '../protocol/checks.js';
import { type Cursor, type Done, DONE } from '../protocol/cursor.js';
import { SKIP, type Skip } from '../engine/constants.js';
import {
  calling,
  generate,
  guard,
  itemsLike,
  mapping,
  type StageControl,
  stepping,
} from '../engine/stages.js';
import { adapt } from '../faces/method.js';
import { type Chain, type Given, Methods, type Mode } from '../faces/method-types.js';
import { adapter } from '../faces/curried.js';
import type {
  Adapter,
  AnySource,
  Curried,
  Item,
  ItemOr,
  Selector,
  Sequence,
  Widener,
} from '../faces/curried-types.js';
import { type PairCallback, pairwise } from '../engine/pairwise.js';
import type { Awaitable } from '../types.js';

/** Passes on the item, after the separator unless it is the first. */
const separated = <T>(item: T, separator: T, stage: StageControl<T>): T | Skip =>
  stage.index === 1 ? item : stage.expand(new ArrayCursor([separator, item]));

const intersperseStage = <T, U>(input: Cursor<T>, separator: U): Cursor<T | U> =>
  stepping(input, (item, _result, stage) => separated<T | U>(item, separator, stage));

function intersperseWithStage<T, U>(input: Cursor<T>, separate: PairCallback<T, U>): Cursor<T | U> {
  checkFunction('intersperseWith: separate', separate);
  // Only the first item has no result, and it needs none.
  return calling(input, pairwise(separate), (item, separator, stage) =>
    separated<T | U>(item, separator!, stage),
  );
}

function defaultIfEmptyStage<T, U>(input: Cursor<T>, provider: () => Awaitable<U>): Cursor<T | U> {
  checkFunction('defaultIfEmpty: provider', provider);
  // A stage of one item, so that an async provider is awaited.
  const provided = (): Cursor<U> => mapping(itemsLike(input, [0]), () => provider());
  return guard<T | U>(input, (stage) => (stage.index > 0 ? SKIP : stage.expand(provided())));
}

function cycleStage<T>(input: Cursor<T>, times = Infinity): Cursor<T> {
  let rounds = toCount('cycle: times', times);
  const kept: T[] = [];
  let position = 0;
  const replay = (): T | Done => {
    if (position === 0) rounds--;
    if (kept.length === 0 || rounds === 0) return DONE;
    const item = kept[position];
    position = (position + 1) % kept.length;
    return item;
  };
  const cycling = stepping<T, T>(
    input,
    (item) => {
      if (rounds > 1) pushItem(kept, item);
      return item;
    },
    (stage) => stage.expand(generate(replay)),
  );
  if (rounds === 0) cycling.stop();
  return cycling;
}

function stretchStage<T>(input: Cursor<T>, times: number): Cursor<T> {
  const count = toCount('stretch: times', times);
  const stretching = stepping<T, T>(input, (item, _result, stage) => {
    let left = count;
    return stage.expand(generate(() => (left-- > 0 ? item : DONE)));
  });
  if (count === 0) stretching.stop();
  return stretching;
}

export class ExtendMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Puts a separator between each two items.
   * Streams. Empty stays empty.
   * @example
   * iter([1, 2, 3]).intersperse(0).toArray(); // => [1, 0, 2, 0, 3]
   */
  intersperse<U>(separator: U): Chain<M, T | U> {
    return adapt(this, intersperseStage<T, U>, separator);
  }

  /**
   * Puts the callback's result between each two items. `index` is the left one's.
   * Streams. Empty stays empty.
   * @throws `TypeError` if `separate` is not a function.
   * @example
   * iter([2, 4, 8]).intersperseWith((left, right) => (left + right) / 2).toArray();
   * // => [2, 3, 4, 6, 8]
   */
  intersperseWith<U>(separate: (left: T, right: T, index: number) => Given<M, U>): Chain<M, T | U> {
    return adapt(this, intersperseWithStage<T, U>, separate);
  }

  /**
   * Gives the provider's result if there are no items.
   * Streams. The provider is called only for an empty source.
   * @throws `TypeError` if `provider` is not a function.
   * @example
   * iter('').defaultIfEmpty(() => 'none').toArray(); // => ['none']
   */
  defaultIfEmpty<U>(provider: () => Given<M, U>): Chain<M, T | U> {
    return adapt(this, defaultIfEmptyStage<T, U>, provider);
  }

  /**
   * Gives all the items `times` times over, by default without end.
   * Streams, keeping each item for the later rounds. Empty stays empty.
   * @throws `RangeError` if `times` is negative or `NaN`.
   * @example
   * iter([1, 2]).cycle(2).toArray(); // => [1, 2, 1, 2]
   */
  cycle(times?: number): Chain<M, T> {
    return adapt(this, cycleStage<T>, times);
  }

  /**
   * Repeats each item `times` times.
   * Streams. Empty stays empty.
   * @throws `RangeError` if `times` is negative or `NaN`.
   * @example
   * iter([1, 2]).stretch(2).toArray(); // => [1, 1, 2, 2]
   */
  stretch(times: number): Chain<M, T> {
    return adapt(this, stretchStage<T>, times);
  }

  /**
   * The same as `cycle`.
   * @example
   * iter([1, 2]).loop(2).toArray(); // => [1, 2, 1, 2]
   */
  loop(times?: number): Chain<M, T> {
    return this.cycle(times);
  }

  /**
   * The same as `intersperse`.
   * @example
   * iter([1, 2, 3]).interpose(0).toArray(); // => [1, 0, 2, 0, 3]
   */
  interpose<U>(separator: U): Chain<M, T | U> {
    return this.intersperse(separator);
  }

  /**
   * The same as `intersperseWith`.
   * @example
   * iter([2, 4, 8]).interposeWith((left, right) => (left + right) / 2).toArray();
   * // => [2, 3, 4, 6, 8]
   */
  interposeWith<U>(separate: (left: T, right: T, index: number) => Given<M, U>): Chain<M, T | U> {
    return this.intersperseWith(separate);
  }
}

/**
 * Puts a separator between each two items.
 * @example
 * pipe([1, 2, 3], intersperse(0), toArray()); // => [1, 0, 2, 0, 3]
 */
export function intersperse<S extends AnySource = never, U = unknown>(
  separator: U,
): Curried<
  S,
  Sequence<S, Item<S> | U>,
  <X extends AnySource>(source: X) => Sequence<X, Item<X> | U>
> {
  return adapter(intersperseStage, separator);
}

/**
 * Puts the callback's result between each two items.
 * @example
 * pipe([2, 4, 8], intersperseWith((left, right) => (left + right) / 2), toArray());
 * // => [2, 3, 4, 6, 8]
 */
export function intersperseWith<S extends AnySource = never, T = ItemOr<S, unknown>, U = unknown>(
  separate: (left: T, right: T, index: number) => U,
): Adapter<S, T, ItemOr<S, T> | U, ItemOr<S, T> | Awaited<U>> {
  return adapter(intersperseWithStage, separate);
}

/**
 * Gives the provider's result if there are no items.
 * @example
 * pipe('', defaultIfEmpty(() => 'none'), toArray()); // => ['none']
 */
export function defaultIfEmpty<S extends AnySource = never, U = unknown>(
  provider: () => U,
): Widener<S, U, Awaited<U>> {
  return adapter(defaultIfEmptyStage, provider);
}

/**
 * Gives all the items `times` times over, by default without end.
 * @example
 * pipe([1, 2], cycle(2), toArray()); // => [1, 2, 1, 2]
 */
export function cycle<S extends AnySource = never>(times?: number): Selector<S> {
  return adapter(cycleStage, times);
}

/**
 * Repeats each item `times` times.
 * @example
 * pipe([1, 2], stretch(2), toArray()); // => [1, 1, 2, 2]
 */
export function stretch<S extends AnySource = never>(times: number): Selector<S> {
  return adapter(stretchStage, times);
}
