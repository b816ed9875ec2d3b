import { ArrayCursor } from '../protocol/array-cursor.js';
import { awaitingValues } from '../protocol/async-from-sync.js';
import { AsyncReader, CANCEL, closeAsyncIterator } from '../protocol/async-reader.js';
import { messageAbout, refuse, type Subject } from '../protocol/checks.js';
import {
  type AsyncCursor,
  type Cursor,
  DONE,
  isAsync,
  noop,
  type SyncCursor,
  toResult,
  type WindDown,
} from '../protocol/cursor.js';
import {
  type AnyFunction,
  ASYNC_ITERATOR,
  hasMethod,
  isAsyncIterable,
  isFunction,
  isIterable,
  isIterator,
  isObject,
  isTagged,
  isThenable,
  type Unchecked,
} from '../protocol/guards.js';
import { observePromises } from '../protocol/promises.js';
import { callIteratorMethod, callReturn, getMethod, Reader } from '../protocol/reader.js';
import { isMinipass, readMinipassWhole } from '../platform/streams/minipass.js';
import { isSourceStream, readableSideOf } from '../platform/streams/kinds.js';
import { StreamCursor, StreamReader } from '../platform/streams/reader.js';
import { isObservable } from '../platform/observable.js';
import { AsyncStage } from './async/stage.js';
import { cursorOf } from './handle.js';
import type { Mode } from '../types.js';

const arrayValues = [].values as AnyFunction;
const arrayIteratorPrototype = Object.getPrototypeOf([].values()) as Unchecked;
const arrayNext = arrayIteratorPrototype.next;

export function readerOf(iterator: object): SyncCursor {
  const cursor = cursorOf(iterator);
  return cursor && !isAsync(cursor) ? cursor : new Reader(iterator as Unchecked);
}

function asyncReaderOf(iterator: object): AsyncCursor {
  if (iterator instanceof StreamReader) return new StreamCursor(iterator);
  const cursor = cursorOf(iterator);
  return cursor && isAsync(cursor) ? cursor : new AsyncReader(iterator as Unchecked);
}

/** The cursor through which one more chain reads `iterator`. A stage counts its chains, since one may close it under another's pull. */
export function addAsyncReader(iterator: object): AsyncCursor {
  const cursor = asyncReaderOf(iterator);
  if (cursor instanceof AsyncStage) cursor.readers++;
  return cursor;
}

/** Of the sources that are of both kinds, only a minipass counts: read as sync, it stops short. */
export const isAsyncSource = (source: unknown): boolean =>
  isIterable(source)
    ? isMinipass(source)
    : isAsyncIterable(source) ||
      isSourceStream(source) ||
      isThenable(source) ||
      (isIterator(source) && isTagged(source.next, 'AsyncFunction'));

export const isArrayLike = (source: unknown): boolean =>
  isObject(source) && Number.isInteger(source.length) && (source.length as number) >= 0;

/** Already running, so it has to be listened to at once and closed even if it is never read. */
export const isLive = (source: unknown): boolean =>
  isIterator(source) ||
  isThenable(source) ||
  isSourceStream(source) ||
  (isAsyncIterable(source) && hasMethod(source, 'on'));

export function refuseSource(subject: Subject, source: unknown): never {
  if (isObservable(source))
    throw new TypeError(
      messageAbout(
        subject,
        'must be an iterable or an iterator, got an observable: use fromObservable',
      ),
    );
  return refuse(
    subject,
    isAsyncSource(source) ? 'sync (use aiter for an async source)' : 'an iterable or an iterator',
    source,
  );
}

/** Calls a generator function, which is known by what it returns, since a build may have lowered it. */
export function resolveSource(subject: Subject, source: unknown): unknown {
  if (source == null) refuseSource(subject, source);
  if (!isFunction(source) || isIterable(source)) return source;
  const iterator = source();
  return isIterator(iterator) ? iterator : refuseSource(subject, source);
}

/** The iterator of a source that has no `Symbol.iterator`. */
function bareIterator(subject: Subject, source: unknown): Unchecked {
  if (isIterator(source) && !isObservable(source)) return source as unknown as Unchecked;
  return isArrayLike(source)
    ? (arrayValues.call(source) as Unchecked)
    : refuseSource(subject, source);
}

/** An array for which reading by index is indistinguishable from iterating. */
export const isPlainArray = (source: unknown): source is unknown[] =>
  Array.isArray(source) &&
  source[Symbol.iterator] === arrayValues &&
  arrayIteratorPrototype.next === arrayNext;

/** Opens anything that `iter` takes. */
export function openSync(subject: Subject, given: unknown): SyncCursor {
  if (isPlainArray(given)) return new ArrayCursor(given);
  const source = resolveSource(subject, given);
  const method = getMethod(source, Symbol.iterator);
  if (!method && isAsyncSource(source)) refuseSource(subject, source);
  return readerOf(method ? callIteratorMethod(method, source) : bareIterator(subject, source));
}

/** Stands in for the iterator of a source that is still a promise. */
function promisedIterator(subject: Subject, promise: PromiseLike<unknown>): Unchecked {
  const opened = Promise.resolve(promise).then((source) => asyncIteratorOf(subject, source));
  let isOpen = false;
  const noteOpen = (): void => {
    isOpen = true;
  };
  opened.then(noteOpen, noop); // the first pull reports a failure
  const close = async (how: (iterator: Unchecked) => unknown): Promise<unknown> => {
    const closing = opened.then(how);
    // The promise may never settle, so the close is awaited only if it has by now.
    closing.catch(noop);
    await Promise.resolve().then(noop);
    return isOpen ? closing : toResult(DONE);
  };
  return {
    async next(...args: unknown[]) {
      const iterator = await opened;
      return (iterator.next as AnyFunction).apply(iterator, args);
    },
    return: (...args: unknown[]) => close((iterator) => callReturn(iterator, ...args)),
    [CANCEL]: (reason: unknown) => close((iterator) => closeAsyncIterator(iterator, reason)),
  };
}

function asyncIteratorOf(subject: Subject, given: unknown): Unchecked {
  const source = resolveSource(subject, given);
  if (isSourceStream(source)) return new StreamReader(readableSideOf(source)) as never;
  const asyncMethod = getMethod(source, ASYNC_ITERATOR);
  if (asyncMethod) return callIteratorMethod(asyncMethod, source);
  const method = getMethod(source, Symbol.iterator);
  if (!method && isThenable(source)) return promisedIterator(subject, source);
  observePromises(source);
  return awaitingValues(
    method ? callIteratorMethod(method, source) : bareIterator(subject, source),
  );
}

class AsyncArrayReader extends AsyncReader {
  windDown(request: WindDown): void {
    request.noteFinite();
  }
}

/** Opens anything that `aiter` takes. */
export function openAsync(subject: Subject, source: unknown): AsyncCursor {
  const iterator = asyncIteratorOf(subject, source);
  const isArray = isPlainArray(source) && !isAsyncIterable(source);
  return isArray ? new AsyncArrayReader(iterator) : addAsyncReader(iterator);
}

/** Opens a further input of a sync chain, where a minipass will do only if it has all its items. */
function openSyncInput(subject: Subject, source: unknown): SyncCursor {
  if (!isMinipass(source)) return openSync(subject, source);
  return readerOf(readMinipassWhole(source, () => refuseSource(subject, source)));
}

/** Opens `source` as a cursor that is sync or async as `mode` says. The caller says what its items are. */
export const openAs = <T>(mode: Mode, subject: Subject, source: unknown): Cursor<T> =>
  (mode === 'async' ? openAsync : openSyncInput)(subject, source) as Cursor<T>;
