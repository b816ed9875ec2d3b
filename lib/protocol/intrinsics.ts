import { ASYNC_ITERATOR } from './guards.js';

const grandparentOf = (object: object): object =>
  Object.getPrototypeOf(Object.getPrototypeOf(object)) as object;

/** The ancestor of all built-in iterators, in the realm that `array` comes from. */
export const iteratorPrototypeOf = (array: unknown[]): object =>
  grandparentOf(array[Symbol.iterator]());

/* Ways to make an object two steps below the ancestor of all built-in async iterators. */
export const viaGenerator = (): object => async function* () {}.prototype as object;
export const viaWebStream = (): object => new ReadableStream().values();

/** A build that lowers async generators hides that ancestor, and an engine may lack a way, so the result is checked. */
export function asyncIteratorPrototypeBy(way: () => object): object | undefined {
  try {
    const found = grandparentOf(way());
    return Object.hasOwn(found, ASYNC_ITERATOR) ? found : undefined;
  } catch {
    return undefined;
  }
}
