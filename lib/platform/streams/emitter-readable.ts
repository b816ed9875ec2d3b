import { DONE, type Done, Failure, noop } from '../../protocol/cursor.js';
import { hasMethod } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { type Emitter, type Listener, Listeners } from './emitter.js';
import { NOT_YET, type Polled, prematureClose, type ReadableSide } from './sides.js';

/**
 * The events that the kinds share: `end`, `error` and `close`. The chunks that a stream holds come
 * before the end or the error. A kind says how it is read, and calls `listen` once it is made.
 */
export abstract class EmitterReadable<Stream extends Emitter> implements ReadableSide {
  wake = noop;
  protected readonly stream: Stream;
  protected readonly listeners = new Listeners();
  /** Chunks that came as events. */
  protected readonly arrived = new Queue<unknown>();
  protected isStarted = false;
  protected ending: Done | Failure | undefined;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  /** Starts the flow, at the first poll. Until then a lazy stream stays idle. */
  protected abstract start(): void;
  /** A chunk, or `null`. */
  protected abstract read(): unknown;
  abstract isComplete(): boolean;

  listen(): this {
    this.on('error', (error) => this.settle(new Failure(error)));
    this.on('end', () => this.onEnd());
    this.on('close', () => this.onClose());
    return this;
  }

  poll(): Polled {
    try {
      if (!this.isStarted) {
        this.isStarted = true;
        this.start();
      }
      const chunk = this.arrived.length > 0 ? null : this.read();
      if (chunk !== null) return chunk;
    } catch (error) {
      return new Failure(error); // from somebody's `data` listener
    }
    if (this.arrived.length > 0) return this.arrived.shift();
    if (this.ending === undefined) return NOT_YET;
    this.listeners.remove(true);
    return this.ending;
  }

  isFedInVain(): boolean {
    // Private, but the same in Node, readable-stream and streamx.
    const input = (this.stream as { _writableState?: { ending?: boolean; ended?: boolean } })
      ._writableState;
    return hasMethod(this.stream, '_transform') && !!input && !input.ending && !input.ended;
  }

  destroy(_reason?: unknown, _isBetweenReads?: boolean): Promise<unknown> | undefined {
    if (!this.stream.destroyed) this.stream.destroy?.();
    // Only afterwards, or else a stream with somebody's `data` listener would start to flow.
    return Promise.resolve(this.whenClosed()).then(() => this.listeners.remove(true));
  }

  /** Gives a promise if the stream is closing. */
  protected whenClosed(): Promise<unknown> | undefined {
    return undefined;
  }

  protected on(event: string | symbol, listener: Listener): void {
    this.listeners.add(this.stream, event, listener);
  }

  protected onEnd(): void {
    this.settle(DONE);
  }

  protected onClose(): void {
    this.settle(new Failure(prematureClose()));
  }

  /** Only the first end counts. */
  protected settle(ending: Done | Failure): void {
    this.ending ??= ending;
    this.wake();
  }
}
