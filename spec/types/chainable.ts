/* eslint-disable @typescript-eslint/no-explicit-any -- users write these types */
import { aiter, Chainable, type HAsyncIterator, HIterator, iter } from 'hiterator';
import { map, pipe, toArray } from 'hiterator/fn';
import { Feed, halves, paid, Query, texts } from './query-library.js';
import { is } from './same.js';

interface Row {
  city: string;
  paid: boolean;
}
declare const rows: Row[];
declare const mixed: (string | number | null)[];
const isText = (value: unknown): value is string => typeof value === 'string';

// The class survives
is<Query<Row>>()(new Query(rows).take(100).where('city', 'Oslo').unique().where('paid', true));
is<Query<Row>>()(
  Query.from(rows)
    .sortedBy((row) => row.city)
    .intersection(rows),
);
is<[Query<Row>, Query<Row>]>()(new Query(rows).tee());
is<Query<string>>()(new Query(rows).pluck('city').drop(1));
is<Query<{ paid: boolean }>>()(paid.where('paid', false));
is<Feed<Row>>()(
  new Feed(5, rows)
    .take(1)
    .buffered(2)
    .guarded()
    .filter(async (row) => row.paid),
);
// @ts-expect-error a city is a string
new Query(rows).take(1).where('city', 1);

// Any other adapter gives a plain chain
is<HIterator<string>>()(new Query(rows).map((row) => row.city));
is<HAsyncIterator<Row[]>>()(new Feed(5, rows).chunks(2));

// Guards narrow, for every reader
const narrowed = new Query(mixed).filter(isText).take(2);
is<string[]>()(narrowed.toArray());
is<string[]>()([...narrowed]);
is<string[]>()(Array.from(narrowed));
is<string[]>()(iter(narrowed).toArray());
is<number[]>()(narrowed.map((text) => text.length).toArray());
is<number[]>()(
  pipe(
    narrowed,
    map((text) => text.length),
    toArray(),
  ),
);
is<string[]>()(narrowed.sortedBy((text) => text.length).toArray());
is<string[]>()(iter(['a']).concat(narrowed).toArray());
is<string[]>()(texts.present().toArray());
is<Query<number>>()(new Query(narrowed).pluck('length'));
is<(string | number)[]>()(new Query(mixed).filter(Boolean).toArray());
is<(string | number)[]>()(new Query(mixed).takeWhile(Boolean).toArray());
is<Query<string>>()(new Query(narrowed));
is<number[]>()(
  new Query([['a'], 1, null])
    .compact()
    .filter((item) => typeof item === 'number')
    .toArray(),
);
is<Promise<string[]>>()(aiter(halves[0]).toArray());
is<Promise<string[]>>()(pipe(halves[0], toArray()));
is<number>()(new Query([1, null]).compact().sum());
is<Promise<number[]>>()(halves[1].guarded().toArray());
for await (const text of halves[0]) is<string>()(text);

// @ts-expect-error wrap is abstract
export class Unfinished extends Chainable<number> {}

export class Wrong extends Chainable<number> {
  // @ts-expect-error wrap gives a chainable class
  wrap(source: HIterator<number>) {
    return source;
  }
}

// A subclass is an instance of its base, with `any` too
class Stats extends HIterator<number> {}
export const exact: [HIterator<Row>, HAsyncIterator<Row>] = [new Query(rows), new Feed(5, rows)];
export const loose: HIterator<any>[] = [new Stats([1]), iter([1]).peekable(), new Query(rows)];
export const looseAsync: HAsyncIterator<any>[] = [aiter([1]).peekable(), new Feed(5, rows)];
is<any[][]>()(loose[0]!.unzip());

const withSecond = <Base extends new (...args: any[]) => HIterator<any>>(base: Base) =>
  class extends base {
    hasSecond() {
      return !this.drop(1).isEmpty();
    }
  };
is<boolean>()(new (withSecond(Stats))([1]).hasSecond());
is<boolean>()(new (withSecond(Query))(rows).hasSecond());
