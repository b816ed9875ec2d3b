import type { AsyncReader } from '../protocol/async-reader.js';
import { checkFunction } from '../protocol/checks.js';
import { closeQuietly } from '../protocol/close.js';
import { DONE, toResult } from '../protocol/cursor.js';
import { callReturn, getMethod, type Reader } from '../protocol/reader.js';

/*
 * What the wrappers of `iter` and `aiter` do with `next`, `return` and `throw`: pass them on. An
 * iterator that has no `throw` is closed, and the error thrown here.
 */

type Method = 'next' | 'return' | 'throw';

export function forward(reader: Reader | AsyncReader, name: Method, args: unknown[]): unknown {
  if (name === 'return') return callReturn(reader.iterator, ...args);
  const method =
    name === 'next' ? checkFunction(name, reader.next) : getMethod(reader.iterator, name);
  if (method) return method.apply(reader.iterator, args);
  const rethrow = (): never => {
    throw args[0];
  };
  return closeQuietly([reader])?.then(rethrow) ?? rethrow();
}

export async function forwardAsync(
  reader: AsyncReader,
  name: Method,
  args: unknown[],
): Promise<unknown> {
  const forwarded = new Promise((resolve) => resolve(forward(reader, name, args)));
  if (name === 'return') return reader.unlessPulling(forwarded) ?? toResult(DONE);
  reader.pending++;
  return forwarded.finally(() => reader.pending--);
}
