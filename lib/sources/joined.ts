import { ArrayCursor } from '../protocol/array-cursor.js';
import { checkObject } from '../protocol/checks.js';
import type { Cursor } from '../protocol/cursor.js';
import { isIterable, isIterator, isObject, type Unchecked } from '../protocol/guards.js';
import { observePromises } from '../protocol/promises.js';
import { callIteratorMethod, flatten } from '../protocol/reader.js';
import { iteratorMethodOf, planZip, planZipKeyed } from '../protocol/zip-arguments.js';
import { iteratorOver } from '../engine/handle.js';
import { withOthers } from '../engine/inputs.js';
import {
  isAsyncSource,
  isLive,
  isPlainArray,
  openAsync,
  openAs,
  readerOf,
  refuseSource,
} from '../engine/open.js';
import { ASYNC_EMPTY, guarded } from '../engine/stages.js';
import { leavingUnread } from '../engine/sync/unread.js';
import type { ByMode, Chain, ItemIn, ItemsIn, Mode } from '../faces/method-types.js';
import { repeatable } from '../faces/pipeline.js';
import { Sources, startChain } from '../faces/static.js';
import { mergeStage } from '../operators/async/merge.js';
import { zipInputs } from '../operators/combine/zip-rounds.js';
import { concatLazily, type Part } from '../operators/concat/rope.js';
import type { HAsyncIterator } from '../h-async-iterator.js';
import type {
  AsyncItemOf,
  AsyncItemsOf,
  AsyncOnlySource,
  AsyncSource,
  ItemsOf,
  Padded,
  ZipLongestOptions,
  ZipOptions,
} from '../types.js';

/* The standard's statics. `mode` says whether the result is sync or async; async ones take both kinds of input. */

/** A stream or a promise is under way already: it has to be listened to, its error caught, and it closed. */
const isUnderWay = (source: unknown): boolean =>
  isAsyncSource(source) && isLive(source) && !isIterator(source);

function concatSource<T>(mode: Mode, iterables: unknown[]): Cursor<T> {
  const subject = 'concat: each iterable';
  const partFor = (iterable: unknown, waiting: Cursor<T>[]): Part<T> => {
    const open = (): Cursor<T> => openAs(mode, subject, iterable);
    if (
      isAsyncSource(checkObject(subject, iterable)) &&
      (mode === 'async' || !isIterable(iterable))
    ) {
      if (mode === 'sync') refuseSource(subject, iterable);
      return isUnderWay(iterable) ? waiting.shift()! : open;
    }
    const method = iteratorMethodOf(subject, iterable);
    if (mode === 'sync') {
      // The standard calls the method that it found at the call.
      return () =>
        isPlainArray(iterable) && iterable[Symbol.iterator] === method
          ? open()
          : (readerOf(callIteratorMethod(method, iterable)) as Cursor<T>);
    }
    observePromises(iterable);
    return open;
  };
  const underWay = mode === 'async' ? iterables.filter(isUnderWay) : [];
  return withOthers(mode, subject, underWay, (opened: Cursor<T>[]) => {
    const waiting = opened.slice();
    return concatLazily(
      mode,
      iterables.map((iterable) => partFor(iterable, waiting)),
    );
  });
}

function zipping(
  mode: Mode,
  method: string,
  plan: typeof planZip,
  iterables: unknown,
  options: unknown,
): Cursor {
  const subject = `${method}: each input`;
  /** Only that the inputs end together. */
  let isChecking = false;
  const open = (source: Unchecked): Cursor => {
    if (mode === 'async') return guarded(openAsync(subject, source));
    if (isAsyncSource(source) && !isIterable(source)) refuseSource(subject, source);
    if (isPlainArray(source)) return new ArrayCursor(source);
    return guarded(leavingUnread(readerOf(flatten(source)), () => isChecking));
  };
  const planned = plan(open, iterables, options);
  return zipInputs(mode, planned, () => {
    isChecking = planned.mode === 'strict';
  });
}

const zipSource = (mode: Mode, iterables: unknown, options: unknown): Cursor =>
  zipping(mode, 'zip', planZip, iterables, options);

const zipKeyedSource = (mode: Mode, iterables: unknown, options: unknown): Cursor =>
  zipping(mode, 'zipKeyed', planZipKeyed, iterables, options);

type ZipInput<M extends Mode> = object &
  ByMode<M, Iterable<unknown> | Iterator<unknown>, AsyncSource>;

export class JoinedSources<M extends Mode> extends Sources<M> {
  /**
   * Yields the items of each iterable in turn, as the standard's `Iterator.concat`: one that is
   * never reached is neither opened nor closed.
   * @throws `TypeError` if an argument is not an iterable object.
   * @example
   * iter.concat([1], [2, 3]).toArray(); // => [1, 2, 3]
   */
  concat<O extends (object & ByMode<M, Iterable<unknown>, Iterable<unknown> | AsyncOnlySource>)[]>(
    ...iterables: O
  ): Chain<M, ItemIn<M, O[number]>> {
    return startChain(this, concatSource<ItemIn<M, O[number]>>(this.mode, iterables));
  }

  /**
   * Yields arrays of one item from each input, as the standard's `Iterator.zip`.
   * @throws `TypeError` for a bad input or option, or, during iteration, for unequal lengths in
   * strict mode.
   * @example
   * iter.zip([[1, 2], ['a']], { mode: 'longest' }).toArray(); // => [[1, 'a'], [2, undefined]]
   */
  zip<O extends readonly ZipInput<M>[] | []>(
    iterables: O,
    options?: ZipOptions,
  ): Chain<M, ItemsIn<M, O>>;
  zip<O extends readonly ZipInput<M>[] | [], P extends readonly unknown[] | []>(
    iterables: O,
    options: { mode: 'longest'; padding: P },
  ): Chain<M, Padded<ItemsIn<M, O>, P>>;
  zip<O extends readonly ZipInput<M>[] | [], P = never>(
    iterables: O,
    options: ZipOptions | ZipLongestOptions<Iterable<P>>,
  ): Chain<M, ItemsIn<M, O, P | undefined>>;
  zip<O extends ZipInput<M>>(
    iterables: Iterable<O>,
    options?: ZipOptions,
  ): Chain<M, ItemIn<M, O>[]>;
  zip<O extends ZipInput<M>, P = never>(
    iterables: Iterable<O>,
    options: ZipOptions | ZipLongestOptions<Iterable<P>>,
  ): Chain<M, (ItemIn<M, O> | P | undefined)[]>;
  zip(iterables: unknown, options?: unknown): unknown {
    return startChain(this, zipSource(this.mode, iterables, options));
  }

  /**
   * Yields objects, with no prototype, of one item from each input, as the standard's
   * `Iterator.zipKeyed`.
   * @throws `TypeError` for a bad input or option, or, during iteration, for unequal lengths in
   * strict mode.
   * @example
   * iter.zipKeyed({ id: [1], name: ['a'] }).toArray(); // => [{ id: 1, name: 'a' }]
   */
  zipKeyed<O extends { [K in keyof O]: ZipInput<M> }>(
    iterables: O,
    options?: ZipOptions,
  ): Chain<M, ItemsIn<M, O>>;
  zipKeyed<O extends { [K in keyof O]: ZipInput<M> }, P extends { [K in keyof O]?: unknown }>(
    iterables: O,
    options: { mode: 'longest'; padding: P },
  ): Chain<M, Padded<ItemsIn<M, O>, P>>;
  zipKeyed<O extends { [K in keyof O]: ZipInput<M> }, P = never>(
    iterables: O,
    options: ZipLongestOptions<{ [K in keyof O]?: P }>,
  ): Chain<M, ItemsIn<M, O, P | undefined>>;
  zipKeyed(iterables: unknown, options?: unknown): unknown {
    return startChain(this, zipKeyedSource(this.mode, iterables, options));
  }
}

export class AsyncJoinedSources extends Sources<'async'> {
  /**
   * Reads all sources at once. Items come in the order in which they are ready.
   * @throws `TypeError` if an argument is not a source.
   * @example
   * await aiter.merge([1, 3], [2]).sorted().toArray(); // => [1, 2, 3]
   */
  merge<O extends AsyncSource[]>(...sources: O): HAsyncIterator<AsyncItemOf<O[number]>> {
    return startChain<'async', AsyncItemOf<O[number]>>(this, mergeStage(ASYNC_EMPTY, sources));
  }
}

/**
 * Yields objects, with no prototype, of one item from each input, as the standard's
 * `Iterator.zipKeyed`.
 * @example
 * pipe(zipKeyed({ id: [1], name: ['a'] }), toArray()); // => [{ id: 1, name: 'a' }]
 */
export function zipKeyed<
  O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) },
>(iterables: O, options?: ZipOptions): Iterable<ItemsOf<O>, undefined>;
export function zipKeyed<
  O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) },
  P extends { [K in keyof O]?: unknown },
>(
  iterables: O,
  options: { mode: 'longest'; padding: P },
): Iterable<Padded<ItemsOf<O>, P>, undefined>;
export function zipKeyed<
  O extends { [K in keyof O]: object & (Iterable<unknown> | Iterator<unknown>) },
  P = never,
>(
  iterables: O,
  options: ZipLongestOptions<{ [K in keyof O]?: P }>,
): Iterable<ItemsOf<O, P | undefined>, undefined>;
export function zipKeyed<O extends { [K in keyof O]: object & AsyncSource }>(
  iterables: O,
  options?: ZipOptions,
): AsyncIterable<AsyncItemsOf<O>, undefined>;
export function zipKeyed<
  O extends { [K in keyof O]: object & AsyncSource },
  P extends { [K in keyof O]?: unknown },
>(
  iterables: O,
  options: { mode: 'longest'; padding: P },
): AsyncIterable<Padded<AsyncItemsOf<O>, P>, undefined>;
export function zipKeyed<O extends { [K in keyof O]: object & AsyncSource }, P = never>(
  iterables: O,
  options: ZipLongestOptions<{ [K in keyof O]?: P }>,
): AsyncIterable<AsyncItemsOf<O, P | undefined>, undefined>;
export function zipKeyed(iterables: unknown, options?: unknown): unknown {
  const inputs: unknown[] = isObject(iterables)
    ? Reflect.ownKeys(iterables).map((key) => iterables[key])
    : [];
  const zip = (): Cursor =>
    zipKeyedSource(inputs.some(isAsyncSource) ? 'async' : 'sync', iterables, options);
  return inputs.some(isLive) ? iteratorOver(zip()) : repeatable(zip);
}
