import { aiter, type HAsyncIterator, iter, type Shared } from 'hiterator';
import * as fn from 'hiterator/fn';
import { is } from './same.js';

interface Page {
  links: URL[];
}
declare function getPage(url: URL, signal: AbortSignal): Promise<Page>;
declare function follow(after: string | undefined): AsyncIterable<{ id?: string; data: number }>;
declare const root: URL;
type Failed = { url: URL; error: unknown };

const crawl = aiter([root]).walkConcurrent((url, _index, { signal }) => getPage(url, signal), {
  children: (page) => page.links,
  key: (url) => url.href,
  concurrency: 8,
  perKey: { key: (url) => url.host, concurrency: 2, rate: { count: 5, ms: 1000 } },
  retry: 2,
  fallback: (error, url) => ({ url, error }),
});
is<HAsyncIterator<Page | Failed>>()(crawl);

const piped = fn.pipe(
  [root],
  fn.walkConcurrent((url, _index, { signal }) => getPage(url, signal), {
    children: (page) => page.links,
    concurrency: 8,
    fallback: async (error, url) => ({ url, error }),
  }),
  fn.mapConcurrent((page) => 'links' in page, {
    concurrency: 1,
    perKey: { key: (page) => 'url' in page },
    fallback: () => 0,
  }),
  fn.toArray(),
);
is<Promise<(boolean | number)[]>>()(piped);

// @ts-expect-error The children are items, not results.
aiter([1]).walkConcurrent(String, { children: (text) => [text], concurrency: 1 });
// @ts-expect-error A walk has no order.
aiter([1]).walkConcurrent(String, { children: () => null, concurrency: 1, ordered: true });

const events = aiter.reconnect((id) => follow(id), { retry: 3, cursor: (event) => event.id });
is<HAsyncIterator<{ id?: string; data: number }>>()(events);
const offsets = fn.reconnect(async (offset) => [offset.toFixed()], {
  retry: 3,
  start: 0,
  cursor: (text) => text.length,
});
is<AsyncIterable<string, undefined>>()(offsets);
// @ts-expect-error `retry` is required.
aiter.reconnect(follow, {});

const shared = fn.pipe([1], fn.throttle(5, { latest: true }), fn.share({ replay: 1 }));
is<Shared<number>>()(shared);
export const delays = [1, 2].map(fn.throttle);

const pair = iter([1]).quantile([0.5, 0.95]);
is<[number | undefined, number | undefined]>()(pair);
const keyed = fn.pipe(
  aiter(['a']),
  fn.quantile([0.5], (text) => text.length),
);
is<Promise<[number | undefined]>>()(keyed);
const single = fn.pipe([1], fn.quantile(0.5));
is<number | undefined>()(single);
// @ts-expect-error Strings need a key.
iter(['a']).median();

// Weights
is<HAsyncIterator<string[]>>()(
  aiter(['a']).chunksWithin(9, 9, { weight: (text) => text.length, maxWeight: 9 }),
);
is<Promise<string[][]>>()(
  fn.pipe(
    ['a'],
    fn.take(1),
    fn.chunksWithin(9, 9, { weight: (text) => text.length, maxWeight: 9 }),
    fn.toArray(),
  ),
);
is<Promise<number[]>>()(
  fn.pipe(
    ['a'],
    fn.mapConcurrent(Number, {
      concurrency: 1,
      rate: { count: 9, ms: 9 },
      weight: (text) => text.length,
    }),
    fn.toArray(),
  ),
);
// @ts-expect-error a weight is synchronous
aiter(['a']).chunksWithin(9, 9, { weight: async () => 1, maxWeight: 9 });

export const limits = [100, 200].map(fn.timeout);

is<HAsyncIterator<string>>()(aiter.defer(async ({ signal }) => [String(signal.aborted)]));
is<Promise<number[]>>()(
  fn.pipe(
    fn.defer(async function* ({ signal }) {
      yield Number(signal.aborted);
    }),
    fn.toArray(),
  ),
);
// @ts-expect-error open gives a source
aiter.defer(async () => 1);

// chunksWithin has one signature, so that it can be wrapped, bound and stored
export const wrapped: typeof fn.chunksWithin = (size: number, ms: number) =>
  fn.chunksWithin(size, ms);
export const bound = fn.chunksWithin.bind(null, 2);
const inPairs = fn.chunksWithin(2, 3);
is<AsyncIterable<number[], undefined>>()(inPairs([1]));
export const forwarding = (options?: fn.BatchOptions<string>): Promise<string[][]> =>
  fn.pipe(['a'], fn.chunksWithin(2, 3, options), fn.toArray());
// @ts-expect-error the weight is for other items
fn.pipe([1], fn.chunksWithin(2, 3, { weight: (text: string) => text.length, maxWeight: 9 }));
