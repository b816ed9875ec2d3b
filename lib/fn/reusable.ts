import { checkFunction } from '../protocol/checks.js';
import { open } from '../faces/curried.js';
import { repeatable } from '../faces/pipeline.js';

/**
 * Makes an iterable that calls a generator function, sync or async, anew for each reader.
 * @throws `TypeError` if `generate` is not a function that gives an iterator.
 * @example
 * const digits = reusable(function* () {
 *   yield* [1, 2];
 * });
 * [...digits, ...digits]; // => [1, 2, 1, 2]
 */
export function reusable<T>(
  generate: () => Iterator<T, unknown, undefined>,
): Iterable<T, undefined>;
export function reusable<T>(
  generate: () => AsyncIterator<T, unknown, undefined>,
): AsyncIterable<T, undefined>;
export function reusable(generate: unknown): unknown {
  return repeatable(() => open(checkFunction('reusable: generate', generate)));
}
