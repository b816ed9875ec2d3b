import { refuse } from '../../protocol/checks.js';
import { closeQuietly } from '../../protocol/close.js';
import { type AsyncCursor, type Cursor, Failure } from '../../protocol/cursor.js';
import { hasMethod } from '../../protocol/guards.js';
import { guard } from '../../engine/cursors.js';
import { namedError } from '../../platform/globals.js';
import { checkDelay, type Timer } from '../../platform/timer.js';

/** `input`, and a function that closes it and fails every pull, pending or later, without waiting. */
function interruptible(input: Cursor): [AsyncCursor, (error: unknown) => void] {
  const source = guard(input) as AsyncCursor;
  let failure: Failure | undefined;
  return [
    {
      request: (sink) => source.request((outcome) => sink(failure ?? outcome)),
      close: () => source.close(),
    },
    (error) => {
      failure ??= new Failure(error);
      void closeQuietly([source]); // a closed guard answers its pending pulls at once
    },
  ];
}

export function withSignal(input: Cursor, given: unknown): Cursor {
  if (!hasMethod(given, 'addEventListener') || !('aborted' in (given as object)))
    refuse('withSignal: signal', 'an AbortSignal', given);
  const signal = given as AbortSignal;
  const [source, interrupt] = interruptible(input);
  const onAbort = (): void => interrupt(signal.reason);
  if (signal.aborted) onAbort();
  else signal.addEventListener('abort', onAbort, { once: true });
  return guard(source).own({ close: () => signal.removeEventListener('abort', onAbort) });
}

export function timeout(input: Cursor, ms: unknown): Cursor {
  const limit = checkDelay('timeout', ms);
  const [source, interrupt] = interruptible(input);
  const expire = (): void =>
    interrupt(namedError('TimeoutError', `timeout: no item within ${limit} ms`));
  // Only the oldest pull is timed: the others are waiting their turn.
  let pending = 0;
  let timer: Timer;
  return guard({
    ...source,
    request(sink) {
      if (pending++ === 0) timer = setTimeout(expire, limit);
      source.request((outcome) => {
        clearTimeout(timer);
        if (--pending > 0) timer = setTimeout(expire, limit);
        sink(outcome);
      });
    },
  });
}
