import { aiter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { chunks, filter, flat, map, pipe, sum, take, toArray, unzip, zip } from 'hiterator/fn';
import { is } from './same.js';

declare const numbers: AsyncGenerator<number>;
declare const mixed: (string | number)[];

// Callbacks are typed by the step before, and the result follows the source
is<number[]>()(
  pipe(
    [1],
    map((n) => n.toFixed()),
    take(2),
    filter((text) => text.length),
    map((text) => text.length),
    toArray(),
  ),
);
is<Promise<string[]>>()(
  pipe(
    numbers,
    map(async (n) => n.toFixed()),
    chunks(2),
    map(([text]) => text!),
    toArray(),
  ),
);
is<Promise<number>[]>()(
  pipe(
    [1],
    map(async (n) => n),
    toArray(),
  ),
);
is<Promise<number>>()(
  pipe(
    [1],
    fn.mapConcurrent(async (n) => n + 1, { concurrency: 2 }),
    fn.timeout(5),
    sum(),
  ),
);
is<string>()(
  pipe(
    [1],
    fn.reduce((text, n) => text + n.toFixed(), ''),
  ),
);
is<Promise<Map<string, number[]>>>()(
  pipe(
    numbers,
    fn.groupToMap(async (n) => n.toFixed()),
  ),
);
is<Map<string, number>>()(pipe('a', zip([1]), fn.toMap()));
is<Map<string, number>>()(pipe('a', zip([1]), fn.toMap({ merge: (old, value) => old + value })));
is<bigint>()(pipe(fn.range(3n), sum()));

// Guards, tuples and depth
is<string[]>()(
  pipe(
    mixed,
    filter((item) => typeof item === 'string'),
    toArray(),
  ),
);
is<(string | number)[]>()(pipe(mixed, filter(Boolean), toArray()));
is<[string[], number[]]>()(
  pipe(
    mixed,
    fn.partition((item) => typeof item === 'string'),
  ),
);
is<[number[], string[]]>()(pipe([1], zip('a'), unzip()));
is<Promise<[number, string][]>>()(pipe(numbers, fn.cartesian('a'), toArray()));
is<number[][]>()(pipe([[[1]]], flat(1), toArray()));

// Outside pipe, an operator waits for its source
export const firstThree = take(3);
export const show = map((n: number) => n.toFixed());
is<Iterable<string, undefined>>()(show([1]));
is<AsyncIterable<string, undefined>>()(show(numbers));
is<Promise<string[]>>()(pipe(numbers, show, toArray()));
is<number[]>()(toArray()(take(1)([1])));
is<string | undefined>()(fn.min()(fn.unique()('aba')));
is<(string | number)[]>()(toArray()(fn.union('a')([1])));
is<number>()(fn.count()([1]));

// @ts-expect-error strings have no sum
pipe(['a'], sum());
// @ts-expect-error nor outside pipe
sum()(['a']);
const shout = map((text: string) => text.toUpperCase());
// @ts-expect-error the callback does not fit the items
pipe([1], shout);
// @ts-expect-error nor here
show(['a']);
// @ts-expect-error not entries
pipe([1], fn.toMap());
// @ts-expect-error no source
pipe(42, toArray());

// Events and API clients
declare const button: EventTarget & { onclick: ((event: Event & { x: number }) => unknown) | null };
is<Promise<number[]>>()(
  pipe(
    fn.fromEvent(button, 'click'),
    map(({ x }) => x),
    toArray(),
  ),
);
is<Promise<Event[]>>()(toArray()(fn.fromEvent(button, 'custom')));
is<Promise<unknown[]>>()(toArray()(fn.fromEvent(process, 'exit')));
is<Promise<string[]>>()(toArray()(fn.fromEvent<string>(process, 'message')));
is<Promise<number[]>>()(toArray()(fn.create<number>(({ push }) => push(1))));
is<AsyncIterable<string, undefined>>()(
  fn.paginate(async (page) => ({ items: [page.toFixed()], next: page + 1 }), { start: 0 }),
);
is<AsyncIterable<number, undefined>>()(
  fn.paginate(async (token) => ({ items: [1], next: token?.trim() })),
);
is<Promise<PromiseSettledResult<string>[]>>()(
  pipe(
    numbers,
    fn.mapConcurrent(async (n) => n.toFixed(), { concurrency: 1, settle: true }),
    toArray(),
  ),
);
is<Promise<number[]>>()(
  pipe(
    numbers,
    fn.mapConcurrent((n, _index, { attempt }) => n + attempt, { concurrency: 1, retry: 1 }),
    toArray(),
  ),
);
is<Promise<string[]>>()(
  pipe(
    numbers,
    fn.switchMap(async (n) => [n.toFixed()]),
    fn.latest(),
    fn.takeUntil(Promise.resolve()),
    toArray(),
  ),
);
is<Promise<string[]>>()(
  pipe(numbers, fn.through(new TransformStream<number, string>()), toArray()),
);
is<Promise<string[]>>()(
  aiter(numbers)
    .pipe(fn.switchMap((n) => [n.toFixed()]))
    .pipe(fn.latest())
    .toArray(),
);

// Ordinary code
declare const either: number[] | Set<string>;
declare const optional: (string | undefined)[];
declare function same<T>(items: Iterable<T>): Generator<T>;
is<(number | string)[]>()(pipe(either, take(1), toArray()));
is<string[]>()(pipe(optional, filter(Boolean), toArray()));
is<string[]>()(toArray()(filter(Boolean)(optional)));
is<[number, number][]>()(pipe([1], fn.windows(2), toArray()));
is<Promise<[number, number][]>>()(toArray()(fn.combinations(2)(numbers)));
is<[number, number][]>()(pipe([1], fn.chunksExact(2), toArray()));
is<[number, number][]>()(pipe([1], fn.permutations(2), toArray()));
is<number[][]>()(pipe([1], fn.windows(2, 'allow-partial'), toArray()));
is<number[]>()(
  pipe(
    [1],
    same<number>,
    map((n) => n + 1),
    toArray(),
  ),
);
is<number[]>()(
  pipe(
    pipe([1], same),
    map((n) => n + 1),
    toArray(),
  ),
);
// prettier-ignore
is<number[]>()(pipe([1], take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), take(1), map((n) => n + 1), toArray()));
pipe(
  ['a'],
  // @ts-expect-error the step is blamed, and not the source
  (items: number[]) => items,
);
pipe(
  ['a'],
  take(1),
  // @ts-expect-error the step is blamed, and not the one before
  sum(),
);

// Extension
const twice = fn.gather(() => ({ step: (n: number) => [n, n] }));
is<number[]>()(pipe([1], twice, toArray()));
is<Promise<number[]>>()(pipe(numbers, twice, toArray()));
is<string[]>()(
  pipe(
    [1],
    fn.gather(() => ({
      *step(n) {
        yield n.toFixed();
      },
    })),
    map((text) => text.trim()),
    toArray(),
  ),
);
const fetching = fn.gather(() => ({ step: async (n: number) => [n.toFixed()] }));
is<Promise<string[]>>()(pipe(numbers, fetching, toArray()));
// @ts-expect-error an async step needs an async source
fetching([1]);
const texts = fn.flow(
  map((n: number) => n.toFixed()),
  filter((text) => text.length),
);
is<Iterable<string, undefined>>()(texts([1]));
is<AsyncIterable<string, undefined>>()(texts(numbers));
is<Promise<string[]>>()(
  fn.flow(
    map((n: number) => n.toFixed()),
    toArray(),
  )(numbers),
);
is<number[]>()(
  pipe(
    [1],
    texts,
    map((text: string) => text.length),
    toArray(),
  ),
);
// @ts-expect-error it takes numbers
texts(['a']);

// Data
is<number[][]>()(
  pipe(
    [1],
    fn.splitOn((n) => n > 1),
    toArray(),
  ),
);
is<Map<boolean, string>>()(
  pipe(
    [1],
    fn.reduceBy(
      (n) => n > 1,
      (text, n) => text + n,
      () => '',
    ),
  ),
);
is<Promise<Map<boolean, number>>>()(
  pipe(
    numbers,
    fn.reduceBy(
      async (n) => n > 1,
      (total, n) => total + n,
      () => 0,
    ),
  ),
);
is<[number, string][]>()(
  pipe(
    [1],
    fn.joinBy(['a'], { key: (n) => n.toFixed(), otherKey: (text) => text.trim() }),
    toArray(),
  ),
);
is<[number, string | undefined][]>()(
  pipe([1], fn.joinBy(['a'], { key: (item) => item.valueOf(), kind: 'left' }), toArray()),
);
is<Promise<([number, string | undefined] | [undefined, string])[]>>()(
  pipe(numbers, fn.joinBy(['a'], { key: String, kind: 'full' }), toArray()),
);

// A source that may be of either kind, and one whose type is a parameter
declare const eitherKind: number[] | AsyncIterable<number>;
is<number[] | Promise<number[]>>()(pipe(eitherKind, take(1), toArray()));
export const sameSource = <S extends Iterable<number>>(source: S): S =>
  pipe(
    source,
    (given: S) => given,
    (given) => given,
  );
export const listed = <T>(items: T[]): T[] => pipe(items, take(1), toArray());
is<string[]>()(
  pipe(
    ['a'],
    fn.sortedBy((text) => [text.length, text], {
      compare: [undefined, new Intl.Collator().compare],
    }),
    toArray(),
  ),
);
is<{ id: number }[]>()(
  toArray()(fn.zipKeyed({ id: [1] }, { mode: 'longest', padding: { id: 0 } })),
);
is<number>()(
  pipe(
    ['a'],
    sum((text) => text.length),
  ),
);
is<Promise<bigint>>()(
  pipe(
    numbers,
    sum((n) => BigInt(n)),
  ),
);
is<string | undefined>()(
  pipe(
    mixed,
    fn.first((item) => typeof item === 'string'),
  ),
);
is<number>()(fn.only()([1]));
is<Promise<number[]>>()(
  pipe(
    numbers,
    fn.walk(async (n) => (n ? [n - 1] : null), { key: (n) => n.toFixed() }),
    toArray(),
  ),
);
is<Promise<void>>()(pipe([1], fn.writeTo(new WritableStream<number>())));
is<Promise<void>>()(fn.writeTo(process.stdout)(numbers));
