import { EmitterReadable } from './emitter-readable.js';
import { EmitterWritable, type Writable } from './emitter-writable.js';
import type { WriteObserver } from './sides.js';

/*
 * Any other emitter with the methods of a stream: those of Node 0.8, as in the packages through and
 * JSONStream, and sonic-boom, tar's parser and node-mocks-http. Node's end-of-stream.js calls them legacy.
 */

interface Classic extends Writable {
  readonly writableFinished?: boolean;
  pause(): unknown;
  resume(): unknown;
}

export class ClassicReadable extends EmitterReadable<Classic> {
  override listen(): this {
    this.on('data', (chunk) => {
      this.arrived.push(chunk);
      this.stream.pause();
      this.wake();
    });
    return super.listen();
  }

  isComplete(): boolean {
    return this.stream.readable === false;
  }

  protected start(): void {}

  protected read(): null {
    if (this.ending === undefined) this.stream.resume();
    return null;
  }
}

export class ClassicWritable extends EmitterWritable<Classic> {
  override open(observer: WriteObserver, confirmsWrites: boolean): void {
    super.open(observer, confirmsWrites);
    this.on('end', () => this.#hasDoneAll() && this.onFinish());
  }

  override end(): void {
    super.end();
    // By default a response of node-mocks-http emits nothing at all.
    if (this.stream.writableFinished) this.onFinish();
  }

  protected override onClose(): void {
    if (this.#hasDoneAll()) this.onFinish();
    else super.onClose();
  }

  /** One that has no `finish` is done at its `end` or `close`, once it has been ended. */
  #hasDoneAll(): boolean {
    return this.isEnding && this.stream.writable === false;
  }
}
