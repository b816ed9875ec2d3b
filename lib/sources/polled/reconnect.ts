import {
  checkBoolean,
  checkFunction,
  optionalFunction,
  optionalObject,
  refuse,
} from '../../protocol/checks.js';
import { closeQuietly } from '../../protocol/close.js';
import {
  type CloseOptions,
  type Cursor,
  DONE,
  Failure,
  type Pulled,
  toResult,
  windingDownBy,
} from '../../protocol/cursor.js';
import { onAbort, signalIn, untilIn } from '../../platform/abort.js';
import { abortable } from '../../engine/async/interruptible.js';
import { OutputQueue } from '../../engine/async/output-queue.js';
import { calling } from '../../engine/stages.js';
import { CallPolicy } from '../../calls/call-policy.js';
import { Call } from '../../calls/call.js';
import { Connection } from './connection.js';
import { WindingDown } from './wind-down.js';
import type { ReconnectOptions } from '../polled.js';
import type { CallContext } from '../../types.js';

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

  async function read({ attempt }: CallContext): Promise<Pulled> {
    const current = connection ?? new Connection('reconnect');
    try {
      if (!connection) {
        connection = current;
        const refusal = await current.connect(
          (context) => open(position, context),
          attempt,
          passStopOn,
        );
        if (refusal) end(refusal); // no other attempt would do better
      }
      const result = current.source ? await current.source.pull(true) : toResult(DONE);
      if (result.done && endless)
        throw new Error('reconnect: the source has ended, though it is endless');
      return result;
    } catch (error) {
      connection = undefined;
      current.abort();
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
