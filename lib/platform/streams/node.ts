import { DONE, Failure, noop } from '../../protocol/cursor.js';
import { type Emitter, isStockMethod, nextClose, type Prepending } from './emitter.js';
import { EmitterReadable } from './emitter-readable.js';
import { EmitterWritable, type Writable } from './emitter-writable.js';
import { prematureClose } from './sides.js';

/*
 * Node's streams, and readable-stream 4, which is a copy of them. A stream is over when
 * lib/internal/streams/end-of-stream.js says so. Like that file, this one reads the private
 * `_readableState` and `_writableState`: nothing public tells whether a `close` will come.
 */

interface State {
  autoDestroy?: boolean;
  emitClose?: boolean;
  ended?: boolean;
  endEmitted?: boolean;
  length?: number;
}

export interface NodeStream extends Emitter {
  readonly closed?: boolean;
  readonly errored?: unknown;
  readonly _readableState?: State;
  readonly _writableState?: State & {
    ending?: boolean;
    finalCalled?: boolean;
    finished?: boolean;
    errorEmitted?: boolean;
  };
}

export interface NodeSource extends NodeStream, Prepending {
  readonly readableFlowing?: boolean | null;
  read(): unknown;
}

const isClosing = ({ destroyed, closed }: NodeStream): boolean => !!destroyed && closed === false;

/**
 * Whether a stream that closes with no error has done its job, though its `finish` has not been heard.
 * Its `final` is called only once each write has succeeded. An empty buffer, which is enough for Node 20, may have been dropped.
 * @param isEnding We have ended it. An end by anyone else may be part of its destruction.
 */
export const hasWrittenAll = ({ _writableState: state }: NodeStream, isEnding: boolean): boolean =>
  !!state?.finished || (isEnding && !!state?.finalCalled);

export class NodeReadable<Stream extends NodeSource = NodeSource> extends EmitterReadable<Stream> {
  /** unzipper emits `end` by hand, while it still holds entries. */
  #hasHeardEnd = false;
  #isKnownCutOff = false;
  /** An end that comes after a `destroy` is only its effect, as with `Readable.fromWeb`. */
  #lacksOutput = false;

  /**
   * In flowing mode a chunk that nobody takes is lost, and Node sets the output of a child flowing
   * when the child exits. A listener for `readable` ends that mode.
   */
  readonly #keepEarly = (chunk: unknown): void => {
    if (!this.stream.readableFlowing) return;
    this.arrived.push(chunk);
    this.on('readable', noop);
  };

  override listen(): this {
    // `on` would start the flow, and a `pause()` against that stalls an HTTP/2 request permanently.
    this.listeners.prepend(this.stream, 'data', this.#keepEarly);
    super.listen();
    const { errored, _readableState: state } = this.stream;
    if (errored) this.settle(new Failure(errored));
    else if (state?.endEmitted) this.settle(DONE);
    else if (this.isCutOff()) this.#noteCutOff();
    return this;
  }

  isComplete(): boolean {
    return !!this.stream._readableState?.ended;
  }

  /** Node's own iterator leaves a stream with `autoDestroy: false` to its owner. */
  override isFedInVain(): boolean {
    const isKept = isNodeStream(this.stream) && !this.stream._readableState?.autoDestroy;
    return !isKept && super.isFedInVain();
  }

  override destroy(_reason?: unknown, isBetweenReads?: boolean): Promise<unknown> | undefined {
    const isUnfinished = !this.stream._readableState?.endEmitted || this.isFedInVain();
    if (isBetweenReads && isUnfinished && !this.stream.destroyed) this.abort();
    return super.destroy();
  }

  /** What Node's own iterator does to a stream that is left between two reads: see `destroyer` in destroy.js. */
  protected abort(): void {
    const error = new Error('The operation was aborted');
    this.stream.destroy?.(Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' }));
  }

  protected start(): void {
    this.on('readable', () => this.wake());
    this.stream.removeListener?.('data', this.#keepEarly);
  }

  /** As with Node's own iterator, the buffer of a destroyed stream is not read. */
  protected read(): unknown {
    if (!this.isCutOff()) return this.stream.read();
    this.#noteCutOff();
    return null;
  }

  protected isCutOff(): boolean {
    return !!this.stream.destroyed && !this.#onlyClaimsDestroyed();
  }

  /** A close may be waiting for a read or a cancel that never ends. */
  protected override whenClosed(): Promise<unknown> | undefined {
    return isClosing(this.stream) ? nextClose(this.stream, false) : undefined;
  }

  /** It destroys itself just after `end`, unless it can still be written to. A failure to close counts, however late. */
  protected override onEnd(): void {
    const { stream } = this;
    const mayClose = stream._readableState?.emitClose && !this.#onlyClaimsDestroyed();
    this.#hasHeardEnd = true;
    void Promise.resolve()
      .then(() => mayClose && this.whenClosedAtEnd())
      .then(() => this.#settleAsClosed());
  }

  protected whenClosedAtEnd(): Promise<unknown> | undefined {
    return isClosing(this.stream) ? nextClose(this.stream, true) : undefined;
  }

  /** An HTTP/2 request emits `close` while it can still be read to its end. */
  protected override onClose(): void {
    if (this.isCutOff() || !this.isComplete()) this.#settleAsClosed();
  }

  /** Somebody has destroyed it, and it may never say so. */
  protected onCutOff(): void {
    void Promise.resolve(this.whenClosed()).then(() => this.#settleAsClosed());
  }

  #noteCutOff(): void {
    if (this.#isKnownCutOff || this.#hasHeardEnd || this.ending !== undefined) return;
    this.#isKnownCutOff = true;
    this.#lacksOutput = !this.isComplete();
    this.onCutOff();
  }

  /** fd-slicer, under yauzl 2, replaces `destroy`, and sets `destroyed` to say that it has read everything. */
  #onlyClaimsDestroyed(): boolean {
    const { stream } = this;
    const hasStockDestroy = ['pipe', 'cork'].some((key) => isStockMethod(stream, 'destroy', key));
    return isClosing(stream) && !stream.errored && this.isComplete() && !hasStockDestroy;
  }

  #settleAsClosed(): void {
    const { errored, _readableState: state } = this.stream;
    const isDrained = this.isComplete() && state?.length === 0 && !isClosing(this.stream);
    const isWhole = !this.#lacksOutput && (this.#hasHeardEnd || isDrained);
    this.settle(isWhole && !errored ? DONE : new Failure(errored || prematureClose()));
  }
}

export class NodeWritable<Stream extends NodeStream & Writable> extends EmitterWritable<Stream> {
  /** With `autoDestroy: false`, a stream that has failed is not destroyed, and answers no write. */
  protected override isBroken(): boolean {
    return !!(this.stream.destroyed || this.stream.errored);
  }

  protected override failAsBroken(): void {
    this.fail(this.stream.errored || prematureClose());
  }

  /** Before `finish`, a close may be waiting for a write that never ends. */
  protected override whenClosed(): Promise<unknown> | undefined {
    const { stream } = this;
    const checkError = (): unknown => stream.errored && this.fail(stream.errored);
    const willClose = !!stream._writableState?.emitClose;
    if (isClosing(stream) && (willClose || !this.hasFinished))
      return nextClose(stream, this.hasFinished).then(checkError);
    checkError(); // the event of a close that failed at once is still to come
    return undefined;
  }

  protected override onClose(): void {
    if (!this.stream.errored && hasWrittenAll(this.stream, this.isEnding)) this.onFinish();
    else this.failAsBroken();
  }
}

export const isNodeStream = (stream: NodeStream): boolean =>
  stream.closed !== undefined && !!(stream._readableState ?? stream._writableState);
