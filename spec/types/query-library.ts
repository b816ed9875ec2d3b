// A library of chainable classes. spec/package/chainable.check.js uses it through its declarations.
import {
  AsyncChainable,
  type AsyncSource,
  Chainable,
  type HAsyncIterator,
  type HIterator,
} from 'hiterator';

export class Query<T> extends Chainable<T> {
  static from<T>(rows: T[]) {
    return new Query(rows);
  }

  wrap(source: HIterator<T>) {
    return new Query(source);
  }

  where<K extends keyof T>(key: K, value: T[K]) {
    return this.filter((row) => row[key] === value);
  }

  present() {
    return this.compact();
  }

  pluck<K extends keyof T>(key: K) {
    return this.map((row) => row[key]).collect((rest) => new Query(rest));
  }
}

export class Feed<T> extends AsyncChainable<T> {
  seen = 0;

  constructor(
    readonly ms: number,
    source: AsyncSource<T>,
  ) {
    super(source);
  }

  wrap(source: HAsyncIterator<T>) {
    return new Feed(this.ms, source);
  }

  override async next() {
    const result = await super.next();
    if (!result.done) this.seen++;
    return result;
  }

  override take(limit: number) {
    return super.take(Math.min(limit, 100));
  }

  guarded() {
    return this.timeout(this.ms);
  }
}

export const paid = new Query([{ paid: true }]).take(1).where('paid', true);
export const texts = new Query(['a', null]).compact();
export const halves = new Feed(5, ['a', 1]).partitionLazy((item) => typeof item === 'string');
