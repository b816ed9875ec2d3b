import { checkObject } from '../protocol/checks.js';
import { type Cursor, isAsync } from '../protocol/cursor.js';
import { isIterator, type Unchecked } from '../protocol/guards.js';
import { observePromises } from '../protocol/promises.js';
import { callIteratorMethod, flatten, Reader } from '../protocol/reader.js';
import { iteratorMethodOf, planZip, planZipKeyed } from '../protocol/zip-arguments.js';
import { guard, guarded } from '../engine/stages.js';
import { withOthers } from '../engine/inputs.js';
import { isAsyncSource, isLive, openAsync, readerOf, refuseSource } from '../engine/open.js';
import { zipInputs } from '../operators/combine.js';
import { concatLazily } from '../operators/concat.js';

/* The standard's statics. `like` says whether the result is sync or async; async ones take both kinds of input. */

/** A stream or a promise is under way already: it has to be held, its error caught, and it closed. */
const isUnderWay = (source: unknown): boolean =>
  isAsyncSource(source) && isLive(source) && !isIterator(source);

export function concat(like: Cursor, iterables: unknown[]): Cursor {
  const subject = 'concat: each iterable';
  const toPart = (iterable: unknown, held: Cursor[]): Cursor | (() => Cursor) => {
    if (isAsyncSource(checkObject(subject, iterable))) {
      if (!isAsync(like)) refuseSource(subject, iterable);
      return isUnderWay(iterable) ? held.shift()! : () => openAsync(subject, iterable);
    }
    const method = iteratorMethodOf(subject, iterable);
    if (!isAsync(like)) return () => readerOf(callIteratorMethod(method, iterable));
    observePromises(iterable);
    return () => openAsync(subject, iterable);
  };
  return withOthers(like, subject, isAsync(like) ? iterables.filter(isUnderWay) : [], (opened) => {
    const held = opened.slice();
    return concatLazily(
      like,
      iterables.map((iterable) => toPart(iterable, held)),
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
