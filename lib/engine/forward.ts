import type { AsyncReader } from '../protocol/async-reader.js';
import { checkFunction } from '../protocol/checks.js';
import { closeQuietly } from '../protocol/close.js';
import { DONE, toResult } from '../protocol/cursor.js';
import { callProtocol, getMethod, type Reader } from '../protocol/reader.js';

/* What the wrappers of `iter` and `aiter` do with `next`, `return` and `throw`: pass them on. */

type Method = 'next' | 'return' | 'throw';

export function forward(reader: Reader, method: Method, args: unknown[]): unknown {
  if (method === 'next') return checkFunction('next', reader.next).apply(reader.iterator, args);
  if (method === 'throw' && !getMethod(reader.iterator, method)) void closeQuietly([reader]);
  return callProtocol(reader.iterator, method, args);
}

export async function forwardAsync(
  reader: AsyncReader,
  method: Method,
  args: unknown[],
): Promise<unknown> {
  if (method === 'return') {
    const closing = new Promise((resolve) => resolve(callProtocol(reader.iterator, method, args)));
    return reader.unlessPulling(closing) ?? toResult(DONE);
  }
  if (method === 'throw' && !getMethod(reader.iterator, method)) await closeQuietly([reader]);
  reader.forwarded++;
  try {
    return await (method === 'next'
      ? reader.next.apply(reader.iterator, args)
      : callProtocol(reader.iterator, method, args));
  } finally {
    reader.forwarded--;
  }
}
