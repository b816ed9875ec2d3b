import { DONE, type Done, Failure } from '../../protocol/cursor.js';
import { hasMethod } from '../../protocol/guards.js';
import type { Emitter } from './emitter.js';
import { type Outgoing, OutgoingMessage } from './http.js';
import { NodeReadable, type NodeSource, NodeWritable } from './node.js';
import { prematureClose, type WritableSide, type WriteObserver } from './sides.js';

/* The streams of node:http2, and the request and response that lib/internal/http2/compat.js puts over one. */

interface Response extends Outgoing {
  readonly stream: Emitter & { readonly headRequest?: boolean };
  readonly headersSent: boolean;
  readonly statusCode: number;
}

interface Source extends NodeSource {
  readonly aborted?: boolean;
  readonly rstCode?: number;
  /** Of a request. */
  readonly stream?: { removeAllListeners(event: string): { resume(): unknown } };
}

/** One that the peer has cut short emits `aborted`, and then an error, or an end as if it were whole. */
export class Http2Readable extends NodeReadable<Source> {
  #wasCutShort = false;

  override listen(): this {
    this.#wasCutShort = !!this.stream.aborted && !this.#wasUploadDeclined();
    this.on('aborted', () => {
      this.#wasCutShort = !this.isComplete();
    });
    return super.listen();
  }

  /** A request leaves its stream paused, which then cannot close, so the rest of the upload is discarded. */
  override destroy(reason?: unknown, isBetweenReads?: boolean): Promise<unknown> | undefined {
    this.stream.stream?.removeAllListeners('data').resume();
    return super.destroy(reason, isBetweenReads);
  }

  /** Only Node's own `AbortError` cancels a stream. Any other reaches the peer as an internal error. */
  protected override abort(): void {
    const Class = this.stream.constructor as {
      addAbortSignal?(signal: AbortSignal, stream: object): unknown;
    };
    Class.addAbortSignal?.(AbortSignal.abort(), this.stream);
  }

  protected override settle(ending: Done | Failure): void {
    super.settle(this.#wasCutShort && ending === DONE ? new Failure(prematureClose()) : ending);
  }

  /** A server that has sent its whole response stops the upload by a reset with no error (RFC 9113, 8.1). */
  #wasUploadDeclined(): boolean {
    const { rstCode, destroyed, _readableState: state } = this.stream;
    const isOfClient = !hasMethod(this.stream, 'respond');
    return isOfClient && rstCode === 0 && (!destroyed || !!state?.endEmitted);
  }
}

const BODILESS_STATUSES = [204, 205, 304];

/** Node ends the stream of a response that takes no body with its headers, and then fails each write. HTTP/1 ignores those. */
class Http2Response extends OutgoingMessage<Response> {
  override open(observer: WriteObserver): void {
    super.open(observer);
    // The response to a HEAD does not tell that its client has left.
    this.listeners.add(
      this.stream.stream,
      'close',
      () => this.stream.headersSent || this.onClose(),
    );
  }

  override write(item: unknown): boolean {
    return (this.#isBodiless() && !this.isBroken()) || super.write(item);
  }

  override end(): void {
    const wasSent = this.#isSentWhole() && this.stream.stream.destroyed;
    super.end();
    if (wasSent) this.onFinish();
  }

  protected override isBroken(): boolean {
    return !!this.stream.stream.destroyed && !this.#isSentWhole();
  }

  protected override onFinish(): void {
    if (this.isEnding || !this.#isSentWhole()) super.onFinish();
  }

  protected override onClose(): void {
    if (!this.#isSentWhole()) super.onClose();
  }

  #isBodiless(): boolean {
    return !!this.stream.stream.headRequest || BODILESS_STATUSES.includes(this.stream.statusCode);
  }

  #isSentWhole(): boolean {
    return this.#isBodiless() && this.stream.headersSent;
  }
}

const isHttp2Stream = (value: unknown): boolean => hasMethod(value, 'sendTrailers');

export const isOfHttp2 = (stream: Source): boolean =>
  isHttp2Stream(stream) || isHttp2Stream(stream.stream);

export const http2Writable = (stream: Response): WritableSide =>
  isHttp2Stream(stream) ? new NodeWritable(stream) : new Http2Response(stream);
