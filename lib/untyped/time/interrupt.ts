// @ts-nocheck
import { closeQuietly } from '../../protocol/close.js';
import {
  abruptly,
  type AsyncCursor,
  type CloseOptions,
  type Cursor,
  DONE,
  Failure,
  type Pulled,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { promiseOutcome, type Sink } from '../../engine/async/output-queue.js';
import { guard, owning } from '../../engine/stages.js';
import { checkSignal, onAbort } from '../../platform/abort.js';
import { namedError } from '../../platform/globals.js';
import { checkDelay, Timer } from '../../platform/timer.js';

/** `input`, and a function that closes it and fails every pull: a pending one at once, a later one after the close. */
function interruptible(input: Cursor): [AsyncCursor, (error: unknown) => void] {
  const source = guard(input) as AsyncCursor;
  /** Answers each pull that is pending, oldest first. */
  const pending = new Queue<Sink>();
  let failure: Failure | undefined;

  const answer: Sink = (outcome) => {
    if (pending.length > 0) pending.shift()(failure ?? outcome);
  };
  const close = (options?: CloseOptions): void | Promise<void> => {
    while (pending.length > 0) answer(DONE);
    return source.close(abruptly(options));
  };
  const pull = (): Promise<Pulled> =>
    promiseOutcome((sink) => {
      pending.push(sink);
      void whenPulled(source.pull(), answer);
    });
  const interrupt = (error: unknown): void => {
    failure ??= new Failure(error);
    void closeQuietly([{ close }], { reason: error });
  };
  return [{ pull, close }, interrupt];
}

export function withSignal(input: Cursor, given: unknown): Cursor {
  const signal = checkSignal('withSignal: signal', given);
  const [source, interrupt] = interruptible(input);
  return owning(guard(source), { close: onAbort(signal, interrupt) });
}

export function timeout(input: Cursor, ms: unknown): Cursor {
  const limit = checkDelay('timeout', ms);
  const [source, interrupt] = interruptible(input);
  const expire = (): void =>
    interrupt(namedError('TimeoutError', `timeout: no item within ${limit} ms`));
  // Only the oldest pull is timed: the others are waiting their turn.
  let pending = 0;
  const timer = new Timer(expire);
  const onSettled = (): void => {
    if (--pending > 0) timer.start(limit);
    else timer.stop();
  };
  return guard({
    ...source,
    pull() {
      if (pending++ === 0) timer.start(limit);
      const pulled = source.pull();
      pulled.then(onSettled, onSettled);
      return pulled;
    },
  });
}
