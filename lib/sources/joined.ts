import { checkObject } from '../protocol/checks.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isIterator, type Unchecked } from '../protocol/guards.js';
import { observePromises } from '../protocol/promises.js';
import { callIteratorMethod, flatten } from '../protocol/reader.js';
import { iteratorMethodOf, planZip, planZipKeyed } from '../protocol/zip-arguments.js';
import { withOthers } from '../engine/inputs.js';
import {
  isAsyncSource,
  isLive,
  openAsync,
  openLike,
  readerOf,
  refuseSource,
} from '../engine/open.js';
import { guarded } from '../engine/stages.js';
import { leavingUnread } from '../engine/sync/unread.js';
import { zipInputs } from '../operators/combine/zip-rounds.js';
import { concatLazily, type Part } from '../operators/concat/rope.js';

/* The standard's statics. `like` says whether the result is sync or async; async ones take both kinds of input. */

/** A stream or a promise is under way already: it has to be held, its error caught, and it closed. */
const isUnderWay = (source: unknown): boolean =>
  isAsyncSource(source) && isLive(source) && !isIterator(source);

export function concat<T>(like: Cursor, iterables: unknown[]): Cursor<T> {
  const subject = 'concat: each iterable';
  const partFor = (iterable: unknown, held: Cursor<T>[]): Part<T> => {
    const open = (): Cursor<T> => openLike(like, subject, iterable);
    if (isAsyncSource(checkObject(subject, iterable))) {
      if (!isAsync(like)) refuseSource(subject, iterable);
      return isUnderWay(iterable) ? held.shift()! : open;
    }
    const method = iteratorMethodOf(subject, iterable);
    if (!isAsync(like)) return () => readerOf(callIteratorMethod(method, iterable)) as Cursor<T>;
    observePromises(iterable);
    return open;
  };
  const underWay = isAsync(like) ? iterables.filter(isUnderWay) : [];
  return withOthers(like, subject, underWay, (opened: Cursor<T>[]) => {
    const held = opened.slice();
    return concatLazily(
      like,
      iterables.map((iterable) => partFor(iterable, held)),
    );
  });
}

function zipping(
  like: Cursor,
  method: string,
  plan: typeof planZip,
  iterables: unknown,
  options: unknown,
): Cursor {
  const subject = `${method}: each input`;
  /** Only that the inputs end together. */
  let isChecking = false;
  const open = (source: Unchecked): Cursor => {
    if (isAsync(like)) return guarded(openAsync(subject, source));
    if (isAsyncSource(source)) refuseSource(subject, source);
    return guarded(leavingUnread(readerOf(flatten(source)), () => isChecking));
  };
  const planned = plan(open, iterables, options);
  return zipInputs(like, planned, () => {
    isChecking = planned.mode === 'strict';
  });
}

export const zip = (like: Cursor, iterables: unknown, options: unknown): Cursor =>
  zipping(like, 'zip', planZip, iterables, options);

export const zipKeyed = (like: Cursor, iterables: unknown, options: unknown): Cursor =>
  zipping(like, 'zipKeyed', planZipKeyed, iterables, options);
