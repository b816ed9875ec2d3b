import { ArrayCursor } from '../../protocol/array-cursor.js';
import { type Cursor, isAsync, noop, type SyncCursor } from '../../protocol/cursor.js';
import { observePromises } from '../../protocol/promises.js';
import { Reader } from '../../protocol/reader.js';
import type { Operator } from '../../engine/apply.js';
import { Kind } from '../../engine/constants.js';
import { iteratorOver } from '../../engine/handle.js';
import { openLike } from '../../engine/open.js';
import { Stage } from '../../engine/stage.js';
import { ASYNC_EMPTY, generate, guard } from '../../engine/stages.js';

/** A view that can be closed while `input` stays open. */
export const borrowing = <T>(input: Cursor<T>): Cursor<T> =>
  guard(isAsync(input) ? { pull: () => input.pull(), close: noop } : generate(() => input.read()));

/** The standard does not read the `value` of a result that it has no use for. While `isUnused` holds, the items are stand-ins. */
export function leavingUnread<T>(input: Cursor<T>, isUnused: () => boolean): Cursor<T> {
  if (isAsync(input) || !(input instanceof Reader)) return input;
  const reader: SyncCursor<T> = input;
  return { read: () => reader.read(isUnused()), close: () => reader.close() };
}

/** The items of the array that `input` reads with nothing in between, if it does. */
function itemsAhead(input: Cursor | undefined): readonly unknown[] | undefined {
  while (input instanceof Stage && input.kind === Kind.Pass) input = input.input;
  return input instanceof ArrayCursor ? input.items : undefined;
}

/** An async view of `input`. The items of a sync one are awaited. */
export function asAsyncCursor<T>(input: Cursor<T>): Cursor<Awaited<T>> {
  if (isAsync(input)) return input as Cursor<Awaited<T>>; // left as it is, though an item may be a promise
  observePromises(itemsAhead(input));
  return guard(openLike(ASYNC_EMPTY, 'toAsync', iteratorOver(guard(input))));
}

/** Lets an async operator take a sync source too, as it does in `hiterator/fn`. */
export function onAnySource<Output>(operator: Operator<Output>): Operator<Output> {
  // `Operator` takes nothing, so that any operator is one.
  return (input: Cursor, a, b) => operator(asAsyncCursor(input) as never, a, b);
}
