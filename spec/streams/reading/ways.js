/**
 * The two ways to open a stream. Each gives `until(callback)`, which reads until the callback
 * gives true, and `leave()`, which stops from outside the loop.
 */
import { PassThrough, pipeline } from 'node:stream';
import { aiter } from '../library.js';
import { ignore } from '../peers.js';

export function ours(stream, { signal, onChunk }) {
  const chain = signal ? aiter(stream).withSignal(signal) : aiter(stream);
  return {
    until: (callback) => chain.some((chunk) => (onChunk(chunk), callback())),
    leave: () => chain.return(),
  };
}

/** A `for await` cannot be stopped from outside, so `stop` does what a program would do instead. */
function openWeb(stream, isStoppedFromOutside) {
  if (!isStoppedFromOutside) return { iterable: stream };
  const controller = new AbortController();
  const iterable = stream.pipeThrough(new TransformStream(), controller);
  return { iterable, stop: () => controller.abort() };
}

function openEmitter(stream) {
  const iterable = stream[Symbol.asyncIterator]
    ? stream
    : pipeline(stream, new PassThrough({ objectMode: true }), ignore);
  // Without a listener, an error before the loop would end the process.
  iterable.on('error', ignore);
  return { iterable, stop: () => iterable.destroy() };
}

export function theirs(stream, { signal, onChunk, isStoppedFromOutside }) {
  const { iterable, stop } = (stream.getReader ? openWeb : openEmitter)(
    stream,
    isStoppedFromOutside,
  );
  let hasLeft = false;
  async function leave() {
    hasLeft = true;
    stop();
  }
  if (isStoppedFromOutside) signal?.addEventListener('abort', leave);
  async function until(callback) {
    try {
      for await (const chunk of iterable) {
        onChunk(chunk);
        if ((await callback()) || signal?.aborted) break;
      }
    } catch (error) {
      if (!hasLeft) throw error;
    }
    signal?.throwIfAborted();
  }
  return { until, leave };
}
