import { checkBound, checkFunction, optionalObject } from '../../protocol/checks.js';
import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  type Done,
  Failure,
  isEnd,
  noop,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { optionalSignal } from '../../platform/abort.js';
import { abortable } from '../../engine/async/interruptible.js';
import { OutputQueue, readAhead } from '../../engine/async/output-queue.js';
import { together, withAll } from '../../engine/inputs.js';
import { itemsLike, mapping } from '../../engine/stages.js';
import { type Inner, InnerCall, type InnerMapper } from '../../calls/inner-call.js';
import type { AnySource, AsyncAdapter, Curried } from '../../faces/curried-types.js';
import { adapter, onAnySource } from '../../faces/curried.js';
import { Methods } from '../../faces/method-types.js';
import { adapt } from '../../faces/method.js';
import type { HAsyncIterator } from '../../h-async-iterator.js';
import type { AsyncItemOf, AsyncSource, AsyncSpread, SignalOption } from '../../types.js';

/**
 * Reads up to `concurrency` of the sources that `outer` gives. Each has one read pending or one
 * item waiting, never more, and no promise is raced, so memory stays flat.
 * @param open Holds what is to be closed at the end. Each source is in it while it is read.
 */
function mergeAll<T>(outer: Cursor<Inner<T>>, concurrency: number, open: Set<Closable>): Cursor<T> {
  /** The sources whose item waits in the output, oldest first. */
  const parked = new Queue<Inner<T>>();
  /** Those whose item has been delivered. They are read again at the next pull. */
  const due = new Queue<Inner<T>>();
  const output = new OutputQueue<T>(() => {
    const inner = parked.shift();
    inner.noteDelivered();
    due.push(inner);
  });
  let active = 0;
  let hasOuterEnded = false;
  let isOver = false;

  const onEnd = (end: Done | Failure): void => {
    isOver = end instanceof Failure || (hasOuterEnded && active === 0);
    if (isOver) output.push(end);
    else fill();
  };

  const read = (inner: Inner<T>): void => {
    inner.read((outcome) => {
      if (isOver) return;
      if (isEnd(outcome)) {
        active--;
        open.delete(inner);
        onEnd(outcome);
      } else {
        parked.push(inner);
        output.push(outcome);
      }
    });
  };

  const { fill } = readAhead(
    outer,
    () => !isOver && active < concurrency,
    (outcome) => {
      if (isOver) return;
      if (isEnd(outcome)) {
        hasOuterEnded = true;
        onEnd(outcome);
      } else {
        active++;
        open.add(outcome);
        read(outcome);
      }
    },
  );

  const onPull = (): void => {
    for (let left = due.length; left > 0 && !isOver; left--) read(due.shift());
    fill();
  };
  return output.open(onPull, together(open), () => {
    isOver = true;
  });
}

const asInner = <T>(input: Cursor<T>): Inner<T> => ({
  read(take) {
    void whenPulled((input as AsyncCursor<T>).pull(), take); // each was opened as async
  },
  noteDelivered: noop,
  close: (options) => input.close(options),
});

export const mergeStage = <T, U>(input: AsyncCursor<T>, sources: unknown[]): Cursor<T | U> =>
  withAll<T | U, T | U>(input, 'merge', sources, (inputs) => {
    const inners = inputs.map(asInner);
    return mergeAll(itemsLike(input, inners), Infinity, new Set(inners));
  });

function flatMapConcurrentStage<T, U>(
  input: AsyncCursor<T>,
  mapper: InnerMapper<T>,
  options: { concurrency: number } & SignalOption,
): Cursor<U> {
  checkFunction('flatMapConcurrent: mapper', mapper);
  const { concurrency, signal } = optionalObject('flatMapConcurrent: options', options);
  const limit = checkBound('flatMapConcurrent: concurrency', concurrency, 1);
  const aborter = optionalSignal('flatMapConcurrent: signal', signal);
  // The mapper runs inside its source, so slow mappers overlap too.
  const outer = mapping(input, (item, index) => new InnerCall<T, U>(mapper, item, index));
  return abortable(mergeAll<U>(outer, limit, new Set([outer])), aborter);
}

export class MergeMethods<T> extends Methods<'async', T> {
  /**
   * As `flatMap`, with up to `concurrency` inner sources read at once. Items come in the order in
   * which they are ready. The mapper gets a signal, which aborts at a failure or a close,
   * unless its result has been delivered or its source has ended.
   * Streams, holding one item of each open source. Empty stays empty.
   * A `Buffer` is iterable, so it is spread into bytes.
   * @throws `TypeError` or `RangeError` if `mapper` is not a function, or `concurrency` not an
   * integer from 1 up.
   * @example
   * await aiter([1, 2]).flatMapConcurrent((n) => [n, -n], { concurrency: 1 }).toArray();
   * // => [1, -1, 2, -2]
   */
  flatMapConcurrent<R>(
    mapper: (value: T, index: number, context: { signal: AbortSignal }) => R,
    options: { concurrency: number } & SignalOption,
  ): HAsyncIterator<AsyncSpread<Awaited<R>>> {
    return adapt(this, flatMapConcurrentStage<T, AsyncSpread<Awaited<R>>>, mapper, options);
  }

  /**
   * Reads all inputs at once. Items come in the order in which they are ready.
   * Streams, holding one item of each input. Empty only if all inputs are.
   * @throws `TypeError` if an input is not a source.
   * @example
   * await aiter([1, 3]).merge([2]).sorted().toArray(); // => [1, 2, 3]
   */
  merge<O extends AsyncSource[]>(...others: O): HAsyncIterator<T | AsyncItemOf<O[number]>> {
    return adapt(this, mergeStage<T, AsyncItemOf<O[number]>>, others);
  }
}

/**
 * As `flatMap`, with up to `concurrency` inner sources read at once.
 * @example
 * await pipe([1, 2], flatMapConcurrent((n) => [n, -n], { concurrency: 1 }), toArray());
 * // => [1, -1, 2, -2]
 */
export function flatMapConcurrent<S extends AnySource = never, T = AsyncItemOf<S>, R = unknown>(
  mapper: (value: T, index: number, context: { signal: AbortSignal }) => R,
  options: { concurrency: number } & SignalOption,
): AsyncAdapter<S, T, AsyncSpread<Awaited<R>>> {
  return adapter(onAnySource(flatMapConcurrentStage), mapper, options);
}

/**
 * Reads all inputs at once.
 * @example
 * await pipe([1, 3], merge([2]), sorted(), toArray()); // => [1, 2, 3]
 */
export function merge<S extends AnySource = never, O extends AsyncSource[] = AsyncSource[]>(
  ...others: O
): Curried<
  S,
  AsyncIterable<AsyncItemOf<S> | AsyncItemOf<O[number]>, undefined>,
  <X extends AnySource>(
    source: X,
  ) => AsyncIterable<AsyncItemOf<X> | AsyncItemOf<O[number]>, undefined>
> {
  return adapter(onAnySource(mergeStage), others);
}
