import {
  checkBoolean,
  checkFunction,
  optionalFunction,
  optionalObject,
  refuse,
} from '../../protocol/checks.js';
import { closeQuietly } from '../../protocol/close.js';
import {
  type AsyncCursor,
  type CloseOptions,
  type Cursor,
  DONE,
  Failure,
  type Pulled,
  toResult,
  windingDownBy,
} from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { contextOf, LazyController, onAbort, signalIn, untilIn } from '../../platform/abort.js';
import { discardSource } from '../../engine/async/inner-sources.js';
import { abortable } from '../../engine/async/interruptible.js';
import { OutputQueue } from '../../engine/async/output-queue.js';
import { openAsync } from '../../engine/open.js';
import { calling, guarded } from '../../engine/stages.js';
import { CallPolicy } from '../../calls/call-policy.js';
import { Call } from '../../calls/call.js';
import { WindingDown } from './wind-down.js';
import type { ReconnectOptions } from '../polled.js';
import type { CallContext } from '../../types.js';

const openResult = (result: unknown): AsyncCursor =>
  guarded(openAsync("reconnect: open's result", result));

/** One source that `open` has given, or is about to give. Its signal aborts when it is left. */
class Connection {
  readonly controller = new LazyController();
  source: AsyncCursor | undefined;
  /** `open` is running, so its source may be there in a moment. */
  isOpening = false;

  close(options?: CloseOptions): void | Promise<void> {
    const closing = this.source?.close(options);
    this.controller.abort(options?.reason);
    return closing;
  }
}

/**
 * Each pull is one call of the retry policy. Its first attempt reads the open connection, and a later
 * one opens another first. So the count of retries starts afresh after each item.
 */
export function reconnectSource<T, Position>(
  open: (position: Position, context: CallContext) => unknown,
  options: ReconnectOptions<T, Position> & { start?: Position },
): Cursor<T> {
  checkFunction('reconnect: open', open);
  const { retry, start, cursor, endless = false } = optionalObject('reconnect: options', options);
  const signal = signalIn('reconnect', options);
  const until = untilIn('reconnect', options);
  if (retry === undefined) refuse('reconnect: retry', 'a number or { times, delay, when }', retry);
  const policy = new CallPolicy('reconnect', { retry });
  optionalFunction('reconnect: cursor', cursor);
  checkBoolean('reconnect: endless', endless);

  const output = new OutputQueue<T>();
  let position = start as Position; // with no start, `open` has to take `undefined`
  let connection: Connection | undefined;
  let reading: Call | undefined;
  let index = 0;
  /** Set by a graceful stop. */
  let windingDown: WindingDown | undefined;
  let isOver = false;
  let closing: void | Promise<void>;

  async function connect(opening: Connection, attempt: number): Promise<void> {
    opening.isOpening = true;
    let result = open(position, contextOf(opening.controller, attempt));
    opening.isOpening = false;
    if (isThenable(result)) {
      passStopOn();
      result = await result;
    }
    if (isOver) return discardSource(result);
    try {
      opening.source = openResult(result);
    } catch (error) {
      end(new Failure(error)); // no other attempt would do better
    }
    passStopOn();
  }

  async function read({ attempt }: CallContext): Promise<Pulled> {
    const current = connection ?? new Connection();
    try {
      if (!connection) {
        connection = current;
        await connect(current, attempt);
      }
      const result = current.source ? await current.source.pull(true) : toResult(DONE);
      if (result.done && endless)
        throw new Error('reconnect: the source has ended, though it is endless');
      return result;
    } catch (error) {
      connection = undefined;
      current.controller.abort();
      throw error;
    }
  }

  function onPull(): void {
    if (!isOver) windingDown?.notePullStart();
    if (isOver) return;
    reading = new Call(index++);
    if (windingDown) reading.abort(); // so that it is not retried
    policy.run(reading, read, (outcome) => {
      windingDown?.notePullEnd();
      // After `until`, a lost connection is one more way to end.
      if (outcome instanceof Failure) end(windingDown ? DONE : outcome);
      else if (outcome.done) end(DONE);
      else output.push(outcome.value as T);
    });
  }

  function leave(closeOptions?: CloseOptions): void | Promise<void> {
    if (isOver) return closing;
    isOver = true;
    windingDown?.notePullEnd();
    reading?.abort();
    return connection?.close(closeOptions);
  }

  function end(outcome: typeof DONE | Failure): void {
    output.push(outcome);
    closing = closeQuietly([{ close: leave }]);
  }

  function stop(): void {
    if (windingDown || isOver) return;
    windingDown = new WindingDown(() => end(DONE));
    if (output.isAwaited) windingDown.notePullStart();
    if (!connection?.isOpening) passStopOn();
    reading?.abort();
  }

  function passStopOn(): void {
    if (connection?.source) windingDown?.start(connection.source);
    else if (windingDown) end(DONE);
  }

  const stopListening = onAbort(until, stop);
  const items = output.open(onPull, { close: leave, windDown: windingDownBy(stop) }, stopListening);
  const notePosition = (item: T, itsPosition: Position | undefined): T => {
    if (itsPosition !== undefined) position = itsPosition;
    return item;
  };
  return abortable(
    cursor ? calling<T, Position | undefined, T>(items, cursor, notePosition) : items,
    signal,
  );
}
