import { checkFunction, optionalObject, refuse } from '../protocol/checks.js';
import { closeAll, closingOnError } from '../protocol/close.js';
import type { Closable, Cursor } from '../protocol/cursor.js';
import { eventsOf } from '../platform/events.js';
import { isSubscribable, subscribe } from '../platform/observable.js';
import { iteratorOver } from '../engine/handle.js';
import { Sources, startChain } from '../faces/static.js';
import { Mailbox } from './pushed/mailbox.js';
import type { HAsyncIterator } from '../h-async-iterator.js';
import type { StopOptions } from '../calls/options.js';

/** How much a push source holds for a slow reader. */
export interface BufferOptions extends StopOptions {
  /** The most items buffered. The default is 65,536. */
  buffer?: number;
  /** What one more does. The default, `'error'`, ends the iteration with a `RangeError`. */
  overflow?: 'error' | 'drop-oldest' | 'drop-newest';
}

/** What `create` hands to its function. Its methods can be destructured. */
export interface Producer<T> {
  /** Adds an item. Gives false if the buffer is now full, or the iteration is over. */
  readonly push: (item: T) => boolean;
  /** Waits for room, or for the iteration to be over: an endless loop has to check `signal`. The push after it never overflows. */
  readonly ready: () => Promise<void>;
  /** Ends the iteration, after the items that are buffered. */
  readonly end: () => void;
  /** Fails the iteration, after the items that are buffered. */
  readonly fail: (error: unknown) => void;
  /** Aborts once no more items are taken. */
  readonly signal: AbortSignal;
}

/** The options of `fromEvent`. */
export interface EventOptions extends BufferOptions {
  /** The event that ends the iteration. */
  end?: string | symbol;
  /** The event that fails it, with its first argument. On an emitter the default is `'error'`. */
  error?: string | symbol;
}

/** An `EventTarget`, or an emitter in Node's style. */
export type Listenable =
  | { addEventListener(name: never, listener: never): unknown }
  | { on(name: never, listener: never): unknown };

/** An observable of `T`. TypeScript infers from the last overload, which in RxJS takes a callback. */
export type Subscribable<T> = {
  subscribe(observer: {
    next(item: T): void;
    error(error: unknown): void;
    complete(): void;
  }): unknown;
} & ({ subscribe(next: (item: T) => void): unknown } | object);

/** The event that a DOM target has under a name, known from its `on…` property or else its listeners. */
export type EventOf<Target, Name extends string> = Target extends { on: unknown }
  ? unknown
  : Target extends { [Key in `on${Name}`]: ((event: infer E) => unknown) | null }
    ? E
    : Target extends { dispatchEvent(event: infer E): unknown }
      ? E
      : unknown;

const createSource = <T>(
  start: (producer: Producer<T>) => unknown,
  options?: BufferOptions,
): Cursor => new Mailbox<T>('create', options).open(checkFunction('create: start', start));

function checkName(subject: string, name: unknown): void {
  if (typeof name !== 'string' && typeof name !== 'symbol')
    refuse(subject, 'a string or a symbol', name);
}

function fromEventSource(target: unknown, name: string | symbol, options?: EventOptions): Cursor {
  const events = eventsOf('fromEvent: target', target);
  const usualError = events.isEmitter && name !== 'error' ? 'error' : undefined;
  const { end, error = usualError } = optionalObject('fromEvent: options', options);
  checkName('fromEvent: name', name);
  if (end !== undefined) checkName('fromEvent: end', end);
  if (error !== undefined) checkName('fromEvent: error', error);

  return new Mailbox('fromEvent', options).open((producer) => {
    // A listener that gives false cancels the event in some libraries.
    const onItem = (event: unknown): void => {
      producer.push(event);
    };
    const stoppers: Closable[] = [];
    closingOnError(stoppers, () => {
      stoppers.push({ close: events.listen(name, onItem) });
      if (end !== undefined) stoppers.push({ close: events.listen(end, producer.end) });
      if (error !== undefined) stoppers.push({ close: events.listen(error, producer.fail) });
    });
    return () => closeAll(stoppers);
  });
}

function fromObservableSource(observable: unknown, options?: BufferOptions): Cursor {
  if (!isSubscribable(observable))
    refuse('fromObservable: observable', 'an object with a subscribe method', observable);
  return new Mailbox('fromObservable', options).open((producer) =>
    subscribe(
      observable,
      { next: producer.push, error: producer.fail, complete: producer.end },
      {
        // Made only if it is read, since a host may have no AbortController.
        get signal() {
          return producer.signal;
        },
      },
    ),
  );
}

export class PushedSources extends Sources<'async'> {
  /**
   * Yields what `start` pushes. `start` runs at once, and may return a cleanup function, which
   * runs once, however the iteration ends. If it throws or rejects, that is a `fail`. When `until`
   * aborts, it cleans up, yields the items that it holds, and ends.
   * @throws `TypeError` or `RangeError` if `start` is not a function, or for a bad option. During
   * iteration, after the buffered items, a `RangeError` if more were pushed than `buffer` holds.
   * @example
   * const greetings = aiter.create<string>(({ push, end }) => {
   *   push('hi');
   *   end();
   * });
   * await greetings.toArray(); // => ['hi']
   */
  create<T>(start: (producer: Producer<T>) => unknown, options?: BufferOptions): HAsyncIterator<T> {
    return startChain<'async', T>(this, createSource(start, options));
  }

  /**
   * Yields the first argument of each `name` event of an event emitter or an `EventTarget`,
   * starting now. No listener is left when the iteration ends. An event comes after its dispatch,
   * so `preventDefault` and `currentTarget` need `create` with a listener of your own. Node's
   * `MessagePort` gives the bare data, whatever its type says.
   * @throws `TypeError` or `RangeError` for a bad target, name or option. During iteration, after
   * the buffered items, a `RangeError` if more events came than `buffer` holds.
   * @example
   * const target = new EventTarget();
   * const pings = aiter.fromEvent(target, 'ping');
   * target.dispatchEvent(new Event('ping'));
   * await pings.map((event) => event.type).first(); // => 'ping'
   */
  fromEvent<Target extends Listenable, Name extends string>(
    target: Target,
    name: Name,
    options?: EventOptions,
  ): HAsyncIterator<EventOf<Target, Name>>;
  fromEvent<T = unknown>(
    target: Listenable,
    name: string | symbol,
    options?: EventOptions,
  ): HAsyncIterator<T>;
  fromEvent(target: unknown, name: string | symbol, options?: EventOptions): unknown {
    return startChain(this, fromEventSource(target, name, options));
  }

  /**
   * Yields the items of an observable, such as one of RxJS, Kefir or the web, or the states of a
   * store, such as one of Redux, Svelte or Zustand. It subscribes at once, holds items as `create`
   * does, and unsubscribes when the chain closes.
   * @throws `TypeError` or `RangeError` if there is no `subscribe`, or for a bad option. During
   * iteration, after the buffered items, a `RangeError` if more came than `buffer` holds.
   * @example
   * const observable = {
   *   subscribe(observer: { next(n: number): void; complete(): void }) {
   *     observer.next(1);
   *     observer.complete();
   *   },
   * };
   * await aiter.fromObservable(observable).toArray(); // => [1]
   */
  fromObservable<T = unknown>(
    observable: Subscribable<T>,
    options?: BufferOptions,
  ): HAsyncIterator<T> {
    return startChain<'async', T>(this, fromObservableSource(observable, options));
  }
}

/**
 * Yields what `start` pushes. The result is an iterator, and so is read once.
 * @example
 * const greetings = create<string>(({ push, end }) => {
 *   push('hi');
 *   end();
 * });
 * await pipe(greetings, toArray()); // => ['hi']
 */
export function create<T>(
  start: (producer: Producer<T>) => unknown,
  options?: BufferOptions,
): AsyncIterableIterator<T, undefined, unknown> {
  return iteratorOver(createSource(start, options)) as AsyncIterableIterator<T, undefined>;
}

/**
 * Yields the first argument of each `name` event of an event emitter or an `EventTarget`, starting
 * now. The result is an iterator, and so is read once.
 * @example
 * const target = new EventTarget();
 * const pings = fromEvent(target, 'ping');
 * target.dispatchEvent(new Event('ping'));
 * await pipe(pings, map((event) => event.type), first()); // => 'ping'
 */
export function fromEvent<Target extends Listenable, Name extends string>(
  target: Target,
  name: Name,
  options?: EventOptions,
): AsyncIterableIterator<EventOf<Target, Name>, undefined, unknown>;
export function fromEvent<T = unknown>(
  target: Listenable,
  name: string | symbol,
  options?: EventOptions,
): AsyncIterableIterator<T, undefined, unknown>;
export function fromEvent(target: unknown, name: string | symbol, options?: EventOptions): unknown {
  return iteratorOver(fromEventSource(target, name, options));
}

/**
 * Yields the items of an observable, or the states of a store. The result is an iterator, and so is
 * read once.
 * @example
 * const observable = {
 *   subscribe(observer: { next(n: number): void; complete(): void }) {
 *     observer.next(1);
 *     observer.complete();
 *   },
 * };
 * await pipe(fromObservable(observable), toArray()); // => [1]
 */
export function fromObservable<T = unknown>(
  observable: Subscribable<T>,
  options?: BufferOptions,
): AsyncIterableIterator<T, undefined, unknown> {
  return iteratorOver(fromObservableSource(observable, options)) as AsyncIterableIterator<
    T,
    undefined
  >;
}
