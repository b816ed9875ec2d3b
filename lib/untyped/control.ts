// @ts-nocheck
import { checkFunction } from '../protocol/checks.js';
import { runCleanup } from '../protocol/cleanup.js';
import { type AsyncCursor, type Cursor, isAsync, noop } from '../protocol/cursor.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { observePromises } from '../protocol/promises.js';
import { generate, guard, owning } from '../engine/stages.js';
import { iteratorOver } from '../engine/handle.js';
import { openAsync } from '../engine/open.js';
import { Kind } from '../engine/constants.js';
import { Stage } from '../engine/stage.js';

export const borrow = (input: Cursor): Cursor =>
  guard(isAsync(input) ? { pull: () => input.pull(), close: noop } : generate(() => input.read()));

export function onEnd(input: Cursor, callback: unknown): Cursor {
  const cleanUp = checkFunction('finally: callback', callback);
  return owning(guard(input), {
    close: isAsync(input) ? async () => void (await runCleanup(cleanUp)) : () => void cleanUp(),
  });
}

/** The items of the array that `input` reads with nothing in between, if it does. */
function itemsAhead(input: Cursor | undefined): readonly unknown[] | undefined {
  while (input instanceof Stage && input.kind === Kind.Pass) input = input.input;
  return input instanceof ArrayCursor ? input.items : undefined;
}

export function toAsync(input: Cursor): AsyncCursor {
  if (isAsync(input)) return input;
  observePromises(itemsAhead(input));
  return guard(openAsync('toAsync', iteratorOver(guard(input)))) as AsyncCursor;
}
