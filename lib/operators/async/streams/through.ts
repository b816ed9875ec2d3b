import { refuse } from '../../../protocol/checks.js';
import { closeAll, closeQuietly, closingOnError } from '../../../protocol/close.js';
import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  Failure,
  modeOf,
  noop,
  type Pulled,
  refuseToWindDown,
} from '../../../protocol/cursor.js';
import { isObject } from '../../../protocol/guards.js';
import { waitBriefly } from '../../../platform/streams/brief-wait.js';
import {
  isReadable,
  isTransform,
  isWritable,
  readableSideOf,
  writableSideOf,
} from '../../../platform/streams/kinds.js';
import { StreamReader } from '../../../platform/streams/reader.js';
import { StreamWriter } from '../../../platform/streams/writer.js';
import type { AsyncStage } from '../../../engine/async/stage.js';
import { SKIP } from '../../../engine/constants.js';
import { together, withOthers } from '../../../engine/inputs.js';
import { isLive } from '../../../engine/open.js';
import { calling, guard, owning } from '../../../engine/stages.js';
import type { AsyncItemOf, StreamOf } from '../../../types.js';

/** A Node `Duplex`, or a `{ readable, writable }` pair of Node or web streams. */
export type TwoWayStream =
  | (AsyncIterable<unknown> & { write: unknown })
  | {
      readable: StreamOf<unknown> | (AsyncIterable<unknown> & { pipe: unknown });
      writable: { getWriter(): unknown } | { write: unknown; end: unknown };
    };

/** The type of what comes out of a two-way stream. */
export type OutputOf<D> = AsyncItemOf<
  D extends { readable: StreamOf<unknown> | AsyncIterable<unknown> } ? D['readable'] : D
>;

/** The streams that an iteration has closed, perhaps without ending them. */
const spent = /* @__PURE__ */ new WeakSet<object>();

/** The sides of a `{ readable, writable }` pair, or of a stream that is both. If one is missing, the other is closed as any input would be. */
function sidesOf(input: Cursor, stream: unknown): [readable: object, writable: object] {
  const pair = isObject(stream) ? stream : {};
  const readable = [pair.readable, stream].find(isReadable);
  const writable = [pair.writable, stream].find(isWritable);
  if (readable && writable) return [readable, writable];
  const subject = 'through: stream';
  if (writable)
    void closeQuietly([{ close: () => new StreamWriter(writableSideOf(writable)).close() }]);
  return withOthers(modeOf(input), subject, [readable ?? stream].filter(isLive), () =>
    refuse(subject, 'a Node Duplex or a { readable, writable } pair', stream),
  );
}

/** @internal */
export function throughStage<T, U>(input: AsyncCursor<T>, stream: unknown): Cursor<U> {
  const [readable, writable] = sidesOf(input, stream);
  const inlet = writableSideOf(writable);
  // It would drop what is written, and its output would end with no error.
  if (spent.has(writable) || inlet.hasEnded())
    throw new TypeError('through: the stream has ended already; each iteration needs a new one');
  const outlivesOutput = !isTransform(stream as object);
  const writer = new StreamWriter(inlet);
  const outlet = closingOnError([writer], () => readableSideOf(readable));
  const reader = new StreamReader(outlet, true);

  /** A transform that has all of its output wants no more input, and may fail at it. */
  const isSatisfied = (): boolean => !outlivesOutput && outlet.isComplete();
  // A consumer, whose callback waits while the stream is full. It is async, as its input is.
  const pump = calling(
    input,
    (item) => (isSatisfied() ? undefined : writer.write(item)),
    (_item, _result, stage) => (isSatisfied() ? stage.stop() : SKIP),
  ) as AsyncStage;
  let failure: Failure | undefined;

  async function writeAll(): Promise<void> {
    await pump.pull(true);
    if (!pump.isClosed && !isSatisfied()) await writer.end();
  }

  async function feed(): Promise<void> {
    const writing = writeAll();
    // A socket may end its own input. One more item is then an error, but a silent source is let go.
    const cutOff = writer.finished.then(() => (outlivesOutput ? waitBriefly(writing) : writing));
    try {
      await Promise.race([writing, cutOff, closed]);
    } catch (error) {
      // For a transform that has ended itself, the output decides the outcome.
      if (
        writer.failure &&
        writer.failure.error === error &&
        (isSatisfied() || (await inlet.isTermination?.(error)))
      )
        return;
      failure = new Failure(error);
      reader.interrupt(error);
    }
  }

  let fed: Promise<void> | undefined;
  let isStarted = false;
  async function pull(): Promise<Pulled<U>> {
    // Both come before the source is asked, since that may pull this chain.
    const reading = reader.next();
    if (!isStarted) {
      isStarted = true;
      fed = feed();
    }
    const result = await reading;
    if (result.done && (outlivesOutput || writer.failure)) await fed;
    if (result.done && failure) throw failure.error;
    return result as Pulled<U>; // the caller says what comes out
  }

  let noteClosed = noop;
  const closed = new Promise<void>((resolve) => {
    noteClosed = resolve;
  });
  const bothSides: Closable = {
    close(options) {
      noteClosed();
      spent.add(writable);
      // The readable side first: an abort that overtook its cancel would make that fail.
      return closeAll([
        { close: () => inlet.release()?.then(noop) },
        { close: () => writer.close(inlet.emitsReason ? undefined : options) },
        { close: () => reader.close(options?.reason, false).then(noop) },
      ]);
    },
  };
  const output: AsyncCursor<U> = {
    pull,
    takeBuffered: () => reader.takeBuffered() as Pulled<U> | undefined,
    close: noop,
    // A transform ends when its input does. The peer of a socket need not.
    windDown: outlivesOutput ? refuseToWindDown : noop,
  };
  return owning(guard(output), together([pump, bothSides]));
}
