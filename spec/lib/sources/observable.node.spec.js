import { expect } from 'chai';
import { aiter, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
import { BehaviorSubject, concat, interval, of, range, Subject, throwError } from 'rxjs';
import { BOOM, drain } from '../../support/sources.js';
import { errorOf } from '../../support/time.js';

describe('fromObservable, with RxJS', () => {
  it('gives the items, and then the end or the error', async () => {
    expect(await aiter.fromObservable(of(1, null, undefined)).toArray()).to.deep.equal([
      1,
      null,
      undefined,
    ]);
    const failing = fn.fromObservable(
      concat(
        of(1),
        throwError(() => BOOM),
      ),
    );
    expect([await drain(failing, 1), await errorOf(failing.next())]).to.deep.equal([[1], BOOM]);
    expect(await aiter.fromObservable(interval(1)).take(2).toArray()).to.deep.equal([0, 1]);
  });

  it('subscribes at the call, and unsubscribes at a close and at an overflow', async () => {
    const subject = new BehaviorSubject(1);
    const [closed, small] = [
      aiter.fromObservable(subject),
      aiter.fromObservable(subject, { buffer: 1 }),
    ];
    subject.next(2);
    expect([await closed.take(2).toArray(), subject.observed]).to.deep.equal([[1, 2], false]);
    expect((await errorOf(small.toArray())).message).to.include('fromObservable: more items came');
    expect(
      await aiter.fromObservable(range(9), { buffer: 2, overflow: 'drop-oldest' }).toArray(),
    ).to.deep.equal([7, 8]);
  });

  it('takes a function as the subscription, and names what is no observable', async () => {
    let calls = 0;
    await aiter.fromObservable({ subscribe: () => () => calls++ }).return();
    expect(calls).to.equal(1);
    expect(() => aiter.fromObservable([1])).to.throw(
      TypeError,
      'fromObservable: observable must be',
    );
  });

  it('is named wherever an observable is given as a source', () => {
    const uses = [
      aiter,
      iter,
      fn.toArray(),
      fn.take(1),
      (it) => aiter([]).merge(it),
      (it) => aiter([]).takeUntil(it),
    ];
    for (const observable of [new Subject(), of(1)])
      for (const use of uses)
        expect(() => use(observable)).to.throw(TypeError, 'use fromObservable');
    expect(() => new Subject()[toExtra]()).to.throw(TypeError, 'use fromObservable');
  });
});
