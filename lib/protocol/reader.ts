import { checkFunction, checkObject } from './checks.js';
import { DONE, type SyncCursor, toResult } from './cursor.js';
import type { AnyFunction, Unchecked } from './guards.js';

export const checkResult = (result: unknown): Unchecked =>
  checkObject('The result of next()', result);

/** Gives the item in an iterator result, or `DONE`. With `unread` it leaves `value` alone, which may be a getter. */
export function itemOf(result: unknown, unread?: boolean): unknown {
  if (checkResult(result).done) return DONE;
  return unread ? undefined : (result as Unchecked).value;
}

/** The standard's GetMethod. */
export function getMethod(target: unknown, key: PropertyKey): AnyFunction | undefined {
  const method = (target as Unchecked)[key];
  return method == null ? undefined : checkFunction<unknown>(String(key), method);
}

export const checkReturned = (result: unknown): Unchecked =>
  checkObject('The result of return()', result);

/** The standard's IteratorClose, with no error pending. */
export function closeIterator(iterator: unknown): void {
  const method = getMethod(iterator, 'return');
  if (method) checkReturned(method.call(iterator));
}

/** Forwards a call of `return`, which an iterator may lack. */
export function callReturn(iterator: unknown, ...args: unknown[]): unknown {
  const method = getMethod(iterator, 'return');
  return method ? method.apply(iterator, args) : toResult(DONE);
}

export const callIteratorMethod = (method: AnyFunction, iterable: unknown): Unchecked =>
  checkObject('An iterator', method.call(iterable));

/** The standard's GetIteratorFlattenable: an object with no `Symbol.iterator` is its own iterator. */
export function flatten(value: unknown): Unchecked {
  const method = getMethod(value, Symbol.iterator);
  return method ? callIteratorMethod(method, value) : (value as Unchecked);
}

/** A cursor over a foreign iterator. Like the standard's Iterator Record, it caches `next` and nothing else. */
export class Reader implements SyncCursor {
  declare readonly iterator: Unchecked;
  declare readonly next: AnyFunction;

  constructor(iterator: Unchecked) {
    this.iterator = iterator;
    this.next = iterator.next as AnyFunction;
  }

  read(unread?: boolean): unknown {
    return itemOf(checkFunction('next', this.next).call(this.iterator), unread);
  }

  close(): void {
    closeIterator(this.iterator);
  }
}
