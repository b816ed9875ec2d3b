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
  type Failure,
  isEnd,
  type Pulled,
  toResult,
  whenPulled,
  windingDownBy,
} from '../../protocol/cursor.js';
import { onAbort, signalIn, untilIn } from '../../platform/abort.js';
import { checkTimeLimit, Timer } from '../../platform/timer.js';
import { abortable } from '../../engine/async/interruptible.js';
import { OutputQueue } from '../../engine/async/output-queue.js';
import { calling } from '../../engine/stages.js';
import { Call } from '../../calls/call.js';
import { checkRetry, waitToRetry } from '../../calls/retry.js';
import { Connection } from './connection.js';
import { WindingDown } from './wind-down.js';
import type { ReconnectOptions } from '../polled.js';
import type { CallContext } from '../../types.js';

/** Each pull reads the open connection, and opens others for as long as the retry policy allows. */
export function reconnectSource<T, Position>(
  open: (position: Position, context: CallContext) => unknown,
  options: ReconnectOptions<T, Position> & { start?: Position },
): Cursor<T> {
  checkFunction('reconnect: open', open);
  const {
    retry,
    start,
    cursor,
    endless = false,
    stableAfter,
  } = optionalObject('reconnect: options', options);
  const signal = signalIn('reconnect', options);
  const until = untilIn('reconnect', options);
  if (retry === undefined) refuse('reconnect: retry', 'a number or { times, delay, when }', retry);
  const policy = checkRetry('reconnect', retry);
  optionalFunction('reconnect: cursor', cursor);
  checkBoolean('reconnect: endless', endless);
  if (stableAfter !== undefined) checkTimeLimit('reconnect: stableAfter', stableAfter);

  const output = new OutputQueue<T>();
  let position = start as Position; // with no start, `open` has to take `undefined`
  let connection: Connection | undefined;
  let reading: Call | undefined;
  let index = 0;
  /** Set by a graceful stop. */
  let windingDown: WindingDown | undefined;
  let isOver = false;
  let closing: void | Promise<void>;

  /** The number of the attempt that the present connection counts as. */
  let attempt = 1;
  const countAfresh = (): void => {
    attempt = 1;
  };
  const stability = new Timer(countAfresh);

  function onProgress(): void {
    if (connection?.source && !isOver) {
      if (stableAfter === 0) countAfresh();
      else stability.start(stableAfter ?? Infinity);
    }
    passStopOn();
  }

  async function read(call: Call): Promise<Pulled> {
    for (;;) {
      const current = connection ?? new Connection('reconnect');
      try {
        if (!connection) {
          connection = current;
          const refusal = await current.connect(
            (context) => open(position, context),
            attempt,
            onProgress,
          );
          if (refusal) end(refusal); // no other attempt would do better
        }
        const result = current.source ? await current.source.pull(true) : toResult(DONE);
        if (result.done && endless)
          throw new Error('reconnect: the source has ended, though it is endless');
        if (stableAfter === undefined) countAfresh();
        return result;
      } catch (error) {
        connection = undefined;
        stability.stop();
        current.abort();
        const mayRetry = attempt <= policy.times && !call.isAborted;
        if (!mayRetry || !(await waitToRetry(policy, call, error, attempt)) || call.isAborted)
          throw error;
        attempt++;
      }
    }
  }

  function onPull(): void {
    if (!isOver) windingDown?.notePullStart();
    if (isOver) return;
    reading = new Call(index++);
    if (windingDown) reading.abort(); // so that it is not retried
    void whenPulled(read(reading), (outcome) => {
      windingDown?.notePullEnd();
      // After `until`, a lost connection is one more way to end.
      if (isEnd(outcome)) end(windingDown ? DONE : outcome);
      else output.push(outcome as T);
    });
  }

  function leave(closeOptions?: CloseOptions): void | Promise<void> {
    if (isOver) return closing;
    isOver = true;
    stability.stop();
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
