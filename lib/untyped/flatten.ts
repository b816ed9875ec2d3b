// @ts-nocheck
import { lastOf } from '../protocol/arrays.js';
import { checkFunction, toCount } from '../protocol/checks.js';
import { type Closable, type Cursor, isAsync, noop } from '../protocol/cursor.js';
import {
  isAsyncIterable,
  isIterable,
  isIterator,
  isObject,
  type Unchecked,
} from '../protocol/guards.js';
import { ArrayCursor } from '../protocol/array-cursor.js';
import { callIteratorMethod, getMethod } from '../protocol/reader.js';
import { isWebStream } from '../platform/web-stream.js';
import { type CursorStage, guarded, owning } from '../engine/stages.js';
import { INPUT_ENDED, multiplex } from '../engine/inputs.js';
import { isPlainArray, openAsync, openLike, openSync, readerOf } from '../engine/open.js';
import { SKIP } from '../engine/constants.js';
import type { Callback, Stage } from '../engine/stage.js';
import { calling } from './shared.js';

const FLAT_MAP_RESULT = 'flatMap: each result';

const isAsyncNest = (value: Unchecked): boolean => isAsyncIterable(value) || isWebStream(value);

/** Not `instanceof`, which misses one from another realm. */
const isBoxedString = (value: object): boolean =>
  !Array.isArray(value) && Object.prototype.toString.call(value) === '[object String]';

function expandSync(_item: unknown, result: unknown, self: Stage): unknown {
  if (isPlainArray(result)) return self.expand(new ArrayCursor(result));
  if (!isObject(result)) return result;
  const method = getMethod(result, Symbol.iterator);
  if (method) return self.expand(readerOf(callIteratorMethod(method, result)));
  return isAsyncNest(result) || isIterator(result)
    ? self.expand(openSync(FLAT_MAP_RESULT, result))
    : result;
}

const openInner = (result: unknown): Cursor | undefined =>
  isObject(result) && (isAsyncNest(result) || isIterable(result) || isIterator(result))
    ? openAsync(FLAT_MAP_RESULT, result)
    : undefined;

/**
 * Passes on the items of each source that `mapper` gives, or its result if `open` declines that.
 * An async mapper may hand over a source after the stage was closed. That one is closed too.
 */
export function flatMapAsync(input: Cursor, mapper: Callback, open = openInner): Cursor {
  let unopened: unknown;
  const discard = (): void => {
    if (unopened === undefined) return;
    Promise.resolve(unopened)
      .then((result) => open(result)?.close())
      .catch(noop);
    unopened = undefined;
  };
  const isClosed = (): boolean => !flattening.owned;
  const flattening: CursorStage = calling(
    input,
    (item, index) => {
      const result = isClosed() ? undefined : (unopened = mapper(item, index));
      if (isClosed()) discard();
      return result;
    },
    (_item, result, self) => {
      if (isClosed()) return SKIP;
      unopened = undefined;
      const inner = open(result);
      return inner ? self.expand(inner) : result;
    },
  );
  return owning(flattening, { close: discard });
}

export function flatMap(input: Cursor, mapper: unknown): Cursor {
  const callback = checkFunction('flatMap: mapper', mapper);
  return isAsync(input) ? flatMapAsync(input, callback) : calling(input, callback, expandSync);
}

export function flat(input: Cursor, depth: unknown = Infinity): Cursor {
  const maxDepth = toCount('flat: depth', depth);
  const levels: Cursor[] = [guarded(input)];
  const path: unknown[] = [];
  // A finite depth ends any cycle by itself.
  const ancestors = maxDepth === Infinity ? new Set<unknown>() : undefined;
  const nests = (item: unknown): boolean =>
    isObject(item) &&
    (isIterable(item) || (isAsync(input) && isAsyncNest(item))) &&
    !isBoxedString(item);
  const openLevels: Closable = {
    close: (_options, stack) => levels.splice(0).forEach((level) => stack!.push(level)),
  };

  return multiplex(
    input,
    openLevels,
    () => lastOf(levels),
    (item) => {
      if (item === INPUT_ENDED) {
        levels.pop();
        const left = path.pop();
        ancestors?.delete(left);
      } else if (levels.length > maxDepth || !nests(item)) {
        return item;
      } else if (levels.length > 0) {
        if (ancestors?.has(item)) throw new TypeError('flat: an iterable contains itself');
        ancestors?.add(item);
        path.push(item);
        levels.push(guarded(openLike(input, 'flat: an item', item)));
      }
      return SKIP;
    },
  );
}
