import { pushItem, slide } from '../lib/protocol/arrays.js';
import { allowsPartialWindow, checkInteger, checkObject, toCount } from '../lib/protocol/checks.js';
import { closeAll, closeQuietly } from '../lib/protocol/close.js';
import { DONE, isDone } from '../lib/protocol/cursor.js';
import { flatten, Reader } from '../lib/protocol/reader.js';
import { makeHelper, readItem } from './helper.js';
import { begin, beginVisiting } from './receiver.js';

const helperOver = (source: Reader, read: () => unknown): object =>
  makeHelper(read, () => source.close());

/** A helper that may give one last, short array after its source has ended, and then leaves the source alone. */
function grouping(source: Reader, add: (item: unknown) => unknown, rest: () => unknown): object {
  let hasEnded = false;
  return makeHelper(
    () => {
      while (!hasEnded) {
        const item = readItem(source);
        hasEnded = isDone(item);
        const group = hasEnded ? rest() : add(item);
        if (group) return group;
      }
      return DONE;
    },
    () => hasEnded || source.close(),
  );
}

/** Methods, because a method is no constructor. A default value keeps a parameter out of `length`. */
export const adapters = {
  map(mapper: unknown): object {
    const [source, visit] = beginVisiting(this, 'map', mapper);
    return helperOver(source, () => {
      const item = readItem(source);
      return isDone(item) ? item : visit(item);
    });
  },

  filter(predicate: unknown): object {
    const [source, visit] = beginVisiting(this, 'filter', predicate);
    return helperOver(source, () => {
      for (;;) {
        const item = readItem(source);
        if (isDone(item) || visit(item)) return item;
      }
    });
  },

  take(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('take: limit', limit));
    let left = count;
    return helperOver(source, () => (left-- > 0 ? readItem(source) : (source.close(), DONE)));
  },

  drop(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('drop: count', limit));
    let left = count;
    return helperOver(source, () => {
      for (; left > 0; left--) if (source.read(true) === DONE) return DONE;
      return readItem(source);
    });
  },

  flatMap(mapper: unknown): object {
    const [source, visit] = beginVisiting(this, 'flatMap', mapper);
    let inner: Reader | undefined;
    return makeHelper(
      () => {
        for (;;) {
          const outer = inner ? undefined : readItem(source);
          if (isDone(outer)) return outer;
          const mapped = inner ?? visit(outer);
          try {
            inner ??= new Reader(flatten(checkObject("flatMap: the callback's result", mapped)));
            const item = inner.read();
            if (!isDone(item)) return item;
            inner = undefined;
          } catch (error) {
            void closeQuietly([source]);
            throw error;
          }
        }
      },
      () => closeAll(inner ? [source, inner] : [source]),
    );
  },

  chunks(chunkSize: unknown): object {
    const [source, size] = begin(this, () => checkInteger('chunks: size', chunkSize));
    let chunk: unknown[] = [];
    const takeChunk = (): unknown => {
      const taken = chunk;
      chunk = [];
      return taken.length > 0 && taken;
    };
    return grouping(source, (item) => pushItem(chunk, item) === size && takeChunk(), takeChunk);
  },

  windows(windowSize: unknown, undersized: unknown = undefined): object {
    const [source, [size, allowsPartial]] = begin(
      this,
      () => [checkInteger('windows: size', windowSize), allowsPartialWindow(undersized)] as const,
    );
    const held: unknown[] = [];
    return grouping(
      source,
      (item) => slide(held, item, size) && held.slice(),
      () => allowsPartial && held.length > 0 && held.length < size && held,
    );
  },
};
