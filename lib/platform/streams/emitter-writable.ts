import { noop } from '../../protocol/cursor.js';
import { type Emitter, isStockMethod, type Listener, Listeners, nextClose } from './emitter.js';
import { prematureClose, type WritableSide, type WriteObserver } from './sides.js';

export interface Writable extends Emitter {
  readonly readable?: boolean;
  readonly writable?: boolean;
  readonly writableEnded?: boolean;
  /** A stream that has this also calls back after each write. */
  readonly writableLength?: number;
  write(item: unknown, onWritten?: (error?: unknown) => void): unknown;
  end(): unknown;
}

/** How often a stream is asked whether it is empty, if it may never say so. */
const FLUSH_CHECK_MS = 10;

/** The protocol that the kinds share: `write`, `end`, and the events `drain`, `finish`, `error` and `close`. */
export class EmitterWritable<Stream extends Writable> implements WritableSide {
  readonly emitsReason = true;
  protected readonly stream: Stream;
  protected readonly listeners = new Listeners();
  protected observer!: WriteObserver;
  /** `end` has been called on this side. */
  protected isEnding = false;
  protected hasFinished = false;
  protected hasFailed = false;
  #onWritten: Listener | undefined;
  #unwritten = 0;
  #onFlushed = noop;

  constructor(stream: Stream) {
    this.stream = stream;
  }

  hasEnded(): boolean {
    return this.stream.writableEnded ?? this.stream.writable === false;
  }

  isStandardOutput(): boolean {
    const { process } = globalThis as { process?: Record<string, unknown> };
    return this.stream === process?.stdout || this.stream === process?.stderr;
  }

  open(observer: WriteObserver, confirmsWrites: boolean): void {
    this.observer = observer;
    if (confirmsWrites && this.stream.writableLength !== undefined)
      this.#onWritten = (error) => this.#noteWritten(error);
    this.on('error', (error) => this.fail(error));
    this.on('finish', () => this.onFinish());
    this.on('close', () => this.hasFinished || this.onClose());
    this.listenForRoom();
    if (this.isBroken()) this.failAsBroken();
  }

  write(item: unknown): boolean {
    // Some streams would drop the item and say nothing.
    if (this.isBroken()) {
      this.failAsBroken();
      return false;
    }
    if (this.hasEnded()) {
      this.fail(prematureClose());
      return false;
    }
    // Only `false` means full, as in `pipe`: a wrapped `write` may give nothing.
    if (!this.#onWritten) return this.stream.write(item) !== false;
    const hasRoom = this.stream.write(item, this.#onWritten) !== false;
    this.#unwritten++;
    return hasRoom;
  }

  end(): void {
    this.isEnding = true;
    if (this.hasFinished) return;
    if (this.isBroken()) this.failAsBroken();
    else if (!this.hasEnded()) this.stream.end();
  }

  flush(): Promise<unknown> | undefined {
    if (this.#unwritten === 0 || this.hasFailed) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<void>((resolve) => {
      this.#onFlushed = resolve;
      // A wrapped `write`, such as that of Express's compression, may drop the callback.
      const check = (): void => {
        if (this.stream.writableLength === 0) resolve();
        else timer = setTimeout(check, FLUSH_CHECK_MS);
      };
      if (!isStockMethod(this.stream, 'write', 'cork')) check();
    }).then(() => {
      clearTimeout(timer);
      this.#unwritten = 0;
      this.#onWritten = undefined;
      if (this.isBroken() && !this.hasFinished) this.failAsBroken();
    });
  }

  destroy(reason: unknown): Promise<unknown> | undefined {
    this.hasFailed = true;
    if (!this.stream.destroyed) this.stream.destroy?.(reason);
    return this.whenClosed();
  }

  release(): Promise<unknown> | undefined {
    this.listeners.remove(true);
    // A further error would end the process. But that of a stream which is still being read is its reader's.
    const isSpent = this.isEnding && !this.stream.readable;
    const stopListening = (): void => this.listeners.remove(this.hasFailed || isSpent);
    const flushing = this.flush();
    if (flushing) void flushing.then(stopListening);
    else stopListening();
    return this.hasFinished ? undefined : this.whenClosed();
  }

  protected on(event: string | symbol, listener: Listener): void {
    this.listeners.add(this.stream, event, listener);
  }

  protected listenForRoom(): void {
    this.on('drain', () => this.observer.room());
  }

  /** Whether it can take nothing more, for another reason than its end. */
  protected isBroken(): boolean {
    return !!this.stream.destroyed;
  }

  /** A stream that keeps no record of its error may be about to emit that. */
  protected failAsBroken(): void {
    this.hasFailed = true;
    void nextClose(this.stream, false).then(() => this.fail(prematureClose()));
  }

  /** Gives a promise if the stream is closing. */
  protected whenClosed(): Promise<unknown> | undefined {
    return undefined;
  }

  /** A stream that destroys itself does so just after `finish`, and may fail at that, as a file's `fsync` does. */
  protected onFinish(): void {
    this.hasFinished = true;
    void Promise.resolve()
      .then(() => this.whenClosed())
      .then(() => this.observer.finish());
  }

  protected onClose(): void {
    this.fail(prematureClose());
  }

  protected fail(error: unknown): void {
    this.hasFailed = true;
    this.observer.fail(error);
    this.#onFlushed();
  }

  #noteWritten(error: unknown): void {
    if (error) return this.fail(error);
    if (!this.#onWritten) return;
    this.#unwritten--;
    if (this.#unwritten > 0) return;
    this.#onFlushed();
    this.observer.room();
  }
}
