import {
  checkFunction,
  itemAt,
  optionalFunction,
  optionalObject,
  refuse,
} from '../../../protocol/checks.js';
import { closingOnError } from '../../../protocol/close.js';
import {
  type AsyncCursor,
  type Cursor,
  isDone,
  type SyncCursor,
} from '../../../protocol/cursor.js';
import { checkSync, observePromise } from '../../../protocol/promises.js';
import { discardSource } from '../../../engine/async/inner-sources.js';
import { openOptional } from '../../../engine/inputs.js';
import { isAsyncSource } from '../../../engine/open.js';
import { addNew } from '../../select.js';
import { type Mapper, Scheduler, type SchedulerOptions } from './scheduler.js';

const CHILDREN_RESULT = 'walkConcurrent: the result of children';

function openSyncChildren<T>(result: unknown, index: number): SyncCursor<T> {
  if (isAsyncSource(result)) {
    observePromise(result);
    discardSource(result);
    refuse(itemAt(CHILDREN_RESULT, index), 'synchronous (load them in visit)', result);
  }
  return openOptional<T>('sync', CHILDREN_RESULT, result, index) as SyncCursor<T>; // it was opened as sync
}

export function walkConcurrentStage<T, U>(
  input: AsyncCursor<T>,
  visit: Mapper<T>,
  options: SchedulerOptions & { children: unknown; key?: unknown },
): Cursor<U> {
  checkFunction('walkConcurrent: visit', visit);
  const given = optionalObject('walkConcurrent: options', options);
  const children = checkFunction('walkConcurrent: children', given.children);
  const key = optionalFunction('walkConcurrent: key', given.key);
  const seen = new Set<unknown>();
  let keyCount = 0;

  return new Scheduler<T, U>('walkConcurrent', input, visit, given, {
    isNew(item) {
      const index = keyCount++;
      return !key || addNew(seen, checkSync('walkConcurrent: key', key(item, index), index));
    },
    forEachChild(result, item, index, take) {
      const source = openSyncChildren<T>(children(result, item), index);
      for (let child = source.read(); !isDone(child); child = source.read())
        closingOnError([source], () => take(child));
    },
  }).cursor;
}
