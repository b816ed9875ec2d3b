import {
  ASYNC_ITERATOR,
  hasMethod,
  isAsyncIterable,
  isIterable,
  isIterator,
  isThenable,
} from '../../protocol/guards.js';
import { ClassicReadable, ClassicWritable } from './classic.js';
import { isStockMethod } from './emitter.js';
import {
  ClientResponse,
  isClientResponse,
  isHttpMessage,
  OutgoingMessage,
  ServerRequest,
} from './http.js';
import { Http2Readable, http2Writable, isOfHttp2 } from './http2.js';
import { isMinipass, MinipassReadable, MinipassWritable } from './minipass.js';
import { isNodeStream, NodeReadable, NodeWritable } from './node.js';
import { OwnIterator, type SelfIterating } from './own-iterator.js';
import { isVersion2Stream, Version2Readable, Version2Writable } from './readable-stream-2.js';
import { isOldStream, OldReadable, OldWritable } from './readable-stream-3.js';
import type { ReadableSide, WritableSide } from './sides.js';
import { isStreamx, StreamxReadable, StreamxWritable } from './streamx.js';
import { isOfWeb, isWebStream, isWebTransform, WebReadable, WebWritable } from './web.js';

/* The tables are apart, so that a bundle which only reads streams has none of the writing. */

/** The first that recognises a stream is its kind. */
const RECOGNISERS = {
  web: isOfWeb,
  minipass: isMinipass,
  streamx: isStreamx,
  http2: isOfHttp2,
  http: isHttpMessage,
  clientResponse: isClientResponse,
  node: isNodeStream,
  readableStream2: isVersion2Stream,
  readableStream3: isOldStream,
  classic: () => true,
};
type StreamKind = keyof typeof RECOGNISERS;

const READABLE_SIDES: Record<StreamKind, (stream: never) => ReadableSide> = {
  web: (stream) => new WebReadable(stream),
  minipass: (stream) => new MinipassReadable(stream).listen(),
  streamx: (stream) => new StreamxReadable(stream).listen(),
  http2: (stream) => new Http2Readable(stream).listen(),
  http: (stream) => new ServerRequest(stream).listen(),
  clientResponse: (stream) => new ClientResponse(stream).listen(),
  node: (stream) => new NodeReadable(stream).listen(),
  readableStream2: (stream) => new Version2Readable(stream).listen(),
  readableStream3: (stream) => new OldReadable(stream).listen(),
  classic: (stream) => new ClassicReadable(stream).listen(),
};

const WRITABLE_SIDES: Record<StreamKind, (stream: never) => WritableSide> = {
  web: (stream) => new WebWritable(stream),
  minipass: (stream) => new MinipassWritable(stream),
  streamx: (stream) => new StreamxWritable(stream),
  http2: http2Writable,
  http: (stream) => new OutgoingMessage(stream),
  clientResponse: (stream) => new NodeWritable(stream),
  node: (stream) => new NodeWritable(stream),
  readableStream2: (stream) => new Version2Writable(stream),
  readableStream3: (stream) => new OldWritable(stream),
  classic: (stream) => new ClassicWritable(stream),
};

const streamKindOf = (stream: object): StreamKind =>
  (Object.keys(RECOGNISERS) as StreamKind[]).find((kind) => RECOGNISERS[kind](stream as never))!;

const hasMethods = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => hasMethod(value, name));

/** One from before async iterators, unless its subclass has given it some other way to be read. */
const isBareStream = (value: unknown): boolean =>
  hasMethod(value, 'unpipe') &&
  hasMethods(value, 'read', 'on') &&
  ![isAsyncIterable, isIterable, isIterator, isThenable].some((is) => is(value));

/** A stream that can be the source of a chain. */
export const isSourceStream = (value: unknown): value is object =>
  isWebStream(value) ||
  isBareStream(value) ||
  (isAsyncIterable(value) &&
    (hasMethod(value, 'unpipe') ||
      (hasMethod(value, 'pipe') && (isStreamx(value) || isMinipass(value)))));

export const isReadable = (value: unknown): value is object =>
  isSourceStream(value) ||
  hasMethods(value, 'pipe', 'pause', 'resume', 'on') ||
  (isAsyncIterable(value) && hasMethods(value, 'write', 'end', 'on'));

export const isWritable = (value: unknown): value is object =>
  hasMethod(value, 'getWriter') || hasMethods(value, 'write', 'end', 'on');

export function readableSideOf(stream: object): ReadableSide {
  const kind = streamKindOf(stream);
  const open = (): ReadableSide => READABLE_SIDES[kind](stream as never);
  const hasOwnIterator =
    isAsyncIterable(stream) &&
    (kind === 'classic' || !isStockMethod(stream, ASYNC_ITERATOR, 'pipe'));
  return kind !== 'web' && hasOwnIterator
    ? new OwnIterator(stream as SelfIterating, open).listen()
    : open();
}

export const writableSideOf = (stream: object): WritableSide =>
  WRITABLE_SIDES[streamKindOf(stream)](stream as never);

/**
 * A transform has no use for input once its output has ended. A socket or a child may well have.
 * @param stream A two-way stream, or a `{ readable, writable }` pair.
 */
export function isTransform(stream: object): boolean {
  if (!isWritable(stream)) return isWebTransform(stream);
  return hasMethod(stream, '_transform') || ['minipass', 'classic'].includes(streamKindOf(stream));
}
