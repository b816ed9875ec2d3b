import { hasMethod } from '../../protocol/guards.js';
import type { Emitter } from './emitter.js';
import type { Writable } from './emitter-writable.js';
import {
  isNodeStream,
  NodeReadable,
  type NodeSource,
  type NodeStream,
  NodeWritable,
} from './node.js';
import { prematureClose, type WriteObserver } from './sides.js';

/* The messages of node:http. An outgoing one is not a `Writable`, but has the same methods and events. */

export interface Outgoing extends NodeStream, Writable {
  readonly socket?: unknown;
  readonly req?: { socket?: Emitter };
}

interface Incoming extends NodeSource {
  readonly httpVersion?: string;
  /** Only a request that a server got has one. */
  readonly method?: unknown;
  socket: unknown;
}

export class ServerRequest extends NodeReadable<Incoming> {
  /** As in Node's lib/internal/streams/destroy.js, it lets go of its socket first, for the response. */
  override destroy(reason?: unknown, isBetweenReads?: boolean): Promise<unknown> | undefined {
    if (!this.stream.destroyed) Reflect.set(this.stream, 'socket', null);
    return super.destroy(reason, isBetweenReads);
  }
}

interface Answer extends NodeSource {
  readonly req: { abort(): unknown };
}

export class ClientResponse extends NodeReadable<Answer> {
  /** An error given to the response would be emitted by the request, where there may be no listener. */
  protected override abort(): void {
    this.stream.req.abort();
  }
}

/** Who waits for `drain` on each message whose `on` is wrapped. */
const drainObservers = /* @__PURE__ */ new WeakMap<object, Set<WriteObserver>>();

export class OutgoingMessage<Stream extends Outgoing = Outgoing> extends NodeWritable<Stream> {
  override open(observer: WriteObserver): void {
    // Node 24.24 may emit no `drain` after text that is not ASCII, so each write's callback tells of room too.
    super.open(observer, true);
    // A response has no socket while it waits behind a pipelined one, and on Node 20 then gets no `close`.
    const connection = this.stream.socket === null ? this.stream.req?.socket : undefined;
    if (connection) this.listeners.add(connection, 'close', () => this.onClose());
  }

  override release(): Promise<unknown> | undefined {
    drainObservers.get(this.stream)?.delete(this.observer);
    return super.release();
  }

  /** From Node 24 on, a pipelined response whose client has left is destroyed with a reset. Any other just closes. */
  protected override fail(error: unknown): void {
    const isReset = this.stream.req && (error as { code?: unknown } | null)?.code === 'ECONNRESET';
    super.fail(isReset && error === this.stream.errored ? prematureClose() : error);
  }

  /** Express's compression moves a `drain` listener to a stream of its own, where it cannot be removed. So one serves all calls. */
  protected override listenForRoom(): void {
    const { stream } = this;
    if (!Object.hasOwn(stream, 'on')) return super.listenForRoom();
    if (!drainObservers.has(stream)) {
      const observers = new Set<WriteObserver>();
      drainObservers.set(stream, observers);
      stream.on('drain', () => observers.forEach((observer) => observer.room()));
    }
    drainObservers.get(stream)!.add(this.observer);
  }
}

export const isHttpMessage = (stream: Incoming & Outgoing): boolean =>
  hasMethod(stream, 'setHeader')
    ? stream.writableLength !== undefined
    : !!(stream.httpVersion && stream.method && stream._readableState);

export const isClientResponse = (stream: Answer): boolean =>
  isNodeStream(stream) && hasMethod(stream.req, 'setHeader') && hasMethod(stream.req, 'abort');
