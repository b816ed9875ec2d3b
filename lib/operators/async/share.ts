/// <reference lib="esnext.disposable" preserve="true" />
import type { AsyncCursor } from '../../protocol/cursor.js';
import { ASYNC_ITERATOR } from '../../protocol/guards.js';
import { build } from '../../engine/apply.js';
import { ASYNC_DISPOSE, iteratorOver } from '../../engine/handle.js';
import { IS_SHARED } from '../../engine/inputs.js';
import type { AnySource, Curried } from '../../faces/curried-types.js';
import { applier, onAnySource } from '../../faces/curried.js';
import { Methods } from '../../faces/method-types.js';
import { inputOf } from '../../faces/method.js';
import { Broadcast } from './share/broadcast.js';
import type { AsyncItemOf } from '../../types.js';

/** The options of `share`. */
export interface ShareOptions {
  /** How many of the last items a new reader gets first. The default is none. */
  replay?: number;
  /** How many items a reader may be behind. The default is 1,024. */
  buffer?: number;
  /** What happens then. The default, `'wait'`, holds the other readers back. `'drop-oldest'` drops that reader's oldest item, and `'error'` fails that reader alone. */
  overflow?: 'wait' | 'drop-oldest' | 'error';
  /** Whether the source stays open when the last reader leaves. */
  keepOpen?: boolean;
  /** Whether the source is read from the call on, also with no reader, so that a replay is the newest items. It implies `keepOpen`. */
  eager?: boolean;
}

/** What `share` gives. Each iteration is one more reader. Its methods can be destructured. */
export interface Shared<T> extends AsyncIterable<T, undefined> {
  /** Closes the source. A reader that this cuts short, or that comes later, gets an error. */
  readonly close: () => Promise<void>;
  /** The same as `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

function sharing<T>(input: AsyncCursor<T>, options?: ShareOptions): Shared<T> {
  const broadcast = new Broadcast(input, options);
  const close = async (): Promise<void> => broadcast.close();
  return {
    [ASYNC_ITERATOR]: () => iteratorOver(broadcast.open()),
    [IS_SHARED]: true,
    close,
    [ASYNC_DISPOSE]: close,
  } as unknown as Shared<T>; // a host may lack either symbol
}

export class ShareMethods<T> extends Methods<'async', T> {
  /**
   * Returns an async iterable that any number of readers may open at any time, as `aiter(shared)`.
   * All get the same items, and the same end or error. A new reader first gets the last `replay`
   * items. When the last reader leaves, the source is closed, unless `keepOpen`. With `eager`, it is
   * read from the call on, also while there is no reader.
   * Streams, holding each item once: the last `replay`, and those that a reader has not had. An empty source yields nothing.
   * @throws `TypeError` or `RangeError` for a bad option. During iteration, an `Error` for a reader
   * that a close has cut short or that comes after one.
   * @example
   * const shared = aiter([1, 2, 3]).share({ replay: 1 });
   * await Promise.all([aiter(shared).sum(), aiter(shared).count()]); // => [6, 3]
   * await aiter(shared).toArray(); // => [3]
   */
  share(options?: ShareOptions): Shared<T> {
    return build(inputOf(this), sharing<T>, options);
  }
}

/**
 * Returns an async iterable that any number of readers may open at any time.
 * @example
 * const shared = pipe([1, 2, 3], share());
 * await Promise.all([pipe(shared, sum()), pipe(shared, count())]); // => [6, 3]
 */
export function share<S extends AnySource = never>(
  options?: ShareOptions,
): Curried<S, Shared<AsyncItemOf<S>>, <X extends AnySource>(source: X) => Shared<AsyncItemOf<X>>> {
  return applier(onAnySource(sharing), options);
}
