import { AsyncReader, CANCEL } from '../protocol/async-reader.js';
import { checkFunction } from '../protocol/checks.js';
import { closeQuietly, closingOnError } from '../protocol/close.js';
import {
  abruptly,
  type Closable,
  type CloseOptions,
  type Cursor,
  DONE,
  isAsync,
  modeOf,
  noop,
  toResult,
} from '../protocol/cursor.js';
import { type AnyFunction, isObject, isThenable, type Unchecked } from '../protocol/guards.js';
import { Reader } from '../protocol/reader.js';
import { openAs } from './open.js';
import { guard, owning } from './stages.js';

/* `pipe` and `collect` hand the iterator itself to user code, which may or may not close it. */

/** Closes the iterator unless the user's code has ended or closed it. */
interface Watch extends Closable {
  stop(): void;
}

type Intercept = (call: () => unknown, argument: unknown) => unknown;

/** Puts `intercept` in front of a method of one object, and gives what undoes that. */
function interceptMethod(target: object, key: PropertyKey, intercept: Intercept): () => void {
  const method = (target as Unchecked)[key] as AnyFunction;
  const own = Object.getOwnPropertyDescriptor(target, key);
  const value = (...args: unknown[]): unknown =>
    intercept(() => method.apply(target, args), args[0]);
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
  return () =>
    own ? Reflect.defineProperty(target, key, own) : Reflect.deleteProperty(target, key);
}

/**
 * A stage knows whether it is open. A wrapper or a subclass does not, and the user's code has to get
 * that very object, so the only way to know is to intercept its methods for a while.
 */
function watch(iterator: object, input: Cursor): Watch {
  if (!(input instanceof Reader || input instanceof AsyncReader)) {
    return { close: (options) => input.close(abruptly(options)), stop: noop };
  }
  let isOver = false;
  let isClosedByUs = false;
  const done = (): Promise<unknown> => Promise.resolve(toResult(DONE));
  const noteEnd = (): void => {
    isOver = true;
  };
  const noteResult = (result: unknown): void => {
    if (!isObject(result) || result.done) noteEnd();
  };

  const onNext: Intercept = (call) => {
    if (isClosedByUs) return done();
    try {
      const result = call();
      if (input instanceof AsyncReader && isThenable(result)) {
        input.pending++;
        void Promise.resolve(result)
          .then(noteResult, noteEnd)
          .then(() => input.pending--);
      } else {
        noteResult(result);
      }
      return result;
    } catch (error) {
      noteEnd();
      throw error;
    }
  };
  const onClose: Intercept = (call) => {
    if (isClosedByUs) return done();
    noteEnd();
    return call();
  };
  const undoers = [
    interceptMethod(iterator, 'next', onNext),
    interceptMethod(iterator, 'return', onClose),
    interceptMethod(iterator, CANCEL, (_call, reason) =>
      onClose(() => input.close({ reason }), reason),
    ),
  ];

  const stop = (): void => undoers.forEach((undo) => undo());
  const close = (options?: CloseOptions): void | Promise<void> => {
    const closing = isOver ? undefined : input.close(options);
    // An async transform may still be running, and has to find the iterator finished.
    if (isAsync(input)) isClosedByUs = true;
    else stop();
    return closing;
  };
  return { close, stop };
}

/** `input` is the cursor that reads `iterator`. */
export function pipeThrough<U>(iterator: object, input: Cursor, transform: unknown): Cursor<U> {
  const watching = watch(iterator, input);
  return closingOnError([watching], () => {
    const source = checkFunction('pipe: transform', transform)(iterator);
    return owning(
      guard(openAs<U>(modeOf(input), "pipe: the transform's result", source)),
      watching,
    );
  });
}

/** On success the iterator is the function's to keep: it may have made something that reads it later. */
export function collectWith(iterator: object, input: Cursor, collector: unknown): unknown {
  const watching = watch(iterator, input);
  const collect = (): unknown => checkFunction('collect: collector', collector)(iterator);
  const succeed = (result: unknown): unknown => {
    watching.stop();
    return result;
  };
  if (!isAsync(input)) return succeed(closingOnError([watching], collect));
  return new Promise((resolve) => resolve(collect())).then(succeed, async (error: unknown) => {
    await closeQuietly([watching]);
    throw error;
  });
}
