import { expect } from 'chai';
import { aiter, HAsyncIterator, HIterator, iter } from 'hiterator';
import { pipe, take, toArray } from 'hiterator/fn';
import { boom, END, naturals, tracked, trackedAsync } from '../support/sources.js';

for (const [Class, from, track] of [
  [HIterator, iter, tracked],
  [HAsyncIterator, aiter, trackedAsync],
]) {
  describe(`A subclass of ${Class.name} that is given a source`, () => {
    class Numbers extends Class {
      evens() {
        return new Numbers(this.filter((n) => n % 2 === 0));
      }
    }

    it('keeps its own methods through a chain, and closes the source once', async () => {
      const source = track(naturals());
      const evens = new Numbers(source).evens().evens();
      expect([evens instanceof Numbers, from(evens) === evens, source.pulls]).to.deep.equal([
        true,
        true,
        0,
      ]);
      expect(await evens.take(2).toArray()).to.deep.equal([0, 2]);
      expect([await evens.return(), await evens.next(), source.closes]).to.deep.equal([
        END,
        END,
        1,
      ]);
    });

    it('takes what from takes, also as the class itself, and names anything else', async () => {
      for (const source of [
        [1, 2],
        new Set([1, 2]),
        function* () {
          yield* [1, 2];
        },
      ])
        expect(await new Class(source).toArray()).to.deep.equal([1, 2]);
      for (const source of [42, null])
        expect(() => new Numbers(source)).to.throw(
          TypeError,
          `${from([])[Symbol.toStringTag]}: source must be`,
        );
    });

    it('is closed through a return of its own, by a method and by a function', async () => {
      class Counting extends Class {
        closes = 0;
        return() {
          this.closes++;
          return super.return();
        }
      }
      for (const use of [(it) => it.first(), (it) => pipe(it, take(1), toArray())]) {
        const counting = new Counting(track([1, 2]));
        await use(counting);
        expect(counting.closes).to.equal(1);
      }
    });

    it('ignores it if it defines next', async () => {
      class Ones extends Class {
        next() {
          return { value: 1 };
        }
      }
      for (const argument of [42, { [Symbol.iterator]: boom }])
        expect(await new Ones(argument).first()).to.equal(1);
    });
  });
}
