import {
  checkBound,
  checkChoice,
  checkFunction,
  optionalObject,
  refuse,
} from '../protocol/checks.js';
import { runCleanup } from '../protocol/cleanup.js';
import { type Cursor, DONE, type Done, Failure, noop } from '../protocol/cursor.js';
import { type AnyFunction, isFunction, isThenable } from '../protocol/guards.js';
import { Queue } from '../protocol/queue.js';
import { LazyController } from '../platform/abort.js';
import { eventsOf } from '../platform/events.js';
import { OutputQueue } from '../engine/async/output-queue.js';
import { iteratorOver } from '../engine/handle.js';
import { Sources, startChain } from '../faces/static.js';
import type { HAsyncIterator } from '../h-async-iterator.js';
import type { BufferOptions, EventOf, EventOptions, Listenable, Producer } from '../types.js';

const DEFAULT_BUFFER = 65_536;

/** Holds what a producer pushes until it is pulled. */
class Mailbox<T> {
  readonly #output = new OutputQueue<T>();
  readonly #method: string;
  readonly #capacity: number;
  readonly #overflow: BufferOptions['overflow'];
  readonly #controller = new LazyController();
  #isOver = false;
  /** The producers that wait in `ready()`, oldest first. */
  readonly #waiting = new Queue<() => void>();
  #isAdmitting = false;
  /** Several producers may hear of the same room. Each may push once, though that overfills the buffer. */
  #promisedPushes = 0;
  #cleanUp: AnyFunction | undefined;
  #cleaning: Promise<void> | undefined;

  constructor(method: string, options: BufferOptions | undefined) {
    const { buffer = DEFAULT_BUFFER, overflow } = optionalObject(`${method}: options`, options);
    this.#method = method;
    this.#capacity = checkBound(`${method}: buffer`, buffer, 1);
    this.#overflow = checkChoice(
      `${method}: overflow`,
      overflow,
      'error',
      'drop-oldest',
      'drop-newest',
    );
  }

  open(start: (producer: Producer<T>) => unknown): Cursor {
    const controller = this.#controller;
    const producer: Producer<T> = {
      push: (item) => this.#push(item),
      ready: () => this.#whenReady(),
      end: () => this.#finish(DONE),
      fail: (error) => this.#finish(new Failure(error)),
      get signal() {
        return controller.signal;
      },
    };
    try {
      const result = start(producer);
      if (isThenable(result))
        Promise.resolve(result).then((cleanUp) => this.#adopt(cleanUp), producer.fail);
      else this.#adopt(result);
    } catch (error) {
      producer.fail(error);
    }
    const close = (): Promise<void> | undefined => {
      this.#stop();
      return this.#cleaning;
    };
    return this.#output.open(() => this.#noteRoom(), { close });
  }

  #hasRoom(): boolean {
    return this.#output.ready.length < this.#capacity;
  }

  #push(item: T): boolean {
    if (this.#isOver) return false;
    const wasPromised = this.#promisedPushes > 0;
    if (wasPromised) this.#promisedPushes--;
    if (wasPromised || this.#hasRoom()) {
      this.#output.push(item);
    } else if (this.#overflow === 'drop-oldest') {
      this.#output.ready.shift();
      this.#output.push(item);
    } else if (this.#overflow === 'error') {
      const message = `${this.#method}: more items came than the buffer option, ${this.#capacity}, holds; raise it, or set the overflow option`;
      this.#finish(new Failure(new RangeError(message)));
    }
    return this.#hasRoom();
  }

  #whenReady(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#isOver || (this.#waiting.length === 0 && this.#hasRoom())) this.#admit(resolve);
      else this.#waiting.push(resolve);
    });
  }

  #admit(producer: () => void): void {
    this.#promisedPushes++;
    producer();
  }

  /** Admits one producer, and looks again once that has had its chance to push, since it need not. */
  #noteRoom(): void {
    if (this.#isAdmitting || this.#waiting.length === 0 || !this.#hasRoom()) return;
    this.#isAdmitting = true;
    this.#admit(this.#waiting.shift());
    void Promise.resolve().then(() => {
      this.#isAdmitting = false;
      this.#noteRoom();
    });
  }

  #finish(end: Done | Failure): void {
    if (this.#isOver) return;
    this.#output.push(end);
    this.#stop();
  }

  /** Lets go of the producer at once, though the reader may still have held items to take. */
  #stop(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#controller.abort();
    while (this.#waiting.length > 0) this.#admit(this.#waiting.shift());
    this.#runCleanUp();
  }

  /** Takes what `start` gave, which may come after the iteration is over. */
  #adopt(cleanUp: unknown): void {
    if (isFunction(cleanUp)) this.#cleanUp = cleanUp;
    if (this.#isOver) this.#runCleanUp();
  }

  #runCleanUp(): void {
    const cleanUp = this.#cleanUp;
    if (!cleanUp) return;
    this.#cleaning = new Promise((resolve) => resolve(runCleanup(cleanUp))).then(noop);
    this.#cleaning.catch(noop); // the close reports a failure
  }
}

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
    const stoppers = [events.listen(name, onItem)];
    if (end !== undefined) stoppers.push(events.listen(end, producer.end));
    if (error !== undefined) stoppers.push(events.listen(error, producer.fail));
    return () => stoppers.forEach((stop) => stop());
  });
}

export class PushedSources extends Sources<'async'> {
  /**
   * Gives what `start` pushes. `start` runs at the call, and may return a cleanup function, which runs
   * once, however the iteration ends. If it throws or rejects, that is a `fail`.
   * @throws `TypeError` or `RangeError` if `start` is not a function, or for a bad option. At a pull,
   * after the held items, a `RangeError` if more were pushed than `buffer` holds.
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
   * Gives the first argument of each `name` event, from the call on. No listener is left when the
   * iteration ends.
   * @throws `TypeError` or `RangeError` for a bad target, name or option. At a pull, after the held
   * items, a `RangeError` if more events came than `buffer` holds.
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
}

/**
 * Gives what `start` pushes. The result is an iterator, and so is read once.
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
 * Gives the first argument of each `name` event, from the call on. The result is an iterator, and
 * so is read once.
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
