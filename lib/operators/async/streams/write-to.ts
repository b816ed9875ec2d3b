import { checkBoolean, optionalObject, refuse } from '../../../protocol/checks.js';
import { closeQuietly } from '../../../protocol/close.js';
import { type AsyncCursor, type Cursor, noop } from '../../../protocol/cursor.js';
import { onAbort, signalIn } from '../../../platform/abort.js';
import { isWritable, writableSideOf } from '../../../platform/streams/kinds.js';
import { prematureClose, type WritableSide } from '../../../platform/streams/sides.js';
import { StreamWriter } from '../../../platform/streams/writer.js';
import { Timer } from '../../../platform/timer.js';
import { interruptible } from '../../../engine/async/interruptible.js';
import { SKIP } from '../../../engine/constants.js';
import { calling } from '../../../engine/stages.js';
import type { WriteOptions } from '../streams.js';

interface OpenDestination {
  side: WritableSide;
  writer: StreamWriter;
  /** Whether it is ours to end. */
  ends: boolean;
}

/** The destination is listened to and closed even if an option is bad. */
function openDestination(destination: unknown, options?: WriteOptions): OpenDestination {
  if (!isWritable(destination))
    return refuse('writeTo: destination', 'a Node Writable or a web WritableStream', destination);
  const side = writableSideOf(destination);
  if (side.hasEnded()) throw new TypeError('writeTo: the destination has ended already');
  const ends = options?.end !== false && !side.isStandardOutput();
  return { side, writer: new StreamWriter(side, !ends), ends };
}

/** Stops at an abort or when the destination is gone, even while the source is silent or a write is under way. */
async function pump(
  input: Cursor,
  { side, writer, ends }: OpenDestination,
  options?: WriteOptions,
): Promise<void> {
  const written = calling(input, writer.write, () => SKIP) as AsyncCursor; // async, as its input is
  let isFinishing = false;
  let isStopped = false;
  const job: AsyncCursor = {
    async pull() {
      try {
        const end = await written.pull();
        isFinishing = true;
        if (!isStopped) await (ends ? writer.end() : writer.flush());
        return end;
      } catch (error) {
        await side.beforeDestroy?.();
        throw error;
      }
    },
    close(closeOptions) {
      isStopped = true;
      return written.close(closeOptions);
    },
  };
  const [writing, interrupt] = interruptible(job);
  // A socket that is the source too ends itself at its peer's end, and Bun tells of that first.
  const cutOff = new Timer(() => isFinishing || interrupt(prematureClose()));
  let stopListening = noop;
  try {
    const { end = true } = optionalObject('writeTo: options', options);
    checkBoolean('writeTo: end', end);
    stopListening = onAbort(signalIn('writeTo', options), interrupt);
    writer.finished.then(() => isFinishing || isStopped || cutOff.start(0), interrupt);
    await writing.pull();
  } finally {
    isStopped = true;
    cutOff.stop();
    stopListening();
    await closeQuietly([writing]);
  }
}

export async function writeAll(
  input: Cursor,
  destination: unknown,
  options?: WriteOptions,
): Promise<void> {
  let opened;
  try {
    opened = openDestination(destination, options);
  } catch (error) {
    await closeQuietly([input]);
    throw error;
  }
  try {
    await pump(input, opened, options);
  } catch (error) {
    // With no error, an HTTP/2 response would look complete to its client.
    if (opened.ends) await closeQuietly([opened.writer], { reason: error ?? prematureClose() });
    throw error;
  } finally {
    await opened.side.release();
  }
}
