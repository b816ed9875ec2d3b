import { pushItem } from '../../protocol/arrays.js';
import type { Cursor } from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { isSkip, SKIP, type Skip } from '../../engine/constants.js';
import { type StageControl, stepping } from '../../engine/stages.js';

/** A step that adds each item to `items`, and passes none on. */
export function appendingTo<T>(items: T[]): (item: T) => Skip {
  return (item) => {
    pushItem(items, item);
    return SKIP;
  };
}

/** Adds a key, and tells whether it is new, with one look-up. */
export function addNew(seen: Set<unknown>, key: unknown): boolean {
  const { size } = seen;
  seen.add(key);
  return seen.size > size;
}

/** Keeps the latest `count` items. Each older one goes to `overflow`, and at the end the rest to `atEnd`. */
export function holdingLast<T, U>(
  input: Cursor<T>,
  count: number,
  overflow: (item: T, stage: StageControl<NoInfer<U>>) => NoInfer<U> | Skip,
  atEnd: (held: Queue<T>, stage: StageControl<NoInfer<U>>) => NoInfer<U> | Skip,
): Cursor<U> {
  const held = new Queue<T>();
  return stepping<T, U>(
    input,
    (item, _result, stage) => {
      const oldest = held.length === count ? held.shift() : SKIP;
      held.push(item);
      return isSkip(oldest) ? SKIP : overflow(oldest, stage);
    },
    (stage) => atEnd(held, stage),
  );
}
