import { ArrayCursor } from '../protocol/array-cursor.js';
import { pushItem } from '../protocol/arrays.js';
import { checkInteger } from '../protocol/checks.js';
import { type Cursor, DONE, modeOf } from '../protocol/cursor.js';
import { SKIP } from '../engine/constants.js';
import { refuseRepeatedInputs } from '../engine/distinct-inputs.js';
import { withOthers } from '../engine/inputs.js';
import { generate, mapping, owning, stepping } from '../engine/stages.js';
import type {
  AnySource,
  Curried,
  Follow,
  Item,
  Sequence,
  TupleMaker,
} from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import {
  type Chain,
  Methods,
  type Mode,
  type RowIn,
  type SourceIn,
} from '../faces/method-types.js';
import { adapt } from '../faces/method.js';
import type { AsyncItemsOf, AsyncSource, ItemsOf, SmallSize, Tuple } from '../types.js';

const FEW = 32;

/** Extends each tuple with each item of `other`, which is read once, as it is needed, and kept. */
function extendTuples(tuples: Cursor<unknown[]>, other: Cursor): Cursor<unknown[]> {
  const kept: unknown[] = [];
  const extending = stepping<unknown[], unknown[]>(tuples, (tuple, _result, stage) => {
    const extend = (item: unknown): unknown[] =>
      tuple.length === 1 ? [tuple[0], item] : [...tuple, item];
    if (stage.index > 1) {
      // A few tuples are made at once, in an array that the fused loop reads in place.
      return stage.expand(
        kept.length <= FEW
          ? new ArrayCursor(kept.map(extend))
          : mapping(new ArrayCursor(kept), extend),
      );
    }
    const keepAndExtend = (item: unknown): unknown[] => {
      pushItem(kept, item);
      return extend(item);
    };
    return stage.expand(
      stepping(other, keepAndExtend, () => (kept.length > 0 ? SKIP : stage.stop())),
    );
  });
  return owning(extending, other);
}

function cartesianStage<Row>(input: Cursor, sources: unknown[]): Cursor<Row> {
  return withOthers(modeOf(input), 'cartesian: each source', sources, (others) => {
    refuseRepeatedInputs('cartesian', [input, ...others]);
    const singles: Cursor<unknown[]> = stepping(input, (item) => [item]);
    return others.reduce(extendTuples, singles) as Cursor<Row>; // a tuple that only the method can name
  });
}

/** Moves `positions`, in a pool of `size`, on to the next selection in lexicographic order. False after the last. */
type Advance = (positions: number[], size: number) => boolean;

function nextCombination(positions: number[], size: number): boolean {
  let at = positions.length - 1;
  while (at >= 0 && positions[at] === size - positions.length + at) at--;
  if (at < 0) return false;
  positions[at]++;
  for (at++; at < positions.length; at++) positions[at] = positions[at - 1] + 1;
  return true;
}

function permutationAdvance(): Advance {
  let isUsed: Uint8Array | undefined;
  return (positions, size) => {
    isUsed ??= new Uint8Array(size);
    for (const position of positions) isUsed[position] = 1;
    // Free positions from the back, until one can be replaced by a later one.
    let at = positions.length;
    let free = -1;
    while (free < 0 && at > 0) {
      at--;
      isUsed[positions[at]] = 0;
      free = isUsed.indexOf(0, positions[at] + 1);
    }
    if (free < 0) return false;
    // Put that one in, and after it the earliest that are free.
    for (let from = 0; at < positions.length; at++) {
      positions[at] = free;
      isUsed[free] = 1;
      free = isUsed.indexOf(0, from);
      from = free;
    }
    return true;
  };
}

/**
 * Selections of `count` items, or of all. The first ones in order differ only in their last item,
 * so they go out as the items come in, and an endless input works.
 */
function selecting<T>(input: Cursor<T>, count: number | undefined, advance: Advance): Cursor<T[]> {
  const pool: T[] = [];
  const selections = stepping<T, T[]>(
    input,
    (item) => {
      pushItem(pool, item);
      return count === undefined || pool.length < count
        ? SKIP
        : [...pool.slice(0, count - 1), item];
    },
    (stage) => {
      const length = count ?? pool.length;
      if (length > pool.length) return SKIP;
      const positions = Array.from({ length }, (_, at) => (at < length - 1 ? at : pool.length - 1));
      const select = (): T[] => positions.map((position) => pool[position]);
      stage.expand(generate(() => (advance(positions, pool.length) ? select() : DONE)));
      return count === undefined ? select() : SKIP;
    },
  );
  if (count === 0) {
    selections.expand(new ArrayCursor([[]]));
    selections.stop();
  }
  return selections;
}

const combinationsStage = <T>(input: Cursor<T>, size: number): Cursor<T[]> =>
  selecting(input, checkInteger('combinations: size', size, 0), nextCombination);

function permutationsStage<T>(input: Cursor<T>, size?: number): Cursor<T[]> {
  if (size !== undefined) checkInteger('permutations: size', size, 0);
  return selecting(input, size, permutationAdvance());
}

export class CombinatoricsMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Yields every tuple of one item from each input. The last position changes fastest.
   * Streams, keeping the items of the other inputs. Empty if any input is.
   * @throws `TypeError` if an input is not a source.
   * @example
   * iter([1, 2]).cartesian('ab').toArray(); // => [[1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']]
   */
  cartesian<O extends SourceIn<M>[]>(...others: O): Chain<M, RowIn<M, T, O>> {
    return adapt(this, cartesianStage<RowIn<M, T, O>>, others);
  }

  /**
   * Yields every choice of `size` items, in the order of their positions.
   * Buffers every item, but reads them only as it needs them. Empty if there are fewer than `size`
   * items; size 0 gives one empty array.
   * @throws `TypeError` or `RangeError` unless `size` is an integer from 0 up.
   * @example
   * iter([1, 2, 3]).combinations(2).toArray(); // => [[1, 2], [1, 3], [2, 3]]
   */
  combinations<Size extends SmallSize>(size: Size): Chain<M, Tuple<T, Size>>;
  combinations(size: number): Chain<M, T[]>;
  combinations(size: number): Chain<M, T[]> {
    return adapt(this, combinationsStage<T>, size);
  }

  /**
   * Yields every arrangement of `size` items, by default of all, in the order of their positions.
   * Buffers every item, but reads them only as it needs them. Empty if there are fewer than `size`
   * items; no items make one empty array.
   * @throws `TypeError` or `RangeError` unless `size` is an integer from 0 up.
   * @example
   * iter([1, 2]).permutations().toArray(); // => [[1, 2], [2, 1]]
   */
  permutations<Size extends SmallSize>(size: Size): Chain<M, Tuple<T, Size>>;
  permutations(size?: number): Chain<M, T[]>;
  permutations(size?: number): Chain<M, T[]> {
    return adapt(this, permutationsStage<T>, size);
  }
}

/**
 * Yields every tuple of one item from each input.
 * @example
 * pipe([1, 2], cartesian('ab'), toArray()); // => [[1, 'a'], [1, 'b'], [2, 'a'], [2, 'b']]
 */
export function cartesian<S extends AnySource = never, O extends AsyncSource[] = AsyncSource[]>(
  ...others: O
): Curried<
  S,
  Sequence<S, Follow<S, [Item<S>, ...ItemsOf<O>], [Item<S>, ...AsyncItemsOf<O>]>>,
  <X extends AnySource>(
    source: X,
  ) => Sequence<X, Follow<X, [Item<X>, ...ItemsOf<O>], [Item<X>, ...AsyncItemsOf<O>]>>
> {
  return adapter(cartesianStage, others);
}

/**
 * Yields every choice of `size` items, in the order of their positions.
 * @example
 * pipe([1, 2, 3], combinations(2), toArray()); // => [[1, 2], [1, 3], [2, 3]]
 */
export function combinations<S extends AnySource = never, Size extends SmallSize = never>(
  size: Size,
): TupleMaker<S, Size>;
export function combinations<S extends AnySource = never>(
  size: number,
): Curried<S, Sequence<S, Item<S>[]>, <X extends AnySource>(source: X) => Sequence<X, Item<X>[]>>;
export function combinations(size: number): unknown {
  return adapter(combinationsStage, size);
}

/**
 * Yields every arrangement of `size` items, by default of all, in the order of their positions.
 * @example
 * pipe([1, 2], permutations(), toArray()); // => [[1, 2], [2, 1]]
 */
export function permutations<S extends AnySource = never, Size extends SmallSize = never>(
  size: Size,
): TupleMaker<S, Size>;
export function permutations<S extends AnySource = never>(
  size?: number,
): Curried<S, Sequence<S, Item<S>[]>, <X extends AnySource>(source: X) => Sequence<X, Item<X>[]>>;
export function permutations(size?: number): unknown {
  return adapter(permutationsStage, size);
}
