import { DONE, toResult } from '../protocol/cursor.js';
import { hasMethod, type Unchecked } from '../protocol/guards.js';

export const isWebStream = (value: unknown): value is ReadableStream<unknown> =>
  hasMethod(value, 'getReader');

/** Uses a reader: not every browser iterates a stream, and only a reader cancels during a read. */
export function iterateWebStream(stream: ReadableStream<unknown>): Unchecked {
  const reader = stream.getReader();
  let finished = false;
  const finish = (): void => {
    finished = true;
    reader.releaseLock();
  };
  return {
    next: async () => {
      try {
        const result = finished ? toResult(DONE) : await reader.read();
        if (result.done) finish();
        return result;
      } catch (error) {
        finish();
        throw error;
      }
    },
    return: async (reason: unknown) => {
      if (!finished) {
        const cancelled = reader.cancel(reason);
        finish();
        await cancelled;
      }
      return toResult(DONE);
    },
  };
}
