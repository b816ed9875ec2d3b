import { ArrayCursor } from '../protocol/array-cursor.js';
import { itemAt, refuse, type Subject } from '../protocol/checks.js';
import { closeAll, closeQuietly } from '../protocol/close.js';
import {
  abruptly,
  type AsyncCursor,
  type Closable,
  type Cursor,
  DONE,
  Failure,
  isDone,
  modeOf,
  noop,
  type SyncCursor,
  toResult,
  type WindDown,
} from '../protocol/cursor.js';
import { isFunction, isIterable, isObject } from '../protocol/guards.js';
import { observePromise, observePromises } from '../protocol/promises.js';
import {
  isArrayLike,
  isAsyncSource,
  isLive,
  isPlainArray,
  openAsync,
  openAs,
  refuseSource,
} from './open.js';
import {
  EMPTY,
  generate,
  guarded,
  guardedUnlessArray,
  lazily,
  owning,
  type StageOf,
  type Step,
  stepping,
} from './stages.js';
import type { Mode } from '../types.js';

/** What `multiplex` hands its step when one of the inputs has ended. */
const INPUT_ENDED: unique symbol = Symbol();
export type InputEnded = typeof INPUT_ENDED;

/** For hot paths, as `isDone` is. */
export const isInputEnd = (item: unknown): item is InputEnded =>
  typeof item === 'symbol' && item === INPUT_ENDED;

/** The key that marks a result of `share`, which gives a reader only the items that come after it has joined. */
export const IS_SHARED: unique symbol = Symbol();

const isShareResult = (source: unknown): boolean => isObject(source) && IS_SHARED in source;

/**
 * An iterator or a stream is opened at the call so that it gets closed, a function so that it gets
 * checked, and a share so that it misses no item.
 */
export const opensAtCall = (source: unknown): boolean =>
  isLive(source) || isFunction(source) || isShareResult(source);

/** Any other source waits until it is read. */
export function openOther<T>(mode: Mode, subject: Subject, source: unknown): Cursor<T> {
  const open = (): Cursor<T> => openAs(mode, subject, source);
  if (mode === 'sync' && isPlainArray(source)) return open(); // needs no guard
  if (opensAtCall(source)) return guarded(open());
  const fits = isAsyncSource(source) ? mode === 'async' : isIterable(source) || isArrayLike(source);
  if (!fits) refuseSource(subject, source);
  if (mode === 'async') observePromises(source);
  return lazily(mode, open);
}

/**
 * Hands `use` an operator's other inputs, guarded. If one of them is not a source, or `use` finds
 * another bad argument, all of them are closed.
 */
export function withOthers<T, R>(
  mode: Mode,
  subject: Subject,
  sources: readonly unknown[],
  use: (others: Cursor<T>[]) => R,
): R {
  const others: Cursor<T>[] = [];
  let failure: Failure | undefined;
  for (const source of sources) {
    try {
      others.push(openOther(mode, subject, source));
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

/** Hands `use` the receiver and the other inputs as one guarded list. */
export const withAll = <T, U>(
  input: Cursor<T>,
  method: string,
  sources: readonly unknown[],
  use: (inputs: Cursor<T>[]) => Cursor<U>,
): Cursor<U> =>
  withOthers(modeOf(input), `${method}: each source`, sources, (others: Cursor<T>[]) =>
    use([guardedUnlessArray(input), ...others]),
  );

function passToAll(request: WindDown, group: Iterable<Closable>): void {
  for (const member of [...group]) request.passTo(member);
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
  windDown: (request) => passToAll(request, group),
});

/** Closes what `levels` then holds, innermost first, and empties it. */
export const asStack = (levels: Closable[]): Closable => ({
  close: (_options, stack) => levels.splice(0).forEach((level) => stack!.push(level)),
  windDown: (request) => passToAll(request.followed(), levels),
});

/**
 * A stage over several guarded inputs, which it reads one at a time, so the same operator serves
 * sync and async. `pick` names the input to read next, or none to end; `step` gets its item, or
 * `INPUT_ENDED`.
 */
export function multiplex<T, U>(
  mode: Mode,
  inputs: Closable,
  pick: () => Cursor<T> | undefined,
  step: Step<T | InputEnded, unknown, NoInfer<U>>,
): StageOf<U> {
  // All the inputs are of that mode.
  const picked: Cursor<T | InputEnded> =
    mode === 'async'
      ? pickingAsync(pick as () => AsyncCursor<T> | undefined)
      : pickingSync(pick as () => SyncCursor<T> | undefined);
  return owning<U>(stepping(picked, step), inputs);
}

const pickingSync = <T>(pick: () => SyncCursor<T> | undefined): SyncCursor<T | InputEnded> =>
  generate<T | InputEnded>(() => {
    const input = pick();
    if (input === undefined) return DONE;
    const item = input.read();
    return isDone(item) ? INPUT_ENDED : item;
  });

function pickingAsync<T>(pick: () => AsyncCursor<T> | undefined): AsyncCursor<T | InputEnded> {
  let isClosed = false;
  let input: AsyncCursor<T> | undefined;
  let windDown: WindDown | undefined;
  return {
    async pull() {
      input = pick();
      if (!input) return toResult<T>(DONE);
      windDown?.passTo(input);
      const result = await input.pull(true);
      // An input that we closed ourselves does not count as exhausted.
      return result.done && !isClosed ? toResult<InputEnded>(INPUT_ENDED) : result;
    },
    close() {
      isClosed = true;
    },
    windDown(request) {
      if (!request.isAhead) windDown = request;
      request.passTo(input);
    },
  };
}

/** What a callback gave, which has to be a source or nothing. */
export function checkOptional(subject: Subject, result: unknown): unknown {
  // A string is far more likely an item that lacks its brackets than a list of characters.
  return result == null || isObject(result)
    ? result
    : refuse(subject, 'an iterable or nothing', result);
}

/** @param index Of the item for which the callback gave `result`, if there was one. */
export function openOptional<T>(
  mode: Mode,
  name: string,
  result: unknown,
  index?: number,
): Cursor<T> {
  if (mode === 'sync' && isPlainArray(result)) return new ArrayCursor(result as T[]);
  const subject = index === undefined ? name : itemAt(name, index);
  if (checkOptional(subject, result) == null) return EMPTY;
  observePromise(result); // which a sync chain is about to refuse
  return openAs(mode, subject, result);
}
