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
