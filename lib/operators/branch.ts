import { checkBound, checkFunction, checkInteger, optionalObject } from '../protocol/checks.js';
import {
  type Closable,
  type Cursor,
  type Done,
  Failure,
  isAsync,
  isEnd,
  type PullOutcome,
  refuseToWindDown,
  tryRead,
} from '../protocol/cursor.js';
import { Queue } from '../protocol/queue.js';
import { OutputQueue, readAhead, type Sink } from '../engine/async/output-queue.js';
import { type Callback, calling, generate, guard, guarded, owning } from '../engine/stages.js';
import { keepEach } from '../faces/method.js';
import { type IterableIn, type Kept, Methods, type Mode } from '../faces/method-types.js';
import { branches } from '../faces/curried.js';
import type { AnySource, Curried, Follow, Item, ItemOr, Operator } from '../faces/curried-types.js';

/** Hands an item to the branches that it belongs to. A branch that is closed ignores it. */
type Route<T, U> = (item: T, branches: Sink<U>[]) => void;

function toAll<T>(outcome: PullOutcome<T>, branches: Sink<T>[]): void {
  for (const send of branches) send(outcome);
}

/** @param fill Reads one item of the source, which need not be for this branch. */
function syncBranch<T>(fill: () => void, share: Closable): [Sink<T>, Cursor<T>] {
  let unread: Queue<PullOutcome<T>> | undefined = new Queue();
  const read = (): T | Done => {
    while (unread!.length === 0) fill();
    const outcome = unread!.shift();
    if (outcome instanceof Failure) throw outcome.error;
    return outcome;
  };
  const close = (): void | Promise<void> => {
    unread = undefined;
    return share.close();
  };
  return [(outcome) => unread?.push(outcome), owning(guard(generate(read)), { close })];
}

/** Several cursors over one input. Each holds only what it has not read; the last to end closes the input. */
function branching<T, U>(input: Cursor<T>, count: number, route: Route<T, U>): Cursor<U>[] {
  const source = guarded(input);
  const sinks: Sink<U>[] = [];
  const deal: Sink<T> = (outcome) =>
    isEnd(outcome) ? toAll<U>(outcome, sinks) : route(outcome, sinks);
  let open = count;
  const share: Closable = {
    close(options) {
      open--;
      return open === 0 ? source.close(options) : undefined;
    },
    windDown: refuseToWindDown, // the other branches read on
  };

  if (!isAsync(source)) {
    return Array.from({ length: count }, () => {
      const [sink, cursor] = syncBranch<U>(() => deal(tryRead(source)), share);
      sinks.push(sink);
      return cursor;
    });
  }
  const outputs = Array.from({ length: count }, () => new OutputQueue<U>());
  const { fill } = readAhead(source, () => outputs.some((output) => output.isAwaited), deal);
  return outputs.map((output) => {
    sinks.push(output.push);
    return output.open(fill, share);
  });
}

/** Lets no copy get more than `buffer` items ahead of an open one. */
function keptWithin<T>(buffer: number, copies: Cursor<T>[]): Cursor<T>[] {
  /** How many items each branch has given. One that has ended holds nobody back. */
  const given = copies.map(() => 0);
  const waiting: (() => void)[] = [];
  const isTooFar = (branch: number): boolean =>
    given[branch] < Infinity && given.some((other) => given[branch] - other >= buffer);
  const advance = (branch: number, items: number): void => {
    given[branch] += items;
    for (const wake of waiting.splice(0)) wake();
  };
  async function waitForOthers(branch: number): Promise<void> {
    while (isTooFar(branch)) await new Promise<void>((wake) => waiting.push(wake));
  }

  return copies.map((copy, branch) => {
    const holdBack = (): Promise<void> | undefined => {
      if (!isTooFar(branch)) return undefined;
      if (isAsync(copy)) return waitForOthers(branch);
      throw new RangeError(`tee: a branch is further ahead than the buffer option, ${buffer}`);
    };
    const give = (item: T): T => {
      advance(branch, 1);
      return item;
    };
    return owning<T>(calling(copy, holdBack, give), { close: () => advance(branch, Infinity) });
  });
}

function teeStages<T>(input: Cursor<T>, count = 2, options?: { buffer?: number }): Cursor<T>[] {
  const { buffer = Infinity } = optionalObject('tee: options', options);
  checkBound('tee: buffer', buffer, 1);
  const copies = branching<T, T>(input, checkInteger('tee: count', count), toAll);
  return buffer === Infinity ? copies : keptWithin(buffer, copies);
}

function partitionLazyStages<T>(input: Cursor<T>, predicate: Callback<T, unknown>): Cursor<T>[] {
  checkFunction('partitionLazy: predicate', predicate);
  const sided: Cursor<[side: number, item: T]> = calling(input, predicate, (item, holds) => [
    holds ? 0 : 1,
    item,
  ]);
  return branching(sided, 2, ([side, item], sinks: Sink<T>[]) => sinks[side](item));
}

export class BranchMethods<M extends Mode, T> extends Methods<M, T> {
  /**
   * Returns `count` iterators over the same items. The last one to end closes the source. With
   * `buffer`, none gets more than that many items ahead of an open one: an async one waits, and a
   * sync one throws a `RangeError`.
   * Streams, holding what one copy has read and another has not. An empty source yields nothing.
   * @throws `TypeError` or `RangeError` unless `count` and `buffer` are integers from 1 up.
   * @example
   * const [left, right] = iter([1, 2]).tee();
   * [left.sum(), right.toArray()]; // => [3, [1, 2]]
   */
  tee(count?: 2, options?: { buffer?: number }): [Kept<M, T>, Kept<M, T>];
  tee(count: number, options?: { buffer?: number }): Kept<M, T>[];
  tee(count?: number, options?: { buffer?: number }): Kept<M, T>[] {
    return keepEach(this, teeStages<T>, count, options);
  }

  /**
   * Returns two iterators: the items that match the predicate, and the rest. The last one to end
   * closes the source.
   * Streams, holding the items of the side that is behind. An empty source yields nothing.
   * On a sync iterator an `async` predicate always matches, since a promise is truthy: use
   * `toAsync()`.
   * @throws `TypeError` if `predicate` is not a function.
   * @example
   * const [odd, even] = iter([1, 2, 3]).partitionLazy((n) => n % 2);
   * [even.toArray(), odd.toArray()]; // => [[2], [1, 3]]
   */
  partitionLazy<U extends T>(
    predicate: (value: T, index: number) => value is U,
  ): [Kept<M, U>, Kept<M, Exclude<T, U>>];
  partitionLazy<U>(
    this: IterableIn<M, U>,
    predicate: BooleanConstructor,
  ): [Kept<M, NonNullable<U>>, Kept<M, U>];
  partitionLazy(predicate: (value: T, index: number) => unknown): [Kept<M, T>, Kept<M, T>];
  partitionLazy(predicate: Callback<T, unknown>): Kept<M, T>[] {
    return keepEach(this, partitionLazyStages<T>, predicate);
  }
}

/**
 * Returns `count` iterators over the same items.
 * @example
 * const [left, right] = pipe([1, 2], tee());
 * [[...left], [...right]]; // => [[1, 2], [1, 2]]
 */
export function tee<S extends AnySource = never>(
  count?: 2,
  options?: { buffer?: number },
): Curried<
  S,
  Follow<
    S,
    [IterableIterator<Item<S>>, IterableIterator<Item<S>>],
    [AsyncIterableIterator<Item<S>>, AsyncIterableIterator<Item<S>>]
  >,
  <X extends AnySource>(
    source: X,
  ) => Follow<
    X,
    [IterableIterator<Item<X>>, IterableIterator<Item<X>>],
    [AsyncIterableIterator<Item<X>>, AsyncIterableIterator<Item<X>>]
  >
>;
export function tee<S extends AnySource = never>(
  count: number,
  options?: { buffer?: number },
): Curried<
  S,
  Follow<S, IterableIterator<Item<S>>[], AsyncIterableIterator<Item<S>>[]>,
  <X extends AnySource>(
    source: X,
  ) => Follow<X, IterableIterator<Item<X>>[], AsyncIterableIterator<Item<X>>[]>
>;
export function tee(count?: number, options?: unknown): unknown {
  return branches(teeStages, count, options);
}

/**
 * Returns two iterators: the items that match the predicate, and the rest.
 * @example
 * const [odd, even] = pipe([1, 2, 3], partitionLazy((n) => n % 2));
 * [[...even], [...odd]]; // => [[2], [1, 3]]
 */
export function partitionLazy<S extends AnySource = never, T = ItemOr<S, unknown>, U extends T = T>(
  predicate: (value: T, index: number) => value is U,
): Operator<
  S,
  T,
  [IterableIterator<U>, IterableIterator<Exclude<ItemOr<S, T>, U>>],
  [AsyncIterableIterator<U>, AsyncIterableIterator<Exclude<ItemOr<S, T>, U>>]
>;
export function partitionLazy<S extends AnySource, Erased extends never>(
  predicate: BooleanConstructor,
): Curried<
  S,
  Follow<
    S,
    [IterableIterator<NonNullable<Item<S>> | Erased>, IterableIterator<Item<S>>],
    [AsyncIterableIterator<NonNullable<Item<S>>>, AsyncIterableIterator<Item<S>>]
  >,
  <X extends AnySource>(
    source: X,
  ) => Follow<
    X,
    [IterableIterator<NonNullable<Item<X>>>, IterableIterator<Item<X>>],
    [AsyncIterableIterator<NonNullable<Item<X>>>, AsyncIterableIterator<Item<X>>]
  >
>;
export function partitionLazy<S extends AnySource = never, T = ItemOr<S, unknown>>(
  predicate: (value: T, index: number) => unknown,
): Operator<
  S,
  T,
  [IterableIterator<ItemOr<S, T>>, IterableIterator<ItemOr<S, T>>],
  [AsyncIterableIterator<ItemOr<S, T>>, AsyncIterableIterator<ItemOr<S, T>>]
>;
export function partitionLazy(predicate: unknown): unknown {
  return branches(partitionLazyStages, predicate);
}
