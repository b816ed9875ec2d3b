import { checkBound, checkChoice, optionalObject } from '../../protocol/checks.js';
import { runCleanup } from '../../protocol/cleanup.js';
import {
  type Cursor,
  type Done,
  DONE,
  Failure,
  noop,
  windingDownBy,
} from '../../protocol/cursor.js';
import { type AnyFunction, isFunction, isThenable } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { LazyController, onAbort, reasonOf, signalIn, untilIn } from '../../platform/abort.js';
import { OutputQueue } from '../../engine/async/output-queue.js';
import { type Skip, SKIP } from '../../engine/constants.js';
import { guard } from '../../engine/stages.js';
import type { BufferOptions, Producer } from '../pushed.js';

const DEFAULT_BUFFER = 65_536;

/** Holds what a producer pushes until it is pulled. */
export class Mailbox<T> {
  readonly #output = new OutputQueue<T>();
  readonly #method: string;
  readonly #capacity: number;
  readonly #overflow: BufferOptions['overflow'];
  readonly #controller = new LazyController();
  readonly #signal: AbortSignal | undefined;
  readonly #until: AbortSignal | undefined;
  readonly #listenerRemovers: (() => void)[] = [];
  #isOver = false;
  #takesLastPushes = false;
  /** The producers that wait in `ready()`, oldest first. */
  readonly #waiting = new Queue<() => void>();
  #isAdmitting = false;
  /** Several producers may hear of the same room. Each may push once, though that overfills the buffer. */
  #promisedPushes = 0;
  /** How many producers are in `ready()` now, and the most that have been at one time. */
  #asking = 0;
  #mostAsking = 0;
  #cleanUp: AnyFunction | undefined;
  #cleaning: Promise<void> | undefined;

  constructor(method: string, options: BufferOptions | undefined) {
    const { buffer = DEFAULT_BUFFER, overflow } = optionalObject(`${method}: options`, options);
    this.#method = method;
    this.#signal = signalIn(method, options);
    this.#until = untilIn(method, options);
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
    const windDown = (): void => this.#windDown();
    // An abort is a failure like any other, so the buffered items come first.
    this.#listenerRemovers.push(onAbort(this.#signal, producer.fail));
    if (!this.#isOver) this.#listenerRemovers.push(onAbort(this.#until, windDown));
    try {
      const result = this.#isOver ? undefined : start(producer);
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
    const items = this.#output.open(() => this.#noteRoom(), {
      close,
      windDown: windingDownBy(windDown),
    });
    return this.#signal && this.#until ? guard(items, () => this.#failIfForced()) : items;
  }

  /** A producer that was waiting in `ready()` has an item in hand, so it gets its push before the end. */
  #windDown(): void {
    if (this.#isOver) return;
    this.#stop();
    this.#takesLastPushes = true;
    void Promise.resolve().then(() => {
      this.#takesLastPushes = false;
      this.#output.push(DONE);
    });
  }

  /** A hard stop that follows a graceful one must not pass for a clean end. */
  #failIfForced(): Skip {
    if (this.#until!.aborted && this.#signal!.aborted) throw reasonOf(this.#signal!);
    return SKIP;
  }

  #hasRoom(): boolean {
    return this.#output.ready.length < this.#capacity;
  }

  #push(item: T): boolean {
    if (this.#isOver) {
      if (this.#takesLastPushes && this.#promisedPushes > 0) this.#output.push(item);
      this.#promisedPushes--;
      return false;
    }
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
    this.#asking++;
    this.#mostAsking = Math.max(this.#mostAsking, this.#asking);
    const ready = new Promise<void>((resolve) => {
      if (this.#isOver || (this.#waiting.length === 0 && this.#hasRoom())) this.#admit(resolve);
      else this.#waiting.push(resolve);
    });
    void ready.then(() => this.#asking--);
    return ready;
  }

  #admit(producer: () => void): void {
    // Unused `ready()` calls must not grow the buffer without limit. But failing a producer that was promised room is worse.
    const most = this.#overflow === 'error' ? Infinity : Math.max(this.#capacity, this.#mostAsking);
    this.#promisedPushes = Math.min(this.#promisedPushes + 1, most);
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

  /** Lets go of the producer at once, though the reader may still have buffered items to take. */
  #stop(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    for (const remove of this.#listenerRemovers) remove();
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
