import { iteratorOver } from '../engine/handle.js';
import * as sources from '../sources/index.js';
import { repeatable } from '../faces/curried.js';
import type {
  Awaitable,
  BufferOptions,
  CallContext,
  CallOptions,
  EventOf,
  EventOptions,
  Listenable,
  Page,
  Producer,
} from '../types.js';

/**
 * Gives what `start` pushes. `start` runs at the call, and may return a cleanup function, which runs
 * once, however the iteration ends. If it throws or rejects, that is a `fail`. The result is an
 * iterator, and so is read once.
 * @throws `TypeError` or `RangeError` if `start` is not a function, or for a bad option. At a pull,
 * after the held items, a `RangeError` if more were pushed than `buffer` holds.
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
  return iteratorOver(sources.create(start, options)) as AsyncIterableIterator<T, undefined>;
}

/**
 * Gives the first argument of each `name` event, from the call on. No listener is left when the
 * iteration ends. The result is an iterator, and so is read once.
 * @throws `TypeError` or `RangeError` for a bad target, name or option. At a pull, after the held
 * items, a `RangeError` if more events came than `buffer` holds.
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
  return iteratorOver(sources.fromEvent(target, name, options));
}

/**
 * Gives the items of each page that `load` gives, first for `start` and then for each page's `next`,
 * until that is `null` or `undefined`. A page is loaded only when an item of it is wanted.
 * @throws `TypeError` or `RangeError` if `load` is not a function, or for a bad `retry`. At a pull,
 * a `TypeError` for a page with no items to iterate.
 * @example
 * const load = async (page: number) => ({ items: [page], next: page < 3 ? page + 1 : null });
 * await pipe(paginate(load, { start: 1 }), toArray()); // => [1, 2, 3]
 */
export function paginate<T, Position>(
  load: (cursor: Position, context: CallContext) => Awaitable<Page<T, NoInfer<Position>>>,
  options: { start: Position; retry?: CallOptions['retry'] },
): AsyncIterable<T, undefined>;
export function paginate<T, Position = string>(
  load: (
    cursor: Position | undefined,
    context: CallContext,
  ) => Awaitable<Page<T, NoInfer<Position>>>,
  options?: { start?: Position; retry?: CallOptions['retry'] },
): AsyncIterable<T, undefined>;
export function paginate<T, Position>(
  load: (cursor: Position, context: CallContext) => Awaitable<Page<T, Position>>,
  options?: { start?: Position; retry?: CallOptions['retry'] },
): AsyncIterable<T, undefined> {
  return repeatable(() => sources.paginate(load, options));
}

/**
 * Gives 0, 1, 2 and so on, every `ms` from the first pull, with no drift. A slow reader gets one
 * tick at once, and misses the others.
 * @throws `TypeError` or `RangeError` unless `ms` is a number from 0 to 2^31-1.
 * @example
 * await pipe(interval(5), take(3), toArray()); // => [0, 1, 2]
 */
export function interval(ms: number): AsyncIterable<number, undefined> {
  return repeatable(() => sources.interval(ms));
}
