// @ts-nocheck
import { checkFunction } from '../protocol/checks.js';
import { type AsyncCursor, type Cursor, DONE, Failure, toResult } from '../protocol/cursor.js';
import { guarded } from '../engine/stages.js';
import { stage } from './shared.js';
import { openAsync } from '../engine/open.js';
import { Kind, SKIP } from '../engine/constants.js';
import { flatMapAsync } from './flatten.js';
import { itemsLike } from './shared.js';

export function onError(input: Cursor, handler: unknown): Cursor {
  const recover = checkFunction('catch: handler', handler);
  const source = guarded(input) as AsyncCursor;
  let caught: Failure | undefined;
  const untilError: AsyncCursor = {
    pull: () =>
      source.pull().catch((error: unknown) => {
        caught = new Failure(error);
        return toResult(DONE);
      }),
    close: (_options, stack) => void stack!.push(source),
  };
  const openFallback = (result: unknown): Cursor =>
    openAsync("catch: the handler's result", result);
  return stage(untilError, Kind.Pass, undefined, undefined, (self) =>
    caught
      ? self.expand(
          flatMapAsync(itemsLike(input, [caught.error]), (error) => recover(error), openFallback),
        )
      : SKIP,
  );
}
