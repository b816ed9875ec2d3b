import { closeAll, closeQuietly } from '../protocol/close.js';
import {
  abruptly,
  type AsyncCursor,
  type Closable,
  type Cursor,
  DONE,
  isDone,
  Failure,
  isAsync,
  noop,
  type SyncCursor,
  toResult,
} from '../protocol/cursor.js';
import { isFunction, isIterable } from '../protocol/guards.js';
import { observePromises } from '../protocol/promises.js';
import { generate, guarded, lazily, stage, type CursorStage, owning } from './stages.js';
import {
  isArrayLike,
  isAsyncSource,
  isLive,
  isPlainArray,
  openAsync,
  openLike,
  refuseSource,
} from './open.js';
import { Kind } from './constants.js';
import type { Step } from './stage.js';

/** What `multiplex` hands its step when one of the inputs has ended. */
export const INPUT_ENDED: unique symbol = Symbol();

/** An iterator or a stream is opened at the call, so that it gets closed, and a function so that it gets checked. */
export const opensAtCall = (source: unknown): boolean => isLive(source) || isFunction(source);

/** Any other source waits until it is read. */
export function openOther(like: Cursor, subject: string, source: unknown): Cursor {
  const open = (): Cursor => openLike(like, subject, source);
  if (!isAsync(like) && isPlainArray(source)) return open(); // needs no guard
  if (opensAtCall(source)) return guarded(open());
  const fits = isAsyncSource(source) ? isAsync(like) : isIterable(source) || isArrayLike(source);
  if (!fits) refuseSource(subject, source);
  if (isAsync(like)) observePromises(source);
  return lazily(like, open);
}

/**
 * Hands `use` an operator's other inputs, guarded. If one of them is no source, or `use` finds
 * another bad argument, all of them are closed.
 */
export function withOthers<R>(
  like: Cursor,
  subject: string,
  sources: readonly unknown[],
  use: (others: Cursor[]) => R,
): R {
  const others: Cursor[] = [];
  let failure: Failure | undefined;
  for (const source of sources) {
    try {
      others.push(openOther(like, subject, source));
    } catch (error) {
      failure ??= new Failure(error);
      // An async source that a sync operator refuses is closed too.
      if (isLive(source) && isAsyncSource(source))
        void closeQuietly([{ close: () => openAsync(subject, source).close() }]);
    }
  }
  try {
    if (failure) throw failure.error;
    return use(others);
  } catch (error) {
    void closeQuietly([together(others)]);
    throw error;
  }
}

/** Closes a group last to first. Async closes start at once, so a slow one holds up no other. */
export const together = (group: Iterable<Closable>): Closable => ({
  close: (options) => {
    const started: Closable[] = [];
    const start = (member: Closable): Closable => ({
      close: () => {
        const closing = member.close(abruptly(options));
        if (closing) {
          closing.catch(noop);
          started.push({ close: () => closing });
        }
      },
    });
    return closeAll([{ close: () => closeAll(started.reverse()) }, ...Array.from(group, start)]);
  },
});

/**
 * A stage over several guarded inputs, which it reads one at a time, so the same operator serves
 * sync and async. `pick` names the input to read next, or none to end; `step` gets its item, or
 * `INPUT_ENDED`.
 */
export function multiplex(
  like: Cursor,
  inputs: Closable,
  pick: () => Cursor | undefined,
  step: Step,
): CursorStage {
  const source = isAsync(like)
    ? asyncSwitch(pick as () => AsyncCursor | undefined)
    : syncSwitch(pick as () => SyncCursor | undefined);
  return owning(stage(source, Kind.Step, undefined, step), inputs);
}

const syncSwitch = (pick: () => SyncCursor | undefined): SyncCursor =>
  generate(() => {
    const input = pick();
    if (input === undefined) return DONE;
    const item = input.read();
    return isDone(item) ? INPUT_ENDED : item;
  });

function asyncSwitch(pick: () => AsyncCursor | undefined): AsyncCursor {
  let closed = false;
  return {
    async pull() {
      const input = pick();
      if (!input) return toResult(DONE);
      const result = await input.pull(true);
      // An input that we have closed ourselves did not run short.
      return result.done && !closed ? toResult(INPUT_ENDED) : result;
    },
    close: () => void (closed = true),
  };
}
