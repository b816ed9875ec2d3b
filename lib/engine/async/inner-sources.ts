import { ArrayCursor } from '../../protocol/array-cursor.js';
import { type Cursor, noop } from '../../protocol/cursor.js';
import { isAsyncIterable, isIterable, isIterator, isObject } from '../../protocol/guards.js';
import { contextOf, LazyController } from '../../platform/abort.js';
import { isWebStream } from '../../platform/web-stream.js';
import { type Skip, SKIP } from '../constants.js';
import { openLike } from '../open.js';
import {
  ASYNC_EMPTY,
  type Callback,
  calling,
  guard,
  isOwning,
  owning,
  type StageOf,
  type Step,
} from '../stages.js';

export const isAsyncNest = (value: object): boolean => isAsyncIterable(value) || isWebStream(value);

function openIfNested<U>(result: unknown): Cursor<U> | undefined {
  const nests =
    isObject(result) && (isAsyncNest(result) || isIterable(result) || isIterator(result));
  return nests ? openLike(ASYNC_EMPTY, 'flatMap: each result', result) : undefined;
}

/**
 * Passes on the items of each source that `mapper` gives, or its result if `open` declines that.
 * An async mapper may hand over a source after the stage was closed. That one is closed too.
 */
export function flatMapAsync<T, U>(
  input: Cursor<T>,
  mapper: Callback<T, unknown>,
  open = openIfNested<U>,
): StageOf<U> {
  let unopened: unknown;
  const discard = (): void => {
    if (unopened === undefined) return;
    Promise.resolve(unopened)
      .then((result) => open(result)?.close())
      .catch(noop);
    unopened = undefined;
  };
  const call = (item: T, index: number): unknown => {
    const result = isClosed() ? undefined : mapper(item, index);
    unopened = result;
    if (isClosed()) discard();
    return result;
  };
  const step: Step<T, unknown, U> = (_item, result, stage) => {
    if (isClosed()) return SKIP;
    unopened = undefined;
    const inner = open(result);
    return inner ? stage.expand(inner) : (result as U); // a result that is no source is its own item
  };
  const flattening = owning<U>(calling(input, call, step), { close: discard });
  const isClosed = (): boolean => !isOwning(flattening);
  return flattening;
}

export type InnerMapper<T, R = unknown> = (
  value: T,
  index: number,
  context: { signal: AbortSignal },
) => R;

/**
 * The source that `mapper` gives for one item, called at the first pull. Its signal aborts unless
 * that source ends by itself.
 */
export function abortableSource<T, U>(mapper: InnerMapper<T>, item: T, index: number): Cursor<U> {
  const controller = new LazyController();
  let hasEnded = false;
  const once = guard<T>(ASYNC_EMPTY);
  once.expand(new ArrayCursor([item]));
  const source = flatMapAsync<T, U>(once, () => mapper(item, index, contextOf(controller)));
  const noteEnd = (): Skip => {
    hasEnded = true;
    return SKIP;
  };
  const close = (): void => {
    if (!hasEnded) controller.abort();
  };
  return owning(guard(source, noteEnd), { close });
}
