import { checkFunction, checkObject } from '../lib/protocol/checks.js';
import { closeQuietly, closingOnError } from '../lib/protocol/close.js';
import type { AnyFunction } from '../lib/protocol/guards.js';
import { closeIterator, Reader } from '../lib/protocol/reader.js';

/** The standard's order: the receiver, then the arguments, whose failure closes it, and only then `next`. */
export function begin<Args>(receiver: unknown, checkArguments: () => Args): [Reader, Args] {
  const iterator = checkObject('The receiver', receiver);
  const args = closingOnError([{ close: () => closeIterator(iterator) }], checkArguments);
  return [new Reader(iterator), args];
}

export const beginCalling = (
  receiver: unknown,
  method: string,
  callback: unknown,
): [Reader, AnyFunction] => begin(receiver, () => checkFunction(`${method}: callback`, callback));

/** A callback as the standard calls it: with a running index, and closing the source if it throws. */
export type Visit = (item: unknown) => unknown;

export function beginVisiting(
  receiver: unknown,
  method: string,
  callback: unknown,
): [Reader, Visit] {
  const [source, call] = beginCalling(receiver, method, callback);
  let index = 0;
  return [
    source,
    (item) => {
      try {
        return call(item, index++);
      } catch (error) {
        void closeQuietly([source]);
        throw error;
      }
    },
  ];
}
