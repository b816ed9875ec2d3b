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
  toResult,
} from '../protocol/cursor.js';
import { type AnyFunction, isObject, isThenable, type Unchecked } from '../protocol/guards.js';
import { Reader } from '../protocol/reader.js';
import { guard, owning } from './cursors.js';
import { openLike } from './open.js';

/* `pipe` and `collect` hand the iterator itself to user code, which may or may not close it. */

/** Closes the iterator unless the user's code has ended or closed it. */
interface Loan extends Closable {
  end(): void;
}

/**
 * A stage knows whether it is open. A wrapper or a subclass does not, so its `next` and `return`
 * are watched, through own properties, for as long as the loan lasts.
 */
function lend(iterator: object, input: Cursor): Loan {
  if (!(input instanceof Reader || input instanceof AsyncReader))
    return { close: (options) => input.close(abruptly(options)), end() {} };
  let isOver = false;
  let isShut = false;
  const done = (): Promise<unknown> => Promise.resolve(toResult(DONE));
  const finish = (): void => void (isOver = true);
  const notice = (result: unknown): void => void (isOver ||= !isObject(result) || !!result.done);
  const restorers = [
    shadow(iterator, 'next', (call) => {
      if (isShut && isAsync(input)) return done();
      try {
        const result = call();
        if (input instanceof AsyncReader && isThenable(result)) {
          input.pending++;
          void Promise.resolve(result)
            .then(notice, finish)
            .then(() => input.pending--);
        } else notice(result);
        return result;
      } catch (error) {
        finish();
        throw error;
      }
    }),
    shadow(iterator, 'return', (call) => (isShut ? done() : (finish(), call()))),
    shadow(iterator, CANCEL, (_call, reason) => {
      if (isShut) return undefined;
      finish();
      return input.close({ reason });
    }),
  ];
  const end = (): void => restorers.forEach((restore) => restore());
  const close = (options?: CloseOptions): void | Promise<void> => {
    const closing = isOver ? undefined : input.close(options);
    // An async transform may still be running, and has to find the iterator finished.
    isShut = true;
    if (!isAsync(input)) end();
    return closing;
  };
  return { close, end };
}

/** Puts `around` in front of a method of one object, and gives what undoes that. */
function shadow(
  target: object,
  key: PropertyKey,
  around: (call: () => unknown, argument: unknown) => unknown,
): () => void {
  const method = (target as Unchecked)[key] as AnyFunction;
  const own = Object.getOwnPropertyDescriptor(target, key);
  const value = (...args: unknown[]): unknown => around(() => method.apply(target, args), args[0]);
  Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
  return () =>
    void (own ? Reflect.defineProperty(target, key, own) : Reflect.deleteProperty(target, key));
}

/** `input` is the cursor that reads `iterator`. */
export function pipeThrough(iterator: object, input: Cursor, transform: unknown): Cursor {
  const loan = lend(iterator, input);
  return closingOnError([loan], () => {
    const source = checkFunction('pipe: transform', transform)(iterator);
    return owning(guard(openLike(input, "pipe: the transform's result", source)), loan);
  });
}

/** On success the iterator is the function's to keep: it may have made something that reads it later. */
export function collectWith(iterator: object, input: Cursor, collector: unknown): unknown {
  const loan = lend(iterator, input);
  const collect = (): unknown => checkFunction('collect: collector', collector)(iterator);
  const succeed = (result: unknown): unknown => (loan.end(), result);
  if (!isAsync(input)) return succeed(closingOnError([loan], collect));
  return new Promise((resolve) => resolve(collect())).then(succeed, async (error: unknown) => {
    await closeQuietly([loan]);
    throw error;
  });
}
