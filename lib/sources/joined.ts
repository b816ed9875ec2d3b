import { checkObject } from '../protocol/checks.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isIterator, type Unchecked } from '../protocol/guards.js';
import { callIteratorMethod, flatten, Reader } from '../protocol/reader.js';
import { iteratorMethodOf, planZip, planZipKeyed } from '../protocol/zip-arguments.js';
import { guard, guarded } from '../engine/cursors.js';
import { isAsyncSource, isLive, openAsync, readerOf, refuseSource } from '../engine/open.js';
import { zipInputs } from '../operators/combine.js';
import { concatLazily } from '../operators/concat.js';

/* The standard's statics. `like` says whether the result is sync or async; async ones take both kinds of input. */

export function concat(like: Cursor, iterables: unknown[]): Cursor {
  const subject = 'concat: each iterable';
  const parts = iterables.map((iterable) => {
    if (isAsyncSource(checkObject(subject, iterable))) {
      if (!isAsync(like)) refuseSource(subject, iterable);
      const open = (): Cursor => openAsync(subject, iterable);
      // A stream or a promise is under way already: its error has to be caught, and it closed.
      return isLive(iterable) && !isIterator(iterable) ? guarded(open()) : open;
    }
    const method = iteratorMethodOf(subject, iterable);
    return () =>
      isAsync(like) ? openAsync(subject, iterable) : readerOf(callIteratorMethod(method, iterable));
  });
  return concatLazily(like, parts);
}

function zipping(
  like: Cursor,
  method: string,
  plan: typeof planZip,
  iterables: unknown,
  options: unknown,
): Cursor {
  const subject = `${method}: each input`;
  let isChecking = false;
  const open = (source: Unchecked): Cursor => {
    if (isAsync(like)) return guarded(openAsync(subject, source));
    if (isAsyncSource(source)) refuseSource(subject, source);
    const reader = readerOf(flatten(source));
    // The standard does not read `value` when it only checks that the inputs end together.
    return reader instanceof Reader
      ? guard({ read: () => reader.read(isChecking), close: () => reader.close() })
      : guarded(reader);
  };
  const planned = plan(open, iterables, options);
  return zipInputs(like, planned, () => (isChecking = planned.mode === 'strict'));
}

export const zip = (like: Cursor, iterables: unknown, options: unknown): Cursor =>
  zipping(like, 'zip', planZip, iterables, options);

export const zipKeyed = (like: Cursor, iterables: unknown, options: unknown): Cursor =>
  zipping(like, 'zipKeyed', planZipKeyed, iterables, options);
