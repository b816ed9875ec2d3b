const grandparentOf = (object: object): object =>
  Object.getPrototypeOf(Object.getPrototypeOf(object)) as object;

/** The ancestor of all built-in iterators, in the realm that `array` comes from. */
export const iteratorPrototypeOf = (array: unknown[]): object =>
  grandparentOf(array[Symbol.iterator]());

/**
 * The ancestor of all built-in async iterators. A build that lowers async generators hides it, so
 * each way to it is checked, and the next one tried.
 * @param lastResorts More ways to make an object two steps below it.
 */
export function findAsyncIteratorPrototype(...lastResorts: (() => object)[]): object | undefined {
  const ways = [
    () => async function* () {}.prototype as object,
    () => new ReadableStream().values(),
    ...lastResorts,
  ];
  for (const makeDescendant of ways) {
    try {
      const found = grandparentOf(makeDescendant());
      if (Object.hasOwn(found, Symbol.asyncIterator)) return found;
    } catch {
      // This engine or build lacks that way.
    }
  }
  return undefined;
}
