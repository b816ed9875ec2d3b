import { createReadStream } from 'node:fs';
import { aiter, HAsyncIterator, HIterator, iter, tuple } from 'hiterator';
import { toExtra } from 'hiterator/to-extra';
import { is } from './same.js';

declare const mixed: (string | number | null)[];
declare function numbers(): AsyncGenerator<number, string, boolean>;
declare const webStream: import('node:stream/web').ReadableStream<string>;
const isText = (value: unknown): value is string => typeof value === 'string';

// Sources
is<HIterator<number>>()(iter([1]));
is<HIterator<string>>()(iter('ab'));
is<HIterator<[number, string]>>()(iter(new Map([[1, 'a']])));
is<HIterator<string>>()(iter({ 0: 'a', length: 1 }));
is<HIterator<number>>()(iter({ next: () => ({ done: false as const, value: Math.random() }) }));
is<HAsyncIterator<number, string, boolean>>()(aiter(numbers));
is<HAsyncIterator<number>>()(aiter([Promise.resolve(1), 2]));
is<HAsyncIterator<number>>()(aiter(Promise.resolve([1])));
is<HAsyncIterator<string>>()(aiter(webStream));
is<HAsyncIterator<string>>()(aiter(createReadStream('file')).lines());
is<HIterator<bigint>>()(iter.range(0n, Infinity));
is<HIterator<[number, string]>>()(iter.zip([[1], ['a']]));
is<HIterator<{ a: number }>>()(iter.zipKeyed({ a: [1] }));
is<HIterator<['a', number] | ['b', string]>>()(iter.entries({ a: 1, b: '' }));
// @ts-expect-error an async source needs aiter
iter(numbers());
// @ts-expect-error no source
iter(42);
// @ts-expect-error numbers and bigints do not mix
iter.range(0, 1n);

export const parsed: HIterator<string> = iter(JSON.parse('[]')).map((item) => String(item));

// Inferred types can be named in declarations
export const keyed = iter.zipKeyed({ a: [1] });
export const grouped = <K extends string>(keys: K[]) => iter(keys).groupBy((key) => key);

// Guards narrow
is<HIterator<string>>()(iter(mixed).filter(isText));
is<HIterator<string>>()(iter(mixed).takeWhile(isText));
is<HIterator<string | number | null>>()(iter(mixed).takeWhile(isText, { inclusive: true }));
is<string | undefined>()(iter(mixed).find(isText));
is<[string[], (number | null)[]]>()(iter(mixed).partition(isText));
is<HIterator<string | number>>()(iter(mixed).compact());
is<HAsyncIterator<string>>()(aiter(mixed).filter(isText));
is<Promise<[string[], (number | null)[]]>>()(aiter(mixed).partition(isText));

// Tuples
is<HIterator<[number, string, boolean]>>()(iter([1]).zip('a', [true]));
is<HIterator<[number | undefined, string | undefined]>>()(iter([1]).zipLongest('a'));
is<HIterator<[number, string]>>()(iter([1]).cartesian(['a']));
is<[number[], string[]]>()(iter([1]).zip('a').unzip());
is<HIterator<number[]>>()(iter([[1]]).zip());
is<HAsyncIterator<[string, number]>>()(aiter('a').zip(numbers()));
// @ts-expect-error only rows can be transposed
iter([1]).zip();
// @ts-expect-error only rows can be unzipped
iter([1]).unzip();
// @ts-expect-error a sync adapter takes no async input
iter([1]).zip(numbers());

// Depth
declare const nested: string[][][];
is<HIterator<string>>()(iter(nested).flat());
is<HIterator<string[]>>()(iter(nested).flat(1));
is<HIterator<string[][]>>()(iter(nested).flat(0));
is<HAsyncIterator<number>>()(aiter([[numbers()]]).flat());
type Tree = number | Tree[];
is<HIterator<number>>()(iter([] as Tree[]).flat());
is<HIterator<string | number>>()(iter([1]).flatMap((n) => (n > 0 ? [n] : String(n))));
is<HAsyncIterator<number>>()(aiter([1]).flatMap(async () => numbers()));

// @ts-expect-error a sync flatMap takes no async result
iter([1]).flatMap(numbers);

// Consumers
is<number>()(iter([1]).sum());
is<bigint>()(iter([1n]).product());
is<Promise<number>>()(
  aiter([1])
    .map(async (n) => n)
    .sum(),
);
is<Map<string, number>>()(iter('a').zip([1]).toMap());
is<Map<boolean, number[]>>()(iter([1]).toMap((n) => n > 0));
is<Record<string, number[]>>()(iter([1]).groupBy(String));
is<Partial<Record<'odd' | 'even', number[]>>>()(iter([1]).groupBy((n) => (n % 2 ? 'odd' : 'even')));
is<Promise<string>>()(aiter([1]).reduce(async (text, n) => text + n, ''));
// @ts-expect-error strings have no sum
iter(['a']).sum();
// @ts-expect-error nor in the async class
aiter(['a']).sum();
// @ts-expect-error numbers and bigints do not mix
iter([1, 1n]).sum();
// @ts-expect-error not entries
iter([1]).toObject();
// @ts-expect-error comparators are synchronous
aiter([1]).sorted(async (a, b) => a - b);
// @ts-expect-error not text
aiter([1]).lines();
// @ts-expect-error async only
iter([1]).buffered(1);

// Subclasses
class Fibonacci extends HIterator<number> {
  next(): IteratorResult<number> {
    return { done: false, value: 1 };
  }
}
is<Fibonacci>()(iter(new Fibonacci()));
is<number[]>()(new Fibonacci().take(3).toArray());
export class Overriding extends HAsyncIterator<number> {
  override next(): Promise<IteratorResult<number, undefined>> {
    return super.next();
  }
}
class Numbers extends HIterator<number> {
  evens() {
    return new Numbers(this.filter((n) => n % 2 === 0));
  }
}
is<Numbers>()(new Numbers([1]).evens().evens());
is<HIterator<string>>()(new HIterator('ab'));
is<HAsyncIterator<number>>()(new HAsyncIterator(numbers()));
// @ts-expect-error it takes numbers
new Numbers('ab');

// The built-in types
export const builtIn: IteratorObject<number> = iter([1]);
export const asyncBuiltIn: AsyncIteratorObject<number> = aiter([1]);
export const wider: HIterator<number | string> = iter([1]).map((n) => n);

// toExtra
is<HIterator<number>>()([1][toExtra]());
is<HIterator<string>>()('a'[toExtra]());
is<HIterator<[number, string]>>()(new Map([[1, 'a']])[toExtra]());
is<HAsyncIterator<number>>()(numbers()[toExtra]());
// @ts-expect-error not iterable
({})[toExtra]();
// @ts-expect-error not iterable
(1)[toExtra]();

// A source that is one of several kinds
declare const either: number[] | Set<string>;
is<HIterator<number | string>>()(iter(either));
is<HIterator<number | string>>()(either[toExtra]());
is<HAsyncIterator<number | string>>()(aiter(either));

// A small literal size gives tuples
declare const size: number;
is<HIterator<[number, number]>>()(iter([1]).windows(2));
is<HIterator<[number, number, number]>>()(iter([1]).chunksExact(3));
is<HAsyncIterator<[number, number]>>()(aiter([1]).combinations(2));
is<HAsyncIterator<[number, number]>>()(aiter([1]).permutations(2));
is<HIterator<number[]>>()(iter([1]).windows(2, 'allow-partial'));
is<HIterator<number[]>>()(iter([1]).windows(size));
is<HIterator<number[]>>()(iter([1]).windows(100));
is<HIterator<number[]>>()(iter([1]).windows(JSON.parse('2')));
is<HIterator<number[]>>()(iter([1]).permutations());
is<number>()(
  iter([1])
    .windows(2)
    .map(([a, b]) => b - a)
    .sum(),
);

is<HIterator<string | number>>()(iter(mixed).filter(Boolean));
is<HAsyncIterator<string | number>>()(aiter(mixed).filter(Boolean));

// Events and API clients
declare const button: EventTarget & { onclick: ((event: Event & { x: number }) => unknown) | null };
is<HAsyncIterator<number>>()(aiter.fromEvent(button, 'click').map(({ x }) => x));
is<HAsyncIterator<string>>()(HAsyncIterator.fromEvent<string>(process, 'message'));
is<HAsyncIterator<number>>()(aiter.create<number>(({ push }) => push(1)).merge(aiter.interval(1)));
is<HAsyncIterator<string>>()(
  aiter.paginate(async (page) => ({ items: [page.toFixed()], next: page + 1 }), { start: 0 }),
);
is<HAsyncIterator<PromiseSettledResult<string>>>()(
  aiter([1]).mapConcurrent(async (n) => n.toFixed(), { concurrency: 1, settle: true }),
);
is<HAsyncIterator<number>>()(
  aiter([1]).mapConcurrent<number>((n) => n, { concurrency: 1, retry: 1 }),
);
is<HAsyncIterator<string>>()(
  aiter([1])
    .switchMap(async (n) => [n.toFixed()])
    .latest()
    .takeUntil(Promise.resolve()),
);
is<HAsyncIterator<boolean>>()(
  aiter([1]).flatMapConcurrent((_n, _index, { signal }) => [signal.aborted], { concurrency: 1 }),
);
is<HAsyncIterator<string>>()(aiter([1]).through(new TransformStream<number, string>()));
// @ts-expect-error async only
iter.interval(1);

// Data
is<HIterator<string>>()(iter([1]).gather(() => ({ step: (n) => [n.toFixed()] })));
is<HAsyncIterator<string>>()(aiter([1]).gather(() => ({ step: async (n) => [n.toFixed()] })));
// @ts-expect-error an async step needs an async source
iter([1]).gather(() => ({ step: async (n) => [n] }));
is<HIterator<number[]>>()(iter([1]).splitOn((n) => n > 1));
is<Promise<Map<boolean, string>>>()(
  aiter([1]).reduceBy(
    async (n) => n > 1,
    (text, n) => text + n,
    () => '',
  ),
);
is<HIterator<[number, string]>>()(
  iter([1]).joinBy(['a'], { key: (n) => n.toFixed(), otherKey: (text) => text.trim() }),
);
is<HAsyncIterator<[string, number | undefined]>>()(
  aiter('a').joinBy(numbers(), { key: String, kind: 'left' }),
);
is<HIterator<number | string>>()(iter([1]).defaultIfEmpty('none' as string));
is<HAsyncIterator<number | null>>()(aiter([1]).defaultIfEmpty(Promise.resolve(null)));
is<HIterator<number | null>>()(iter([1]).defaultIfEmpty(() => null));

// Sorting
declare const people: { name?: string; age: number }[];
const { compare } = new Intl.Collator('de');
iter(people).sortedBy(({ name }) => name, { descending: true, compare });
aiter(people).sortedBy(async ({ name }) => name, { compare: (a, b) => a.length - b.length });
iter(people).sortedBy(({ age, name }) => [age, name], {
  descending: [true],
  compare: [undefined, compare],
});
// @ts-expect-error an age is no string
iter(people).sortedBy(({ age }) => age, { compare });

// Padding, and keys that are no fixed set
is<HIterator<[number, string]>>()(iter.zip([[1], ['a']], { mode: 'longest', padding: [0, ''] }));
is<HAsyncIterator<[number | null]>>()(aiter.zip([numbers()], { mode: 'longest', padding: [null] }));
is<HIterator<{ id: number; name: string | undefined }>>()(
  iter.zipKeyed({ id: [1], name: ['a'] }, { mode: 'longest', padding: { id: 0 } }),
);
declare const branded: {
  id: string & { brand: 'id' };
  path: `/${string}`;
  rank: number & { brand: 'rank' };
}[];
is<(typeof branded)[]>()(Object.values(iter(branded).groupBy(({ id }) => id)));
is<(typeof branded)[]>()(Object.values(iter(branded).groupBy(({ path }) => path)));
is<(typeof branded)[]>()(Object.values(iter(branded).groupBy(({ rank }) => rank)));

is<Map<readonly [string, number], number>>()(iter(['a']).tally((text) => tuple(text, text.length)));
new Map<readonly ['EU' | 'US', number], 0>().get(tuple('EU', 3));
is<number>()(iter(['a']).sum((text) => text.length));
is<Promise<bigint>>()(aiter([1]).product(async (n) => BigInt(n)));
// @ts-expect-error a string is no number
iter(['a']).average((text) => text);
is<string>()(iter(mixed).only(isText));
is<Promise<string | undefined>>()(aiter(mixed).last(isText));

interface Folder {
  name: string;
  children?: Folder[];
}
declare const folder: Folder;
is<HIterator<Folder>>()(
  iter.of(folder).walk(({ children }) => children, { key: ({ name }) => name }),
);
is<HAsyncIterator<string>>()(
  aiter.of('.').walk(async (path) => (path ? aiter([path]) : undefined)),
);
// @ts-expect-error the children are of another type
iter([1]).walk(() => ['a']);
is<HAsyncIterator<number[]>>()(aiter([1]).mapLatest(async (n) => [n]));
is<HAsyncIterator<[number, string, number]>>()(aiter([1]).combineLatest('a', numbers()));
is<Promise<void>>()(aiter('a').writeTo(process.stdout, { end: false }));
is<Promise<void>>()(aiter([1]).writeTo(new WritableStream<number | string>()));
// @ts-expect-error it takes strings
aiter([1]).writeTo(new WritableStream<string>());
