import { ArrayCursor } from '../protocol/array-cursor.js';
import { pushItem } from '../protocol/arrays.js';
import {
  checkChoice,
  checkFunction,
  optionalFunction,
  optionalObject,
} from '../protocol/checks.js';
import { type Cursor, modeOf } from '../protocol/cursor.js';
import { type Skip, SKIP } from '../engine/constants.js';
import { refuseRepeatedInputs } from '../engine/distinct-inputs.js';
import { withOthers } from '../engine/inputs.js';
import { type Callback, calling, type StageOf, type Step, stepping } from '../engine/stages.js';
import type { Adapter, AnySource, Item, ItemOr } from '../faces/curried-types.js';
import { adapter } from '../faces/curried.js';
import {
  type Chain,
  type ItemIn,
  Methods,
  type Mode,
  type SourceIn,
} from '../faces/method-types.js';
import { adapt } from '../faces/method.js';
import type { AsyncItemOf, AsyncSource, ItemOf } from '../types.js';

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

/** The other side's items that have one key. */
interface Bucket<O> {
  items: O[];
  isMatched: boolean;
}

type Pair<T, O> = [T | undefined, O | undefined];

function joining<T, O>(
  input: Cursor<T>,
  other: Cursor<O>,
  options: JoinOptions<T, O>,
): Cursor<Pair<T, O>> {
  const given = optionalObject('joinBy: options', options);
  const key = checkFunction('joinBy: key', given.key);
  const otherKey = optionalFunction('joinBy: otherKey', given.otherKey);
  const kind = checkChoice('joinBy: kind', given.kind, 'inner', 'left', 'full');
  refuseRepeatedInputs('joinBy', [input, other]);
  const buckets = new Map<unknown, Bucket<O>>();
  /** For a full join, each item of the other side in its order. */
  const stored: [item: O, bucket: Bucket<O>][] = [];

  const store = (item: O, itsKey: unknown): Skip => {
    let bucket = buckets.get(itsKey);
    if (bucket) {
      pushItem(bucket.items, item);
    } else {
      bucket = { items: [item], isMatched: false };
      buckets.set(itsKey, bucket);
    }
    if (kind === 'full') pushItem(stored, [item, bucket]);
    return SKIP;
  };

  const match: Step<T, unknown, Pair<T, O>> = (item, itsKey, stage) => {
    const bucket = buckets.get(itsKey);
    if (bucket === undefined) return kind === 'inner' ? SKIP : [item, undefined];
    bucket.isMatched = true;
    if (bucket.items.length === 1) return [item, bucket.items[0]];
    return stage.expand(new ArrayCursor(bucket.items.map((found): Pair<T, O> => [item, found])));
  };

  const unmatched = (): Cursor<Pair<T, O>> =>
    stepping(new ArrayCursor(stored), ([item, bucket]) =>
      bucket.isMatched ? SKIP : [undefined, item],
    );

  const joined: StageOf<Pair<T, O>> = calling(input, key, match, (stage) =>
    stage.expand(unmatched()),
  );
  // An empty inner cursor: it reads all of the other input at the first pull.
  // The overloads allow `key` in place of `otherKey` only if it takes both kinds of item.
  joined.expand(
    calling<O, unknown, never>(other, otherKey ?? (key as Callback<unknown, unknown>), store),
  );
  return joined;
}

const joinByStage = <T, O>(
  input: Cursor<T>,
  source: unknown,
  options: JoinOptions<T, O>,
): Cursor<Pair<T, O>> =>
  withOthers(modeOf(input), 'joinBy: other', [source], ([other]: Cursor<O>[]) =>
    joining(input, other, options),
  );

export class JoinByKeyMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Yields `[item, match]` for each item of `other` with the same key, in the order of the source.
   * A `'left'` join also gives the items that have no match, and a `'full'` one then those of
   * `other`.
   * Streams; buffers `other`. Takes O(n + m + output).
   * Arrays and dates are compared by identity; for a key of several parts, use `tuple`. `null`
   * keys match each other, unlike in SQL.
   * @throws `TypeError` if `other` is not a source, or for a bad option.
   * @example
   * iter(['ab', 'c']).joinBy([2], { key: (text) => text.length, otherKey: (n) => n }).toArray();
   * // => [['ab', 2]]
   */
  joinBy<O extends SourceIn<M>, Kind extends JoinKind = 'inner'>(
    other: O,
    options: JoinOptions<T, ItemIn<M, O>, Kind>,
  ): Chain<M, Joined<T, ItemIn<M, O>, Kind>>;
  joinBy<O extends SourceIn<M>, Kind extends JoinKind = 'inner'>(
    other: O,
    options: {
      key: (value: T | ItemIn<M, O>, index: number) => unknown;
      otherKey?: undefined;
      kind?: Kind;
    },
  ): Chain<M, Joined<T, ItemIn<M, O>, Kind>>;
  joinBy<O>(other: unknown, options: object): Chain<M, Pair<T, O>> {
    return adapt(this, joinByStage<T, O>, other, options as JoinOptions<T, O>);
  }
}

/**
 * Yields `[item, match]` for each item of `other` with the same key, in the order of the source.
 * @example
 * pipe(['ab', 'c'], joinBy([2], { key: (text) => text.length, otherKey: (n) => n }), toArray());
 * // => [['ab', 2]]
 */
export function joinBy<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  O extends AsyncSource = AsyncSource,
  Kind extends JoinKind = 'inner',
>(
  other: O,
  options: JoinOptions<T, Item<O>, Kind>,
): Adapter<S, T, Joined<ItemOr<S, T>, ItemOf<O>, Kind>, Joined<ItemOr<S, T>, AsyncItemOf<O>, Kind>>;
export function joinBy<
  S extends AnySource = never,
  T = ItemOr<S, unknown>,
  O extends AsyncSource = AsyncSource,
  Kind extends JoinKind = 'inner',
>(
  other: O,
  options: {
    key: (value: T | Item<O>, index: number) => unknown;
    otherKey?: undefined;
    kind?: Kind;
  },
): Adapter<S, T, Joined<ItemOr<S, T>, ItemOf<O>, Kind>, Joined<ItemOr<S, T>, AsyncItemOf<O>, Kind>>;
export function joinBy(other: unknown, options: unknown): unknown {
  return adapter(joinByStage, other, options);
}
