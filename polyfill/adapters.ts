import { pushItem, slide } from '../lib/protocol/arrays.js';
import { allowsPartialWindow, checkInteger, checkObject, toCount } from '../lib/protocol/checks.js';
import { closeAll } from '../lib/protocol/close.js';
import { DONE, isDone } from '../lib/protocol/cursor.js';
import { methodsOf } from '../lib/protocol/install.js';
import { flatten, Reader } from '../lib/protocol/reader.js';
import { makeHelper, readItem } from './helper.js';
import { begin, beginCalling, visit } from './receiver.js';

const helperOver = (source: Reader, read: () => unknown): object =>
  makeHelper(read, () => source.close());

/** An array that is ready to be given, if there is one. */
type Group = unknown[] | undefined;

/** A helper that may give one last, short array after its source has ended, and then leaves the source alone. */
function grouping(source: Reader, add: (item: unknown) => Group, rest: () => Group): object {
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
    () => {
      if (!hasEnded) source.close();
    },
  );
}

/** A default value keeps a parameter out of `length`. */
class Adapters {
  map(mapper: unknown): object {
    const [source, callback] = beginCalling(this, 'map', mapper);
    let index = 0;
    return helperOver(source, () => {
      const item = readItem(source);
      return isDone(item) ? item : visit(source, callback, item, index++);
    });
  }

  filter(predicate: unknown): object {
    const [source, callback] = beginCalling(this, 'filter', predicate);
    let index = 0;
    return helperOver(source, () => {
      for (;;) {
        const item = readItem(source);
        if (isDone(item) || visit(source, callback, item, index++)) return item;
      }
    });
  }

  take(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('take: limit', limit));
    let index = 0;
    return helperOver(source, () => {
      if (index++ < count) return readItem(source);
      source.close();
      return DONE;
    });
  }

  drop(limit: unknown): object {
    const [source, count] = begin(this, () => toCount('drop: count', limit));
    let index = 0;
    return helperOver(source, () => {
      for (; index < count; index++) {
        if (isDone(source.read(true))) return DONE;
      }
      return readItem(source);
    });
  }

  flatMap(mapper: unknown): object {
    const [source, callback] = beginCalling(this, 'flatMap', mapper);
    let index = 0;
    let inner: Reader | undefined;
    const readInner = (outer: unknown): unknown => {
      inner ??= new Reader(flatten(checkObject('flatMap: each result', callback(outer, index++))));
      return inner.read();
    };
    return makeHelper(
      () => {
        for (;;) {
          const outer = inner ?? readItem(source);
          if (isDone(outer)) return outer;
          const item = visit(source, readInner, outer, index);
          if (!isDone(item)) return item;
          inner = undefined;
        }
      },
      () => closeAll(inner ? [source, inner] : [source]),
    );
  }

  chunks(chunkSize: unknown): object {
    const [source, size] = begin(this, () => checkInteger('chunks: size', chunkSize));
    let chunk: unknown[] = [];
    const takeChunk = (): Group => {
      const taken = chunk;
      chunk = [];
      return taken.length > 0 ? taken : undefined;
    };
    const add = (item: unknown): Group => {
      pushItem(chunk, item);
      return chunk.length === size ? takeChunk() : undefined;
    };
    return grouping(source, add, takeChunk);
  }

  windows(windowSize: unknown, undersized: unknown = undefined): object {
    const [source, [size, allowsPartial]] = begin(
      this,
      () => [checkInteger('windows: size', windowSize), allowsPartialWindow(undersized)] as const,
    );
    const held: unknown[] = [];
    return grouping(
      source,
      (item) => (slide(held, item, size) ? held.slice() : undefined),
      () => (allowsPartial && held.length > 0 && held.length < size ? held : undefined),
    );
  }
}

export const adapters = methodsOf(Adapters);
