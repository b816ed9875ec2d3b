import { ArrayCursor } from '../../protocol/array-cursor.js';
import { type Cursor, isAsync } from '../../protocol/cursor.js';
import { observePromises } from '../../protocol/promises.js';
import { Kind } from '../constants.js';
import { iteratorOver } from '../handle.js';
import { openAs } from '../open.js';
import { Stage } from '../stage.js';
import { guard } from '../stages.js';

/** The items of the array that `input` reads with nothing in between, if it does. */
function itemsAhead(input: Cursor | undefined): readonly unknown[] | undefined {
  while (input instanceof Stage && input.kind === Kind.Pass) input = input.input;
  return input instanceof ArrayCursor ? input.items : undefined;
}

/** An async view of `input`. The items of a sync one are awaited. */
export function asAsyncCursor<T>(input: Cursor<T>): Cursor<Awaited<T>> {
  if (isAsync(input)) return input as Cursor<Awaited<T>>; // left as it is, though an item may be a promise
  observePromises(itemsAhead(input));
  return guard(openAs('async', 'toAsync', iteratorOver(guard(input))));
}
