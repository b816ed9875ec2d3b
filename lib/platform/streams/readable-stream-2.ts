import type { NodeSource, NodeStream } from './node.js';
import { OldReadable, OldWritable } from './readable-stream-3.js';

/*
 * readable-stream 2, the streams of Node 8, under through2 2. They have no async iterator. Their
 * `destroy` ends both sides as if all were well, and a transform emits `close` a tick before `error`.
 */

/** through2 2 replaces `destroy`, and sets only a private flag. */
const isDestroyed = (stream: NodeStream & { _destroyed?: boolean }): boolean =>
  !!(stream.destroyed || stream._destroyed);

/** Microtasks run only when no tick is left. */
function afterError(action: () => void): void {
  void Promise.resolve().then(action);
}

interface Source extends NodeSource {
  readonly _readableState: { readonly flowing: boolean | null } & NodeSource['_readableState'];
  pause(): unknown;
}

export class Version2Readable extends OldReadable<Source> {
  #hasEndedItself = false;

  /** A listener for `readable` does not end its flowing mode, so it is paused whenever somebody resumes it. */
  override listen(): this {
    this.listeners.prepend(this.stream, 'data', (chunk) => {
      if (!this.stream._readableState.flowing) return;
      this.arrived.push(chunk);
      this.stream.pause();
      this.wake();
    });
    return super.listen();
  }

  /** An end counts only if it is seen before a `destroy`. */
  override isComplete(): boolean {
    this.#hasEndedItself ||= super.isComplete() && !this.stream.destroyed;
    return this.#hasEndedItself;
  }

  protected override start(): void {
    this.on('readable', () => this.isComplete());
    super.start();
  }

  protected override read(): unknown {
    this.stream.pause();
    return super.read();
  }

  protected override isCutOff(): boolean {
    return !this.isComplete() && isDestroyed(this.stream);
  }

  protected override onEnd(): void {
    if (!this.isCutOff()) super.onEnd();
  }

  protected override onClose(): void {
    afterError(() => super.onClose());
  }
}

export class Version2Writable extends OldWritable {
  protected override isBroken(): boolean {
    return isDestroyed(this.stream);
  }

  protected override onFinish(): void {
    if (!this.hasFailed) super.onFinish();
  }

  protected override onClose(): void {
    afterError(() => super.onClose());
  }
}

export function isVersion2Stream(stream: NodeStream): boolean {
  const state = stream._readableState ?? stream._writableState;
  return !!state && state.emitClose === undefined;
}
