import { DONE, noop, toResult } from '../protocol/cursor.js';
import { hasMethod, type Unchecked } from '../protocol/guards.js';

interface NodeStream extends AsyncIterable<unknown> {
  on(event: 'error', listener: () => void): unknown;
  destroy(): unknown;
}

export const isNodeStream = (value: unknown): value is NodeStream =>
  hasMethod(value, 'unpipe') && hasMethod(value, Symbol.asyncIterator);

/**
 * Node's own iterator is an async generator, which releases the stream only from between two
 * pulls. Before the first one, and during any, the stream has to be destroyed directly.
 */
export function iterateNodeStream(stream: NodeStream): Unchecked {
  const iterator = stream[Symbol.asyncIterator]();
  let isBetweenPulls = false;
  let destroyed = false;
  let pending = 0;
  stream.on('error', noop); // an error before the first pull is reported by that pull
  return {
    next: async () => {
      isBetweenPulls = false;
      pending++;
      try {
        return await iterator.next();
      } catch (error) {
        if (destroyed) return toResult(DONE);
        throw error;
      } finally {
        isBetweenPulls = --pending === 0;
      }
    },
    return: () => {
      if (!isBetweenPulls) {
        destroyed = true;
        stream.destroy();
      }
      return iterator.return?.() ?? toResult(DONE);
    },
  };
}
