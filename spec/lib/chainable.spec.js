import { expect } from 'chai';
import { aiter, AsyncChainable, Chainable, HAsyncIterator, HIterator, iter } from 'hiterator';
import { pipe, take, toArray } from 'hiterator/fn';
import { AsyncQuery, Query } from '../support/chainables.js';
import { BOOM, boom, END, naturals, tracked, trackedAsync } from '../support/sources.js';
import { errorOf, outcomeOf, ticks } from '../support/time.js';

for (const [Class, Plain, Simple, from, track] of [
  [Chainable, HIterator, Query, iter, tracked],
  [AsyncChainable, HAsyncIterator, AsyncQuery, aiter, trackedAsync],
]) {
  describe(`A subclass of ${Class.name}`, () => {
    it('passes its state on, and comes back through collect', async () => {
      class Scaled extends Class {
        #factor;
        constructor(factor, source) {
          super(source);
          this.#factor = factor;
        }
        wrap(source) {
          return new Scaled(this.#factor, source);
        }
        scaled() {
          return this.map((n) => n * this.#factor).collect((rest) => this.wrap(rest));
        }
      }
      const scaled = await new Scaled(10, track(naturals())).drop(1).take(3).scaled();
      expect([scaled instanceof Plain, from(scaled) === scaled]).to.deep.equal([true, true]);
      expect(await (await scaled.reverse().scaled()).toArray()).to.deep.equal([300, 200, 100]);
    });

    it('reaches its source through super, from a method or a field, in every kind of reader', async () => {
      class Method extends Simple {
        pulls = 0;
        next() {
          this.pulls++;
          return super.next();
        }
      }
      class Field extends Simple {
        pulls = 0;
        next = () => (this.pulls++, super.next());
      }
      for (const Counting of [Method, Field]) {
        for (const read of [(it) => it.take(2).toArray(), (it) => pipe(it, take(2), toArray())]) {
          const source = track(naturals());
          const counting = new Counting(source);
          expect([await read(counting), counting.pulls, source.closes]).to.deep.equal([
            [0, 1],
            2,
            1,
          ]);
        }
        const unread = track([1]);
        const closed = new Counting(unread);
        expect([await closed.return(), await closed.return(), await closed.next()]).to.deep.equal([
          END,
          END,
          END,
        ]);
        expect([unread.pulls, unread.closes]).to.deep.equal([0, 1]);
      }
    });

    it('closes its source once when its own next ends early or throws, whoever reads it', async () => {
      const readers = [
        (it) => it.take(9).toArray(),
        (it) => pipe(it, toArray()),
        async (it) => {
          const items = [];
          for await (const item of it) items.push(item);
          return items;
        },
      ];
      for (const [last, outcome] of [
        [() => END, { value: [0, 1] }],
        [boom, { error: BOOM }],
      ]) {
        class Quota extends Simple {
          #left = 2;
          next() {
            return this.#left-- > 0 ? super.next() : last();
          }
        }
        for (const read of readers) {
          const source = track(naturals(), { failsToClose: last === boom });
          const quota = new Quota(source);
          expect([await outcomeOf(() => read(quota)), source.closes]).to.deep.equal([outcome, 1]);
          await quota.return();
        }
      }
    });

    it('names what is no source at once', () => {
      for (const source of [undefined, null, 42, {}])
        expect(() => new Simple(source)).to.throw(TypeError, `${Class.name}: source must be`);
    });

    it('names a missing wrap, and closes the source', async () => {
      const source = track([1]);
      expect(() => new (class extends Class {})(source).take(1)).to.throw(
        TypeError,
        `${Class.name}: wrap must be a method of the subclass, got undefined`,
      );
      await ticks();
      expect(source.closes).to.equal(1);
    });

    it('closes every branch if wrap fails for a later one', async () => {
      let calls = 0;
      class Once extends Class {
        wrap = (source) => (calls++ === 0 ? new Simple(source) : boom());
      }
      const source = track([1]);
      expect(() => new Once(source).tee(3)).to.throw(BOOM);
      await ticks();
      expect(source.closes).to.equal(1);
    });

    it('takes a chain of any length', async () => {
      let chain = new Simple([1, 2]);
      for (let step = 0; step < 20_000; step++) chain = chain.drop(0);
      expect(await chain.toArray()).to.deep.equal([1, 2]);
    });

    it(`is named by the error of super.next in a subclass of ${Plain.name}, whose wrap is never called`, async () => {
      class Relay extends Plain {
        wrap = boom;
        next() {
          return super.next();
        }
      }
      expect((await errorOf(() => new Relay([1]).take(1).first())).message).to.include(Class.name);
    });
  });
}
