import { Failure } from '../../protocol/cursor.js';
import { nextClose } from './emitter.js';
import { EmitterWritable, type Writable } from './emitter-writable.js';
import { hasWrittenAll, NodeReadable, type NodeSource, type NodeStream } from './node.js';
import { prematureClose, type WriteObserver } from './sides.js';

/*
 * readable-stream 3, the streams of Node 10. They have no `closed`, `errored` or
 * `writableEnded`. See lib/internal/streams/destroy.js there: `destroy` sets `destroyed` at once,
 * and emits `error` and `close` later.
 */

export class OldReadable<Stream extends NodeSource = NodeSource> extends NodeReadable<Stream> {
  #hasClosed = false;

  override listen(): this {
    this.on('close', () => {
      this.#hasClosed = true;
    });
    return super.listen();
  }

  /** It gets no `AbortError`. */
  protected override abort(): void {}

  protected override whenClosed(): Promise<unknown> | undefined {
    const willClose = this.stream.destroyed && this.stream._readableState?.emitClose;
    return willClose && !this.#hasClosed ? nextClose(this.stream, false) : undefined;
  }

  protected override whenClosedAtEnd(): Promise<unknown> | undefined {
    return this.whenClosed();
  }

  /** It keeps no record of its error, which may be still to come. */
  protected override onCutOff(): void {
    void nextClose(this.stream, false).then(() => this.settle(new Failure(prematureClose())));
  }
}

export class OldWritable extends EmitterWritable<NodeStream & Writable> {
  #hasClosed = false;

  override hasEnded(): boolean {
    return !!this.stream._writableState?.ending; // private
  }

  override open(observer: WriteObserver): void {
    this.on('close', () => {
      this.#hasClosed = true;
    });
    // With `autoDestroy`, only a write's callback hears of its error, so each gets one.
    super.open(observer, true);
    // Without `autoDestroy`, this private flag is all that is left of an earlier error.
    if (this.stream._writableState?.errorEmitted) this.failAsBroken();
  }

  protected override whenClosed(): Promise<unknown> | undefined {
    const willClose = this.stream.destroyed && this.stream._writableState?.emitClose;
    return willClose && this.hasFinished && !this.#hasClosed
      ? nextClose(this.stream, false)
      : undefined;
  }

  protected override onClose(): void {
    if (hasWrittenAll(this.stream, this.isEnding)) this.onFinish();
    else super.onClose();
  }
}

export const isOldStream = (stream: NodeStream): boolean =>
  !!(stream._readableState ?? stream._writableState);
