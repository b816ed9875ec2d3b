import { checkBound, checkFunction, optionalObject } from '../../protocol/checks.js';
import { type AsyncCursor, type Cursor, noop, whenPulled } from '../../protocol/cursor.js';
import { signalIn } from '../../platform/abort.js';
import { abortable } from '../../engine/async/interruptible.js';
import { OpenInputs } from '../../engine/async/open-inputs.js';
import { isSkip, SKIP } from '../../engine/constants.js';
import { refuseRepeatedInputs } from '../../engine/distinct-inputs.js';
import { withAll } from '../../engine/inputs.js';
import { itemsAs, mapping, stepping } from '../../engine/stages.js';
import { type Inner, InnerCall, type InnerMapper } from '../../calls/inner-call.js';
import type { AnySource, AsyncAdapter, Curried } from '../../faces/curried-types.js';
import { adapter, onAnySource } from '../../faces/curried.js';
import { Methods } from '../../faces/method-types.js';
import { adapt } from '../../faces/method.js';
import { mergeAll } from './merge/merge-all.js';
import type { HAsyncIterator } from '../../h-async-iterator.js';
import type { SignalOption } from '../../calls/options.js';
import type { AsyncSpread } from '../flatten.js';
import type { AsyncItemOf, AsyncItemsOf, AsyncSource } from '../../types.js';

const asInner = <T>(input: Cursor<T>): Inner<T> => ({
  read(take) {
    void whenPulled((input as AsyncCursor<T>).pull(), take); // each was opened as async
  },
  noteDelivered: noop,
  close: (options) => input.close(options),
  windDown: (request) => request.passTo(input),
});

function mergeInputs<T>(inputs: Cursor<T>[]): Cursor<T> {
  const inners = inputs.map(asInner);
  return mergeAll(itemsAs('async', inners), Infinity, new OpenInputs(inners));
}

/** @internal */
export const mergeStage = <T, U>(input: AsyncCursor<T>, sources: unknown[]): Cursor<T | U> =>
  withAll<T | U, T | U>(input, 'merge', sources, mergeInputs);

/** An item with the position of its input. With no item, that input has ended without giving one. */
type Update = [position: number, item?: unknown];

const asUpdates = (input: Cursor, position: number): Cursor<Update> =>
  stepping<unknown, Update>(
    input,
    (item) => [position, item],
    (stage) => (stage.index > 0 ? SKIP : [position]),
  );

function combineLatestStage<Row>(input: AsyncCursor, sources: unknown[]): Cursor<Row> {
  return withAll(input, 'combineLatest', sources, (inputs) => {
    refuseRepeatedInputs('combineLatest', inputs);
    const newest: unknown[] = inputs.map(() => SKIP);
    let missing = inputs.length;
    return stepping<Update, Row>(mergeInputs(inputs.map(asUpdates)), (update, _result, stage) => {
      if (update.length === 1) return stage.stop();
      const [position, item] = update;
      if (isSkip(newest[position])) missing--;
      newest[position] = item;
      return missing > 0 ? SKIP : (newest.slice() as Row); // a tuple that only the method can name
    });
  });
}

function flatMapConcurrentStage<T, U>(
  input: AsyncCursor<T>,
  mapper: InnerMapper<T>,
  options: { concurrency: number } & SignalOption,
): Cursor<U> {
  checkFunction('flatMapConcurrent: mapper', mapper);
  const { concurrency } = optionalObject('flatMapConcurrent: options', options);
  const limit = checkBound('flatMapConcurrent: concurrency', concurrency, 1);
  const signal = signalIn('flatMapConcurrent', options);
  // The mapper runs inside its source, so slow mappers overlap too.
  const outer = mapping(input, (item, index) => new InnerCall<T, U>(mapper, item, index));
  return abortable(mergeAll<U>(outer, limit, new OpenInputs([outer])), signal);
}

export class MergeMethods<T> extends Methods<'async', T> {
  /**
   * As `flatMap`, with up to `concurrency` inner sources read at once. Items come in the order in
   * which they are ready. The mapper gets a signal, which aborts when the chain fails or closes,
   * unless its result has been delivered or its source has ended.
   * Streams, holding one item of each open source. An empty source yields nothing.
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

  /**
   * Yields a fresh tuple of each input's newest item whenever one comes, once each has yielded one.
   * It ends when all have ended, or when one ends without an item. To start at once, `prepend` a
   * first value.
   * Streams, holding two items of each input. Empty if any input is.
   * It takes turns between inputs that have a backlog, so a slow reader falls behind: put
   * `latest()` after it.
   * @throws `TypeError` if an input is not a source.
   * @example
   * await aiter([1, 2]).combineLatest('ab').last(); // => [2, 'b']
   */
  combineLatest<O extends AsyncSource[]>(...others: O): HAsyncIterator<[T, ...AsyncItemsOf<O>]> {
    return adapt(this, combineLatestStage<[T, ...AsyncItemsOf<O>]>, others);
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

/**
 * Yields a fresh tuple of each input's newest item whenever one comes, once each has yielded one.
 * @example
 * await pipe([1, 2], combineLatest('ab'), last()); // => [2, 'b']
 */
export function combineLatest<S extends AnySource = never, O extends AsyncSource[] = AsyncSource[]>(
  ...others: O
): Curried<
  S,
  AsyncIterable<[AsyncItemOf<S>, ...AsyncItemsOf<O>], undefined>,
  <X extends AnySource>(source: X) => AsyncIterable<[AsyncItemOf<X>, ...AsyncItemsOf<O>], undefined>
> {
  return adapter(onAnySource(combineLatestStage), others);
}
