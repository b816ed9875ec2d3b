// @ts-nocheck
import type { Operator as CursorOperator } from '../engine/apply.js';
import * as op from '../untyped/index.js';
import { adapter, applier } from './curry.js';
import type {
  AsyncItemOf,
  AsyncSource,
  AsyncSpread,
  Awaitable,
  ConcurrencyOptions,
  LinesOptions,
  TextChunk,
} from '../types.js';
import type { AnySource, AsyncAdapter, AsyncSelector, Curried } from './types.js';

/** Lets an async operator take a sync source too. */
const asAsync =
  (operator: CursorOperator): CursorOperator =>
  (input, a, b) =>
    operator(op.toAsync(input), a, b);

/**
 * Groups the items into batches. One goes out when it has `size` items, or `ms` after its first, or
 * when the source ends or fails.
 * Streams, holding one batch. Empty stays empty.
 * @throws `TypeError` or `RangeError` unless `size` is an integer from 1 up and `ms` a number from
 * 0 to 2^31-1.
 * @example
 * await pipe([1, 2, 3], chunksWithin(2, 1000), toArray()); // => [[1, 2], [3]]
 */
export function chunksWithin<S extends AnySource = never>(
  size: number,
  ms: number,
): Curried<
  S,
  AsyncIterable<AsyncItemOf<S>[], undefined>,
  <X extends AnySource>(source: X) => AsyncIterable<AsyncItemOf<X>[], undefined>
> {
  return adapter(asAsync(op.chunksWithin), size, ms);
}

/**
 * Closes the source when the signal aborts. The pending pull, at once, or else the next,
 * rejects with `signal.reason`. It cancels what stands before it, so it goes last.
 * Streams. Empty stays empty.
 * @throws `TypeError` if `signal` is not an `AbortSignal`.
 * @example
 * await pipe([1], withSignal(AbortSignal.abort('stop')), first()).catch(String); // => 'stop'
 */
export function withSignal<S extends AnySource = never>(signal: AbortSignal): AsyncSelector<S> {
  return adapter(asAsync(op.withSignal), signal);
}

/**
 * Fails with a `TimeoutError`, and closes the source, when one pull takes more than `ms`.
 * Streams. Empty stays empty.
 * @throws `TypeError` or `RangeError` unless `ms` is a number from 0 to 2^31-1.
 * @example
 * await pipe([1, 2], timeout(1000), toArray()); // => [1, 2]
 */
export function timeout<S extends AnySource = never>(ms: number): AsyncSelector<S> {
  return adapter(asAsync(op.timeout), ms);
}

/**
 * Leaves at least `ms` between items, and drops none.
 * Streams. Empty stays empty.
 * @throws `TypeError` or `RangeError` unless `ms` is a number from 0 to 2^31-1.
 * @example
 * await pipe([1, 2], throttle(5), toArray()); // => [1, 2]
 */
export function throttle<S extends AnySource = never>(ms: number): AsyncSelector<S> {
  return adapter(asAsync(op.throttle), ms);
}

/**
 * Keeps only the last item of each burst: the one that `ms` of silence follow, or the end.
 * Streams, reading ahead and holding the latest item. Empty stays empty.
 * @throws `TypeError` or `RangeError` unless `ms` is a number from 0 to 2^31-1.
 * @example
 * await pipe([1, 2, 3], debounce(1000), toArray()); // => [3]
 */
export function debounce<S extends AnySource = never>(ms: number): AsyncSelector<S> {
  return adapter(asAsync(op.debounce), ms);
}

/**
 * After an error, goes on with the source that the handler gives. An error of that source is passed
 * on.
 * Streams. Empty stays empty.
 * @throws `TypeError` if `handler` is not a function or, at the pull, if its result is not a
 * source.
 * @example
 * await pipe([1, Promise.reject(new Error())], onError(() => [0]), toArray()); // => [1, 0]
 */
function onError<S extends AnySource = never, O extends AsyncSource = AsyncSource>(
  handler: (error: unknown) => O,
): Curried<
  S,
  AsyncIterable<AsyncItemOf<S> | AsyncItemOf<O>, undefined>,
  <X extends AnySource>(source: X) => AsyncIterable<AsyncItemOf<X> | AsyncItemOf<O>, undefined>
> {
  return adapter(asAsync(op.onError), handler);
}
export { onError as catch };

/**
 * Turns chunks of bytes or text into lines, without their LF, CRLF or CR. A byte order mark picks
 * UTF-8 or UTF-16, and is dropped.
 * Streams, holding one chunk and one line. Empty stays empty.
 * @throws At the pull, `TypeError` for bytes that do not decode and `RangeError` for a line past
 * `maxLength`; at the call, for a bad option.
 * @example
 * await pipe(['one\r', '\ntw', 'o'], lines(), toArray()); // => ['one', 'two']
 */
export function lines<S extends AnySource = never>(
  options?: LinesOptions,
): AsyncAdapter<S, TextChunk, string> {
  return adapter(asAsync(op.lines), options);
}

/**
 * Gives a web `ReadableStream` that pulls only when it is read. Cancelling it closes the source.
 * Streams. Gives a stream that ends at once for an empty source.
 * @example
 * (await pipe([7], toReadableStream()).getReader().read()).value; // => 7
 */
export function toReadableStream<S extends AnySource = never>(): Curried<
  S,
  ReadableStream<AsyncItemOf<S>>,
  <X extends AnySource>(source: X) => ReadableStream<AsyncItemOf<X>>
> {
  return applier((input) => op.toReadableStream(op.toAsync(input)));
}
