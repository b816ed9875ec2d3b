import { itemAt } from '../../protocol/checks.js';
import { type Cursor, noop } from '../../protocol/cursor.js';
import { isAsyncIterable, isIterable, isIterator, isObject } from '../../protocol/guards.js';
import { isSourceStream } from '../../platform/streams/kinds.js';
import { AwaitedItems } from './awaited-items.js';
import { SKIP } from '../constants.js';
import { isPlainArray, openAs } from '../open.js';
import { type Callback, calling, isStillOpen, owning, type StageOf, type Step } from '../stages.js';

export const isAsyncNest = (value: object): boolean =>
  isAsyncIterable(value) || isSourceStream(value);

export function openIfNested<U>(result: unknown, index: number): Cursor<U> | undefined {
  if (isPlainArray(result) && !isAsyncIterable(result)) return new AwaitedItems(result);
  const nests =
    isObject(result) && (isAsyncNest(result) || isIterable(result) || isIterator(result));
  return nests ? openAs('async', itemAt('flatMap: each result', index), result) : undefined;
}

/** Closes a source, or the promise of one, that has come too late to be read. */
export function discardSource(
  late: unknown,
  open: (result: unknown, index: number) => Cursor | undefined = openIfNested,
): void {
  Promise.resolve(late)
    .then((result) => open(result, 0)?.close()) // the index is only for an error, and nobody sees that
    .catch(noop);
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
    if (unopened !== undefined) discardSource(unopened, open);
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
    const inner = open(result, stage.index - 1);
    return inner ? stage.expand(inner) : (result as U); // any other result is a single item
  };
  const flattening = owning<U>(calling(input, call, step), { close: discard });
  const isClosed = (): boolean => !isStillOpen(flattening);
  return flattening;
}
