// @ts-nocheck
import type { AsyncCursor, Cursor } from '../protocol/cursor.js';
import { checkGlobal } from '../platform/globals.js';
import { guarded } from '../engine/stages.js';

export function toReadableStream(input: Cursor): ReadableStream<unknown> {
  checkGlobal('toReadableStream', 'ReadableStream');
  const source = guarded(input) as AsyncCursor;
  let isCancelled = false;
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await source.pull();
        if (isCancelled) return;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel(reason: unknown) {
        isCancelled = true;
        return source.close({ reason });
      },
    },
    { highWaterMark: 0 }, // nothing is pulled until someone reads
  );
}
