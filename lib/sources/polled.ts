import {
  checkBoolean,
  checkFunction,
  checkObject,
  describe,
  itemAt,
  messageAbout,
  optionalObject,
  refuse,
} from '../protocol/checks.js';
import { type Cursor, type Done, DONE, Failure, noop, windingDownBy } from '../protocol/cursor.js';
import { isObject } from '../protocol/guards.js';
import { onAbort, signalIn, untilIn } from '../platform/abort.js';
import { inThisContext } from '../platform/async-context.js';
import { SteadyClock } from '../platform/clock.js';
import { Alarm, checkDelay } from '../platform/timer.js';
import { discardSource, flatMapAsync } from '../engine/async/inner-sources.js';
import { abortable } from '../engine/async/interruptible.js';
import { OutputQueue } from '../engine/async/output-queue.js';
import { openAs } from '../engine/open.js';
import { generate, guard, isStillOpen, lazily, owning } from '../engine/stages.js';
import { CallPolicy } from '../calls/call-policy.js';
import { Call } from '../calls/call.js';
import { repeatable } from '../faces/pipeline.js';
import { Sources, startChain } from '../faces/static.js';
import { addNew } from '../operators/select.js';
import { deferSource } from './polled/defer.js';
import { reconnectSource } from './polled/reconnect.js';
import type { HAsyncIterator } from '../h-async-iterator.js';
import type { CallOptions, RetryOptions, StopOptions } from '../calls/options.js';
import type { AsyncItemOf, AsyncSource, Awaitable, CallContext } from '../types.js';

/** The options of `paginate`, beside `start`. */
export type PaginateOptions = Pick<CallOptions, 'retry' | 'rate' | 'timeout'> &
  StopOptions & {
    /** At a graceful stop, a running load finishes, and its page is yielded. Use it for a queue where reading claims the messages. */
    finishLoad?: boolean;
  };

/** What `paginate` loads. There is no further page if `next` is `null` or `undefined`. */
export interface Page<T, Position> {
  items: Iterable<Awaitable<T>> | AsyncIterable<T>;
  next?: Position | null;
}

/** No timer runs between pulls, so an iterator that is dropped keeps no process alive. */
function intervalSource(ms: number, options?: StopOptions): Cursor<number> {
  checkDelay('interval: ms', ms);
  const signal = signalIn('interval', options);
  const until = untilIn('interval', options);
  const output = new OutputQueue<number>();
  let count = 0;
  let due: number | undefined;
  let isStopped = false;
  const clock = new SteadyClock();
  const alarm = new Alarm(clock, () => {
    const missed = ms > 0 ? Math.floor((clock.now() - due!) / ms) : 0;
    due! += (missed + 1) * ms;
    output.push(count++);
  });
  const onPull = (): void => {
    due ??= clock.now() + ms;
    if (!isStopped) alarm.set(due);
  };
  const stop = (): void => {
    isStopped = true;
    alarm.stop();
    output.push(DONE);
  };
  const stopListening = onAbort(until, stop);
  return abortable(
    output.open(onPull, { close: stopListening, windDown: windingDownBy(stop) }, () =>
      alarm.stop(),
    ),
    signal,
  );
}

/** Many APIs mark their last page with one of these. Not 0, which a reader that polls at an offset may well repeat. */
const isEmptyCursor = (cursor: unknown): boolean =>
  cursor === '' || cursor === false || Number.isNaN(cursor);

function paginateSource<T, Position>(
  load: (position: Position, context: CallContext) => Awaitable<Page<T, Position>>,
  options?: PaginateOptions & { start?: Position },
): Cursor<T> {
  checkFunction('paginate: load', load);
  const {
    start,
    retry,
    rate,
    timeout,
    finishLoad = false,
  } = optionalObject('paginate: options', options);
  checkBoolean('paginate: finishLoad', finishLoad);
  const signal = signalIn('paginate', options);
  const until = untilIn('paginate', options);
  const discardPage = (page: unknown): void =>
    discardSource((page as Partial<Page<T, Position>> | undefined)?.items);
  const policy = new CallPolicy('paginate', { retry, rate, timeout }, discardPage);
  let position: Position | Done = start as Position; // with no start, `load` has to take `undefined`
  let loading: Call | undefined;
  /** Whether `load` has been called for that, and no wait to retry has begun since. */
  let isUnderWay = false;
  let isStopped = false;
  /** Ends the wait for the page that is loading, as if it were the last and empty. */
  let giveUp = noop;

  const emptyCursors = new Set<unknown>();

  async function loadItems(current: Position, index: number): Promise<unknown> {
    if (isStopped) return []; // since this position was read
    if (isEmptyCursor(current) && !addNew(emptyCursors, current)) {
      const message = messageAbout(
        itemAt(`paginate: the cursor ${describe(current)}`, index),
        'has come a second time',
      );
      throw new RangeError(`${message}; if it marks the last page, write next: token || null`);
    }
    const call = new Call(index);
    loading = call;
    isUnderWay = false;
    call.onRetry = () => {
      isUnderWay = false;
      if (isStopped) stop();
    };
    try {
      const page = await new Promise<Page<T, Position> | Failure>((finish) => {
        let take = finish;
        giveUp = () => {
          finish({ items: [] });
          take = discardPage;
        };
        const onLoaded = (outcome: Page<T, Position> | Failure): void => {
          loading = undefined; // the signal of a page that has come must not abort
          take(outcome);
        };
        const attempt = (context: CallContext): Awaitable<Page<T, Position>> => {
          isUnderWay = true;
          return load(current, context);
        };
        policy.run(call, attempt, onLoaded);
      });
      if (page instanceof Failure) throw page.error;
      checkObject(itemAt('paginate: each page', index), page);
      position = isStopped ? DONE : (page.next ?? DONE);
      const { items } = page;
      return isObject(items)
        ? items
        : refuse(itemAt('paginate: items', index), 'an iterable, as in { items, next }', items);
    } catch (error) {
      if (isStillOpen(pages)) throw error;
      return []; // the close has caused it
    }
  }

  const positions = lazily('async', () => generate(() => position));
  const openItems = (items: unknown, index: number): Cursor<T> =>
    openAs('async', itemAt('paginate: items', index), items);
  const stopLoading = (): void => {
    policy.stopTimers();
    loading?.abort();
  };
  const stop = (): void => {
    isStopped = true;
    position = DONE;
    if (finishLoad && isUnderWay) return;
    giveUp();
    stopLoading();
  };
  const stopListening = onAbort(until, stop);
  const pages = owning(guard(flatMapAsync(positions, loadItems, openItems)), {
    close() {
      stopListening();
      stopLoading();
    },
    // To skip its further pages and then go on with another source would leave a gap.
    windDown: (request) => (request.isFollowed ? request.refuse() : windingDownBy(stop)(request)),
  });
  return abortable(pages, signal);
}

/** A source of `hiterator/fn` may never be read, nor closed. So it listens to no signal before its first pull. */
function startedByEachReader<R>(start: () => Cursor): R {
  void start().close(); // a bad argument throws at the call
  return repeatable(() => lazily('async', inThisContext<void, Cursor>(start)));
}

/** The options of `reconnect`, beside `start`. */
export interface ReconnectOptions<T, Position> extends StopOptions {
  /** How many times in a row a new source may be opened, or a `RetryOptions`. */
  retry: number | RetryOptions;
  /** Gives the position from which to resume after an item, or `undefined` to keep the last one. */
  cursor?: (item: T, index: number) => Awaitable<Position | undefined>;
  /** Whether a clean end counts as a lost connection. */
  endless?: boolean;
  /** The count of retries starts afresh when a connection has been open for this many ms, and not at each item. */
  stableAfter?: number;
}

export class PolledSources extends Sources<'async'> {
  /**
   * Calls `open` at the first pull, and yields the items of the source that it returns or promises.
   * `open` may be an async generator function. Its signal aborts when the chain closes or fails
   * before that source has ended, also while `open` is running. Use it to interrupt a generator
   * that is waiting, or the request behind an SDK's stream.
   * @throws `TypeError` if `open` is not a function or, during iteration, if its result is not a source.
   * @example
   * const ticks = aiter.defer(async function* ({ signal }) {
   *   yield 1;
   *   await new Promise((resolve) => signal.addEventListener('abort', resolve));
   * });
   * await ticks.timeout(20).catch(() => []).toArray(); // => [1]
   */
  defer<Opened extends AsyncSource>(
    open: (context: { signal: AbortSignal }) => Opened,
  ): HAsyncIterator<AsyncItemOf<Opened>> {
    return startChain<'async', AsyncItemOf<Opened>>(this, deferSource(open));
  }

  /**
   * Yields the items of each page that `load` gives, first for `start` and then for each page's
   * `next`, until that is `null` or `undefined`. A page is loaded only when one of its items is
   * needed. `retry`, `rate` and `timeout` act on each load as they do in `mapConcurrent`. When
   * `until` aborts, it yields the rest of its page and ends. A load that is under way is aborted
   * then, or with `finishLoad` awaited and yielded.
   * If an API repeats its last token, it never ends: compare `next` with the cursor.
   * @throws `TypeError` or `RangeError` if `load` is not a function, or for a bad option. During
   * iteration, a `TypeError` for a page with no items to iterate, and a `RangeError` when the
   * cursor `''`, `false` or `NaN` comes a second time: write `next: token || null`.
   * @example
   * const load = async (page: number) => ({ items: [page], next: page < 3 ? page + 1 : null });
   * await aiter.paginate(load, { start: 1 }).toArray(); // => [1, 2, 3]
   */
  paginate<T, Position>(
    load: (cursor: Position, context: CallContext) => Awaitable<Page<T, NoInfer<Position>>>,
    options: PaginateOptions & { start: Position },
  ): HAsyncIterator<T>;
  paginate<T, Position = string>(
    load: (
      cursor: Position | undefined,
      context: CallContext,
    ) => Awaitable<Page<T, NoInfer<Position>>>,
    options?: PaginateOptions & { start?: Position },
  ): HAsyncIterator<T>;
  paginate<T, Position>(
    load: (cursor: Position, context: CallContext) => Awaitable<Page<T, Position>>,
    options?: PaginateOptions & { start?: Position },
  ): HAsyncIterator<T> {
    return startChain<'async', T>(this, paginateSource(load, options));
  }

  /**
   * Yields the items of the source that `open` gives, and opens another when that fails. `open` gets
   * `start` at first, and then `cursor` of the last item that was yielded. The count of `retry`
   * starts afresh after each item, or with `stableAfter` when a connection has been open that long.
   * With `endless`, a clean end counts as a lost connection. The signal that `open` gets aborts when
   * its source is no longer read. When `until` aborts, it opens no more sources, and ends.
   * @throws `TypeError` or `RangeError` if `open` is not a function, if `retry` is missing, or for a
   * bad option. During iteration, the last error once the retries are used up.
   * @example
   * async function* follow(after: number) {
   *   yield* [after + 1, after + 2];
   *   if (after < 2) throw new Error('Connection reset');
   * }
   * await aiter.reconnect(follow, { start: 0, cursor: (n) => n, retry: { times: 3, delay: 1 } }).toArray();
   * // => [1, 2, 3, 4]
   */
  reconnect<Opened extends AsyncSource, Position>(
    open: (position: Position, context: CallContext) => Opened,
    options: ReconnectOptions<AsyncItemOf<Opened>, NoInfer<Position>> & { start: Position },
  ): HAsyncIterator<AsyncItemOf<Opened>>;
  reconnect<Opened extends AsyncSource, Position = string>(
    open: (position: Position | undefined, context: CallContext) => Opened,
    options: ReconnectOptions<AsyncItemOf<Opened>, NoInfer<Position>> & { start?: Position },
  ): HAsyncIterator<AsyncItemOf<Opened>>;
  reconnect<T, Position>(
    open: (position: Position, context: CallContext) => unknown,
    options: ReconnectOptions<T, Position> & { start?: Position },
  ): HAsyncIterator<T> {
    return startChain<'async', T>(this, reconnectSource(open, options));
  }

  /**
   * Yields 0, 1, 2 and so on, every `ms` from the first pull, with no drift. A slow reader gets one
   * tick at once, and misses the others. It ends when `until` aborts.
   * @throws `TypeError` or `RangeError` unless `ms` is a number from 0 to 2^31-1.
   * @example
   * await aiter.interval(5).take(3).toArray(); // => [0, 1, 2]
   */
  interval(ms: number, options?: StopOptions): HAsyncIterator<number> {
    return startChain<'async', number>(this, intervalSource(ms, options));
  }
}

/**
 * Yields the items of each page that `load` gives, from `start` again for each reader.
 * @example
 * const load = async (page: number) => ({ items: [page], next: page < 3 ? page + 1 : null });
 * await pipe(paginate(load, { start: 1 }), toArray()); // => [1, 2, 3]
 */
export function paginate<T, Position>(
  load: (cursor: Position, context: CallContext) => Awaitable<Page<T, NoInfer<Position>>>,
  options: PaginateOptions & { start: Position },
): AsyncIterable<T, undefined>;
export function paginate<T, Position = string>(
  load: (
    cursor: Position | undefined,
    context: CallContext,
  ) => Awaitable<Page<T, NoInfer<Position>>>,
  options?: PaginateOptions & { start?: Position },
): AsyncIterable<T, undefined>;
export function paginate<T, Position>(
  load: (cursor: Position, context: CallContext) => Awaitable<Page<T, Position>>,
  options?: PaginateOptions & { start?: Position },
): AsyncIterable<T, undefined> {
  return startedByEachReader(() => paginateSource(load, options));
}

/**
 * Yields 0, 1, 2 and so on, every `ms` from the first pull, with no drift.
 * @example
 * await pipe(interval(5), take(3), toArray()); // => [0, 1, 2]
 */
export function interval(ms: number, options?: StopOptions): AsyncIterable<number, undefined> {
  return startedByEachReader(() => intervalSource(ms, options));
}

/**
 * Yields the items of the source that `open` gives, and opens another when that fails. Each reader
 * begins at `start`.
 * @example
 * const open = (after: number) => [after + 1];
 * const options = { start: 0, cursor: (n: number) => n, endless: true, retry: { times: 1, delay: 1 } };
 * await pipe(reconnect(open, options), take(3), toArray()); // => [1, 2, 3]
 */
export function reconnect<Opened extends AsyncSource, Position>(
  open: (position: Position, context: CallContext) => Opened,
  options: ReconnectOptions<AsyncItemOf<Opened>, NoInfer<Position>> & { start: Position },
): AsyncIterable<AsyncItemOf<Opened>, undefined>;
export function reconnect<Opened extends AsyncSource, Position = string>(
  open: (position: Position | undefined, context: CallContext) => Opened,
  options: ReconnectOptions<AsyncItemOf<Opened>, NoInfer<Position>> & { start?: Position },
): AsyncIterable<AsyncItemOf<Opened>, undefined>;
export function reconnect<T, Position>(
  open: (position: Position, context: CallContext) => unknown,
  options: ReconnectOptions<T, Position> & { start?: Position },
): AsyncIterable<T, undefined> {
  return startedByEachReader(() => reconnectSource(open, options));
}

/**
 * Yields the items of the source that `open` gives, which is called at each reader's first pull.
 * @example
 * await pipe(defer(async () => [1, 2]), toArray()); // => [1, 2]
 */
export function defer<Opened extends AsyncSource>(
  open: (context: { signal: AbortSignal }) => Opened,
): AsyncIterable<AsyncItemOf<Opened>, undefined> {
  return startedByEachReader(() => deferSource(open));
}
