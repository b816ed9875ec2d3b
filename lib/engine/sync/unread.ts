import { type Cursor, isAsync, type SyncCursor } from '../../protocol/cursor.js';
import { Reader } from '../../protocol/reader.js';

/** The standard does not read the `value` of a result that it has no use for. While `isUnused` holds, the items are stand-ins. */
export function leavingUnread<T>(input: Cursor<T>, isUnused: () => boolean): Cursor<T> {
  if (isAsync(input) || !(input instanceof Reader)) return input;
  const reader: SyncCursor<T> = input;
  return { read: () => reader.read(isUnused()), close: () => reader.close() };
}
