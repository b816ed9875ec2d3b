import { closeQuietly } from '../../protocol/close.js';
import { abruptly, type AsyncCursor, type Cursor, Failure } from '../../protocol/cursor.js';
import { guard } from '../../engine/cursors.js';
import { checkSignal, onAbort } from '../../platform/abort.js';
import { namedError } from '../../platform/globals.js';
import { checkDelay, Timer } from '../../platform/timer.js';

/** `input`, and a function that closes it and fails every pull: a pending one at once, a later one after the close. */
function interruptible(input: Cursor): [AsyncCursor, (error: unknown) => void] {
  const source = guard(input) as AsyncCursor;
  let failure: Failure | undefined;
  return [
    {
      request: (sink) => source.request((outcome) => sink(failure ?? outcome)),
      close: (options) => source.close(abruptly(options)),
    },
    (error) => {
      failure ??= new Failure(error);
      void closeQuietly([source], { reason: error }); // a closed guard answers its pending pulls at once
    },
  ];
}

export function withSignal(input: Cursor, given: unknown): Cursor {
  const signal = checkSignal('withSignal: signal', given);
  const [source, interrupt] = interruptible(input);
  return guard(source).own({ close: onAbort(signal, interrupt) });
}

export function timeout(input: Cursor, ms: unknown): Cursor {
  const limit = checkDelay('timeout', ms);
  const [source, interrupt] = interruptible(input);
  const expire = (): void =>
    interrupt(namedError('TimeoutError', `timeout: no item within ${limit} ms`));
  // Only the oldest pull is timed: the others are waiting their turn.
  let pending = 0;
  const timer = new Timer(expire);
  return guard({
    ...source,
    request(sink) {
      if (pending++ === 0) timer.start(limit);
      source.request((outcome) => {
        timer.stop();
        if (--pending > 0) timer.start(limit);
        sink(outcome);
      });
    },
  });
}
