import { closeAsyncIterator } from './async-reader.js';
import { noop } from './cursor.js';
import { type AnyFunction, isObject, isThenable, type Unchecked } from './guards.js';
import { getMethod } from './reader.js';

/**
 * Makes a sync iterator fit to be read as an async one: a thenable value is awaited, and one that
 * rejects closes the iterator. A result that is itself a promise passes as it is, so this also
 * serves a bare iterator, which may be of either kind.
 */
export function awaitingValues(iterator: Unchecked): Unchecked {
  const next = iterator.next as AnyFunction;
  let closed = false;
  let closedByRejection = false;

  const settle = (result: unknown): unknown => {
    if (!isObject(result) || isThenable(result)) return result;
    const done = !!result.done;
    const { value } = result;
    closed ||= done;
    if (!isThenable(value)) return { value, done };
    return Promise.resolve(value).then(
      (awaited) => ({ value: awaited, done }),
      async (error: unknown) => {
        if (!closed) {
          closed = true;
          closedByRejection = true;
          await closeAsyncIterator(iterator).catch(noop);
        }
        throw error;
      },
    );
  };

  const forward = (name: string): unknown => {
    const method = closedByRejection ? undefined : getMethod(iterator, name);
    if (!method) return undefined;
    return (...args: unknown[]) => {
      closed ||= name === 'return';
      return settle(method.apply(iterator, args));
    };
  };

  return {
    next: (...args: unknown[]) => settle(next.apply(iterator, args)),
    get return() {
      return forward('return');
    },
    get throw() {
      return forward('throw');
    },
  };
}
