import { checkFunction, checkObject } from '../lib/protocol/checks.js';
import { closeQuietly, closingOnError } from '../lib/protocol/close.js';
import { closeIterator, Reader } from '../lib/protocol/reader.js';

/** The standard's order: the receiver, then the arguments, whose failure closes it, and only then `next`. */
export function begin<Args>(receiver: unknown, checkArguments: () => Args): [Reader, Args] {
  const iterator = checkObject('The receiver', receiver);
  const args = closingOnError([{ close: () => closeIterator(iterator) }], checkArguments);
  return [new Reader(iterator), args];
}

export type Visit = (item: unknown, index: number) => unknown;

export const beginCalling = (
  receiver: unknown,
  method: string,
  callback: unknown,
): [Reader, (...args: unknown[]) => unknown] =>
  begin(receiver, () => checkFunction(`${method}: callback`, callback));

/** Calls back as the standard does: a throw closes the source. */
export function visit(source: Reader, callback: Visit, item: unknown, index: number): unknown {
  try {
    return callback(item, index);
  } catch (error) {
    void closeQuietly([source]);
    throw error;
  }
}
