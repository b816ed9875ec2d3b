// The long-running operators, each over `rows`, a generator function of `{ id }`. The checks of scaling and memory run them.
import { aiter, iter } from 'hiterator';

const handle = async (row) => row;
const keyed = (rows, perKey) =>
  aiter(rows).mapConcurrent(handle, { concurrency: 8, perKey }).count();

export const SERVICES = {
  'perKey, a key for each item': (rows) =>
    keyed(rows, { key: ({ id }) => id, rate: { count: 1, ms: 1 } }),
  'perKey, one key': (rows) => keyed(rows, { key: () => 0 }),
  'reconnect, after each item'(rows) {
    const source = iter(rows);
    const retry = { times: 1, delay: 0 };
    // A timer for each retry would be all that showed, and would take minutes.
    const { setTimeout } = globalThis;
    globalThis.setTimeout = (callback) => void setImmediate(callback);
    return aiter
      .reconnect(() => [source.next().value], { retry, endless: true })
      .fuse()
      .count()
      .finally(() => Object.assign(globalThis, { setTimeout }));
  },
  async 'share, a new reader for each ten items'(rows) {
    const shared = aiter(rows).share({ replay: 2 });
    const comeAndGo = async () => {
      while ((await aiter(shared).take(12).count()) === 12);
    };
    await Promise.all([aiter(shared).count(), comeAndGo()]);
  },
  'share, eager with no reader': (rows) =>
    new Promise((resolve) => aiter(rows).finally(resolve).share({ eager: true, replay: 100 })),
  'walkConcurrent, with a short queue and no key'(rows) {
    const source = iter(rows);
    const children = () => source.toArray(1);
    return aiter(source.toArray(8)).walkConcurrent(handle, { concurrency: 8, children }).count();
  },
};
