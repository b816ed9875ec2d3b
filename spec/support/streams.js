import { PassThrough, Readable } from 'node:stream';
import { Minipass } from 'minipass';
import legacy from 'readable-stream';
import version2 from 'readable-stream-2';
import streamx from 'streamx';

const nodeLike = (stream, more) => ({
  stream,
  push: (item) => void stream.push(item),
  end: () => void stream.push(null),
  fail: (error) => void stream.destroy(error),
  dispose: () => void stream.destroy(),
  keepsDataAtError: true,
  ...more,
});

/**
 * Each kind of stream, as an empty one of objects with the means to drive it.
 * `isReleased` holds once it has been destroyed or cancelled, or read to its end.
 */
export const KINDS = {
  Node() {
    const stream = new Readable({ objectMode: true, read() {} });
    return nodeLike(stream, { isReleased: () => stream.closed });
  },
  minipass() {
    const stream = new Minipass({ objectMode: true });
    return nodeLike(stream, {
      push: (item) => void (stream.destroyed || stream.write(item)),
      end: () => void stream.end(),
      isReleased: () => stream.destroyed || stream.emittedEnd,
    });
  },
  streamx() {
    const stream = new streamx.Readable();
    return nodeLike(stream, { isReleased: () => stream.destroyed, keepsDataAtError: false });
  },
  'readable-stream 3'() {
    const stream = new legacy.Readable({ objectMode: true, read() {} });
    return nodeLike(stream, {
      isReleased: () => stream.destroyed || stream._readableState.endEmitted,
    });
  },
  'readable-stream 2'() {
    const stream = new version2.Readable({ objectMode: true, read() {} });
    return nodeLike(stream, {
      push: (item) => void (stream.destroyed || stream.push(item)),
      isReleased: () => stream.destroyed || stream._readableState.endEmitted,
    });
  },
  'the web'() {
    let controller;
    let isCancelled = false;
    let isEnded = false;
    const stream = new ReadableStream(
      { start: (given) => void (controller = given), cancel: () => void (isCancelled = true) },
      { highWaterMark: 0 },
    );
    return {
      stream,
      push: (item) => isCancelled || controller.enqueue(item),
      end: () => isCancelled || ((isEnded = true), controller.close()),
      fail: (error) => controller.error(error),
      dispose() {},
      isReleased: () =>
        !stream.locked && (isCancelled || (isEnded && controller.desiredSize === 0)),
    };
  },
};

/** The two-way streams that pass objects on as they are. */
export const PASSING = {
  Node: () => new PassThrough({ objectMode: true }),
  minipass: () => new Minipass({ objectMode: true }),
  streamx: () => new streamx.PassThrough(),
  'readable-stream 3': () => new legacy.PassThrough({ objectMode: true }),
};
