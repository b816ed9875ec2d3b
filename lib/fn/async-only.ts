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
