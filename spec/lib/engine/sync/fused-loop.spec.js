import { expect } from 'chai';
import { HIterator, iter } from 'hiterator';
import { ALL_MODES, inEveryMode } from '../../../support/modes.js';
import { BOOM, boom, END, naturals, tracked, upTo } from '../../../support/sources.js';

const LONG = 1000;
const sumTo = (count) => (count * (count - 1)) / 2;
const add = (a, b) => a + b;

inEveryMode(
  'A long run',
  () => {
    it('reads every kind of source', () => {
      const items = upTo(LONG);
      for (const source of [
        items,
        new Set(items),
        new Map(items.entries()).keys(),
        tracked(items),
        iter.range(LONG),
        Uint16Array.from(items),
      ]) {
        expect(
          iter(source)
            .map((n) => n * 2)
            .filter((n) => n % 4 === 0)
            .reduce(add),
        ).to.equal(4 * sumTo(LONG / 2));
      }
    });

    it('closes the source once when a callback throws in mid-run', () => {
      const source = tracked(naturals());
      const chain = iter(source)
        .map((n) => (n === LONG ? boom() : n))
        .filter(Boolean);
      expect(() => chain.consume()).to.throw(BOOM);
      expect([source.closes, chain.next()]).to.deep.equal([1, END]);
    });

    it('does not close a source that throws, or gives no object, in mid-run', () => {
      const source = tracked(naturals(), { failsAt: LONG });
      expect(() => iter(source).map(String).consume()).to.throw(BOOM);
      expect(source.closes).to.equal(0);
      let count = 0;
      expect(() =>
        iter({ next: () => (count++ < LONG ? {} : null), return: boom }).consume(),
      ).to.throw(TypeError, 'must be an object');
    });

    it('takes a function for a result object', () => {
      let count = 0;
      expect(
        iter({ next: () => Object.assign(() => {}, { value: 1, done: count++ === LONG }) }).sum(),
      ).to.equal(LONG);
    });

    it('ends when it is closed in mid-run, by for...of or from a callback', () => {
      const source = tracked(naturals());
      for (const n of iter(source).map((n) => n + 1)) if (n === LONG) break;
      expect([source.pulls, source.closes]).to.deep.equal([LONG, 1]);

      const upstream = iter(tracked(naturals())).map((n) => n);
      expect(upstream.tap((n) => n === LONG && upstream.return()).count()).to.equal(LONG + 1);
    });

    it('refuses re-entry into a running stage, and allows it upstream of that', () => {
      const running = iter(tracked(naturals())).map((n) => n === LONG && running.next());
      expect(() => [...running]).to.throw(TypeError, 'already running');

      const upstream = iter(upTo(LONG * 2)).map((n, index) => n + index);
      const pairs = upstream.map((n) => [n, upstream.next().value]).toArray();
      expect(pairs).to.deep.equal(upTo(LONG).map((n) => [4 * n, 4 * n + 2]));
    });

    it('lets pulls on a chain and on its middle alternate', () => {
      const middle = iter.range().map((n) => n + 1);
      const end = middle.filter(Boolean);
      expect(upTo(LONG).flatMap(() => [middle.next().value, end.next().value])).to.deep.equal(
        upTo(2 * LONG).map((n) => n + 1),
      );
      middle.return();
      expect(end.next()).to.deep.equal(END);
    });

    for (const length of [6, LONG]) {
      it(`sees an array of ${length} as for...of does: growing, shrinking, and with holes`, () => {
        const changes = [
          (array) => array.push(-1),
          (array) => (array.length -= 2),
          (array) => delete array[length - 1],
        ];
        for (const change of changes) {
          const [ours, theirs] = [upTo(length), upTo(length)];
          const expected = [];
          for (const n of theirs) if (expected.push(n) === length - 2) change(theirs);
          expect(
            iter(ours)
              .tap((_, index) => index === length - 3 && change(ours))
              .toArray(),
          ).to.deep.equal(expected);
        }
      });
    }

    it('stays at the end of an array that grows afterwards', () => {
      for (const array of [upTo(3), upTo(LONG)]) {
        const wrapper = iter(array);
        wrapper.map(String).consume();
        array.push(0);
        expect(wrapper.next()).to.deep.equal(END);
      }
    });

    it("honours an array's own Symbol.iterator", () => {
      const array = Object.assign([1], { [Symbol.iterator]: () => upTo(LONG).values() });
      expect([
        iter(array).count(),
        iter([0])
          .flatMap(() => array)
          .count(),
      ]).to.deep.equal([LONG, LONG]);
    });

    it("honours a subclass's next and return, and those put on one iterator", () => {
      const closed = [];
      class Counter extends HIterator {
        count_ = 0;
        next = () => ({ value: this.count_++, done: false });
        return = () => (closed.push('subclass'), END);
      }
      expect(new Counter().take(LONG).sum()).to.equal(sumTo(LONG));
      expect(
        Object.assign(iter([1]).map(String), { next: () => ({ value: 2 }) })
          .take(LONG)
          .sum(),
      ).to.equal(2 * LONG);
      Object.assign(iter([1]), { return: () => (closed.push('patched'), END) }).first();
      expect(closed).to.deep.equal(['subclass', 'patched']);
    });

    it('keeps two closures with the same text apart', () => {
      const times = (factor) => (n) => n * factor;
      for (const length of [5, LONG]) {
        const totals = [2, 3].map((factor) =>
          iter(upTo(length))
            .map(times(factor))
            .map(times(factor + 1))
            .sum(),
        );
        expect(totals).to.deep.equal([6 * sumTo(length), 12 * sumTo(length)]);
      }
    });

    it('does not close an inner iterator that throws, and refuses a next that is no function', () => {
      const [outer, inner] = [tracked([0]), tracked(naturals(), { failsAt: LONG })];
      expect(() =>
        iter(outer)
          .flatMap(() => inner)
          .consume(),
      ).to.throw(BOOM);
      expect([outer.closes, inner.closes]).to.deep.equal([1, 0]);
      expect(() => iter({ [Symbol.iterator]: () => ({ next: 1 }) }).consume()).to.throw(
        'next must be a function',
      );
    });

    it('tells short chains of different shapes apart, seeded or not, short or long', () => {
      const pass = (chain, count) => upTo(count).reduce((earlier) => earlier.map((n) => n), chain);
      for (const count of upTo(12)) {
        const ends = [(it) => it.map((n) => n - 1), (it) => it.filter((n) => n - 1)];
        expect(
          ends.map((start) => pass(start(iter([1, 2, 3])), count).reduce(add, 0)),
        ).to.deep.equal([3, 5]);
      }
      expect(iter([1, 2, 3]).reduce(add)).to.equal(6);
    });

    it('runs a chain of any length, longer than the slots too, and finds a step anywhere in it', () => {
      for (const length of [4, 5, 6, 11, 24, 25, 26]) {
        for (const place of upTo(length)) {
          const extend = (chain, at) =>
            at === place ? chain.flatMap((n) => [n, n]).take(150) : chain.map((n) => n + 1);
          const source = tracked(naturals());
          expect(upTo(length).reduce(extend, iter(source)).sum()).to.equal(
            2 * sumTo(75) + 150 * (length - 1),
          );
          expect([source.pulls, source.closes]).to.deep.equal([75, 1]);
        }
      }
    });

    it('reads inner arrays that are empty, short or long, nested, and changed while they are read', () => {
      const rows = [[], [1], upTo(LONG), [2, 3]];
      const twice = (n) => [n, n];
      expect(
        iter(rows)
          .flatMap((row) => row)
          .flatMap(twice)
          .toArray(),
      ).to.deep.equal(rows.flat().flatMap(twice));
      const growing = [1];
      const grow = (n) => n < 3 && growing.push(n + 1);
      expect(
        iter([0])
          .flatMap(() => growing)
          .tap(grow)
          .toArray(),
      ).to.deep.equal([1, 2, 3]);
    });

    it('lets a callback pull or close a stage in the middle of its inner array', () => {
      const flattened = () => iter(upTo(LONG)).flatMap((n) => [n, -n, n]);
      const [pulled, closed] = [flattened(), flattened()];
      expect(
        pulled
          .map((n) => n + pulled.next().value)
          .take(3)
          .toArray(),
      ).to.deep.equal([0, 1, 0]);
      expect(closed.tap((_, index) => index === 3 && closed.return()).count()).to.equal(4);
    });

    it("names the callback in its error's stack", () => {
      function parseRow(n) {
        if (n === LONG) throw new Error('bad row');
      }
      expect(() => iter.range().map(parseRow).consume())
        .to.throw()
        .with.property('stack')
        .that.includes('parseRow');
    });
  },
  ALL_MODES,
);

inEveryMode('An array that is collected whole', () => {
  it('is copied, with its holes filled, from where its reader stands', () => {
    const holey = Object.assign(new Array(3), { 0: 'a' });
    const copy = iter(holey).toArray();
    expect([copy === holey, Object.keys(copy)]).to.deep.equal([false, ['0', '1', '2']]);
    const partlyRead = iter([1, 2, 3]);
    partlyRead.next();
    expect([partlyRead.reverse().toArray(), partlyRead.toArray()]).to.deep.equal([[3, 2], []]);
    expect(iter([1]).defaultIfEmpty(0).concat([2, 3]).toArray()).to.deep.equal([1, 2, 3]);
  });
});
