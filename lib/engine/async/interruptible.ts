import { closeQuietly } from '../../protocol/close.js';
import {
  abruptly,
  type AsyncCursor,
  type CloseOptions,
  type Cursor,
  DONE,
  Failure,
  type Pulled,
  type PullOutcome,
  whenPulled,
} from '../../protocol/cursor.js';
import { Line, type Place } from '../../protocol/line.js';
import { onAbort } from '../../platform/abort.js';
import { type Answer, answerWith } from './output-queue.js';
import { guard, guarded, owning } from '../stages.js';

/** `input`, and a function that closes it and fails every pull: a pending one at once, a later one after the close. */
export function interruptible<T>(
  input: AsyncCursor<T>,
): [AsyncCursor<T>, (error: unknown) => void] {
  const source = guarded(input);
  /** The pulls that are pending. Each waits for its own pull on the source, which need not settle in turn. */
  const pending = new Line<Answer<T>>();
  let failure: Failure | undefined;

  const answer = (pull: Place<Answer<T>>, outcome: PullOutcome<T>): void => {
    if (!pending.has(pull)) return;
    pending.leave(pull);
    answerWith(pull.value, failure ?? outcome);
  };
  const close = (options?: CloseOptions): void | Promise<void> => {
    while (pending.first) answer(pending.first, DONE);
    return source.close(abruptly(options));
  };
  const startPull = (resolve: Answer<T>): void => {
    const pull = pending.join(resolve);
    void whenPulled(source.pull(), (outcome) => answer(pull, outcome));
  };
  const interrupt = (error: unknown): void => {
    failure ??= new Failure(error);
    void closeQuietly([{ close }], { reason: error });
  };
  const pull = (): Promise<Pulled<T>> => new Promise(startPull);
  return [{ pull, close, windDown: (request) => request.passTo(source) }, interrupt];
}

/** Closes `input` and fails with the reason when the signal, if there is one, aborts. */
export function abortable<T>(input: Cursor<T>, signal: AbortSignal | undefined): Cursor<T> {
  if (!signal) return input;
  const [source, interrupt] = interruptible(input as AsyncCursor<T>); // only async operators take a signal
  return owning(guard(source), { close: onAbort(signal, interrupt) });
}
