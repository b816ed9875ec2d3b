import { asyncOnly, plain, unchanged } from '../../../laws/rows.js';
import { drain } from '../../../support/sources.js';

export const ADAPTERS = {
  through: asyncOnly({
    args: () => [new TransformStream()],
    model: unchanged,
    bad: () => [[42], [{}], [{ readable: new ReadableStream() }]],
  }),
  lines: asyncOnly(
    plain(
      (chunks) =>
        chunks
          .join('')
          .replace(/(\r\n|[\r\n])$|(?<=.)$/, '\0')
          .split(/\r\n|[\r\n\0]/)
          .slice(0, -1),
      {
        items: (items) => items.map((n) => ['a', '\n', '\r', 'b\r', '\nc', ''][n]),
        runs: 150,
        bad: () => [
          [42],
          [{ encoding: 'nonsense' }],
          [{ encoding: 8 }],
          [{ maxLength: -1 }],
          [{ fatal: 0 }],
        ],
      },
    ),
  ),
  unlines: asyncOnly({
    // Each fills a chunk, so that the result does not depend on the timers.
    items: (items) => items.map((n) => `${n}`.repeat(64_000)),
    args: () => [{ separator: ';' }],
    model: (items) => items.map((item) => `${item};`),
    bad: () => [['\n'], [{ separator: 1 }]],
  }),
};

/** What the latest destination has taken. */
let written;
function destination(write) {
  written = [];
  return new WritableStream({ write: (item) => write(item) });
}

export const CONSUMERS = {
  writeTo: asyncOnly({
    args: ({ cb }) => [destination(cb((item) => written.push(item)))],
    view: () => written,
    model: unchanged,
    bad: () => [
      [42],
      [{}],
      [new ReadableStream()],
      [destination(), 42],
      [destination(), { end: 0 }],
      [destination(), { signal: 1 }],
    ],
  }),
  toReadableStream: {
    only: 'async',
    args: () => [],
    isLazy: true,
    view: (stream) =>
      drain({
        next: (
          (reader) => () =>
            reader.read()
        )(stream.getReader()),
      }),
    model: unchanged,
  },
};
