import { expect } from 'chai';
import fc from 'fast-check';
import { aiter } from 'hiterator';
import { create, fromEvent } from 'hiterator/fn';
import { Emitter } from '../../support/async-sources.js';
import { BOOM, boom, CLOSE_FAILED, drain, END, upTo } from '../../support/sources.js';
import { deferred, errorOf, outcomeOf, ticks } from '../../support/time.js';

function started(options, cleanUp) {
  let producer;
  const iterator = create((given) => ((producer = given), cleanUp), options);
  return [iterator, producer];
}

describe('create', () => {
  it('agrees with a bounded queue, in any order of pushes and pulls', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.boolean(), { maxLength: 25, size: 'max' }),
        fc.integer({ min: 1, max: 4 }),
        fc.constantFrom('drop-oldest', 'drop-newest'),
        async (moves, buffer, overflow) => {
          const [iterator, { push, end }] = started({ buffer, overflow });
          const held = [];
          for (const [item, pushes] of moves.entries()) {
            if (pushes) {
              held.push(item);
              if (held.length > buffer) held.splice(overflow === 'drop-oldest' ? 0 : -1, 1);
              expect(push(item)).to.equal(held.length < buffer);
            } else if (held.length > 0) {
              expect((await iterator.next()).value).to.equal(held.shift());
            }
          }
          end();
          expect(await drain(iterator)).to.deep.equal(held);
        },
      ),
    ));

  it('runs no callback inside the call that pulls, though an item is held', async () => {
    const [iterator, { push, end }] = started();
    const seen = [];
    [1, 2].forEach(push);
    end();
    const reading = aiter(iterator).forEach((item) => seen.push(item));
    expect(seen).to.deep.equal([]);
    await reading;
    expect(seen).to.deep.equal([1, 2]);
  });

  it('delivers the held items before a failure, and takes nothing after it', async () => {
    const [iterator, { push, fail, end, signal }] = started();
    const promise = Promise.resolve();
    push(undefined);
    push(promise);
    fail(BOOM);
    end();
    expect([push(3), signal.aborted]).to.deep.equal([false, true]);
    expect(await drain(iterator, 2)).to.have.ordered.members([undefined, promise]);
    expect([await errorOf(iterator.next()), await iterator.next()]).to.deep.equal([BOOM, END]);
  });

  it('holds 65,536 items, then lets the producer go and names the option', async () => {
    let cleanups = 0;
    const [iterator, { push }] = started(undefined, () => cleanups++);
    expect(upTo(65_537).map(push).indexOf(false)).to.equal(65_535);
    expect(cleanups).to.equal(1);
    expect(await drain(iterator, 65_536)).to.deep.equal(upTo(65_536));
    expect(await errorOf(iterator.next()))
      .to.be.instanceOf(RangeError)
      .with.property('message')
      .that.includes('buffer option, 65536');
    expect(cleanups).to.equal(1);
  });

  it('holds back producers that await ready(), and wakes them at the close', async () => {
    const [iterator, { push, ready }] = started({ buffer: 2 });
    let count = 0;
    const produce = async () => {
      for (let turn = 0; turn < 50; turn++) {
        await ready();
        push(count++);
      }
    };
    const producers = Promise.all([produce(), produce(), produce()]);
    await ticks();
    expect(await drain(iterator, 20)).to.deep.equal(upTo(20));
    await ticks();
    expect(count).to.be.within(22, 24);
    await iterator.return();
    await producers;
  });

  it('admits producers in the order in which they asked, whenever the reader pulls', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.nat(3), { minLength: 3, maxLength: 9 }),
        fc.nat(4),
        async (gaps, pause) => {
          const [iterator, { push, ready }] = started({ buffer: 1 });
          const reading = aiter(iterator)
            .take(gaps.length)
            .tap(() => ticks(pause))
            .toArray();
          for (const [item, gap] of gaps.entries()) {
            ready().then(() => push(item));
            if (gap > 0) await ticks(gap);
          }
          expect(await reading).to.deep.equal(upTo(gaps.length));
        },
      ),
      { numRuns: 200 },
    ));

  it('wakes one waiting producer for one free place, and the next if that one pushes nothing', async () => {
    const [iterator, { push, ready }] = started({ buffer: 1 });
    const woken = [];
    push('held');
    for (const at of upTo(1000)) ready().then(() => woken.push(at) > 1 && push(at));
    await iterator.next();
    await ticks();
    expect(woken).to.deep.equal([0, 1]);
    await iterator.return();
  });

  it('awaits the cleanup, and reports its error unless another is pending', async () => {
    const cleaning = deferred();
    const [iterator] = started(undefined, () => cleaning.promise);
    const closing = outcomeOf(iterator.return());
    cleaning.reject(CLOSE_FAILED);
    expect(await closing).to.deep.equal({ error: CLOSE_FAILED });

    const ending = (how) => create((producer) => (producer[how](CLOSE_FAILED), boom));
    expect(await errorOf(ending('end').next())).to.equal(BOOM);
    expect(await errorOf(ending('fail').next())).to.equal(CLOSE_FAILED);
  });

  it('fails if start throws or rejects, after what it pushed', async () => {
    for (const start of [({ push }) => (push(1), boom()), async ({ push }) => (push(1), boom())]) {
      const iterator = create(start);
      expect([await drain(iterator, 1), await errorOf(iterator.next())]).to.deep.equal([[1], BOOM]);
    }
  });

  it('runs a cleanup that an async start gives after the close', async () => {
    const starting = deferred();
    let cleanups = 0;
    await create(() => starting.promise).return();
    starting.resolve(() => cleanups++);
    await ticks();
    expect(cleanups).to.equal(1);
  });

  it('names a bad argument, and does not start', () => {
    expect(() => create(42)).to.throw(TypeError, 'create: start must be a function');
    expect(() => create(boom, { buffer: 0 })).to.throw(RangeError, 'create: buffer must be');
    expect(() => create(boom, { overflow: 'drop' })).to.throw(
      TypeError,
      'create: overflow must be',
    );
  });
});

describe('fromEvent', () => {
  it("hears an emitter from the call on, gives first arguments, and fails at 'error'", async () => {
    const emitter = new Emitter();
    const iterator = fromEvent(emitter, 'data');
    emitter.emit('data', 1, 'more');
    emitter.emit('error', BOOM);
    expect(emitter.listeners).to.deep.equal([]);
    expect([await drain(iterator, 1), await errorOf(iterator.next())]).to.deep.equal([[1], BOOM]);
  });

  it('gives each pending pull the item that came for it, though return() follows at once', async () => {
    for (const extend of [(same) => same, (it) => aiter(it).map(Number).take(5)]) {
      const emitter = new Emitter();
      const iterator = extend(fromEvent(emitter, 'data'));
      const pulls = upTo(3).map(() => iterator.next());
      emitter.emit('data', 1);
      emitter.emit('data', 2);
      await iterator.return();
      expect(await Promise.all(pulls)).to.deep.equal([
        { value: 1, done: false },
        { value: 2, done: false },
        END,
      ]);
    }
  });

  it("gives 'error' events as items when it was asked for those", async () => {
    const emitter = new Emitter();
    const iterator = fromEvent(emitter, 'error', { end: 'close' });
    for (const name of ['error', 'error', 'close']) emitter.emit(name, BOOM);
    expect(await drain(iterator)).to.deep.equal([BOOM, BOOM]);
  });

  it('fails on an EventTarget only at the event that it was told of', async () => {
    const target = new EventTarget();
    const calm = fromEvent(target, 'a', { end: 'end' });
    const strict = fromEvent(target, 'a', { error: 'error' });
    for (const name of ['a', 'error', 'a', 'end']) target.dispatchEvent(new Event(name));
    expect(await aiter(calm).count()).to.equal(2);
    expect((await errorOf(drain(strict))).type).to.equal('error');
  });

  it('leaves no listener if the target refuses a later one', async () => {
    for (const options of [{ end: 'refused' }, { end: 'end', error: 'refused' }]) {
      const emitter = new Emitter();
      const target = {
        on: (name, listener) => (name === 'refused' ? boom() : emitter.on(name, listener)),
        off: (name, listener) => emitter.off(name, listener),
      };
      const iterator = fromEvent(target, 'data', options);
      expect([emitter.listeners, await errorOf(iterator.next())]).to.deep.equal([[], BOOM]);
    }
  });

  it('leaves the global function start of a window alone', async () => {
    const window = Object.assign(new EventTarget(), { postMessage: boom, start: boom });
    window.self = window;
    const messages = aiter.fromEvent(window, 'message');
    window.dispatchEvent(new Event('message'));
    expect((await messages.first()).type).to.equal('message');
  });

  it('starts a MessagePort', async function () {
    if (typeof MessageChannel !== 'function') this.skip();
    const { port1, port2 } = new MessageChannel();
    port2.postMessage('hello');
    const message = await aiter.fromEvent(port1, 'message').first();
    port1.close();
    expect(message.data ?? message).to.equal('hello');
  });

  it('passes its buffer options on', async () => {
    const emitter = new Emitter();
    const iterator = fromEvent(emitter, 'n', { end: 'end', buffer: 1, overflow: 'drop-oldest' });
    for (const [at, name] of ['n', 'n', 'end'].entries()) emitter.emit(name, at);
    expect(await drain(iterator)).to.deep.equal([1]);
  });

  it('names a bad argument, and leaves no listener', () => {
    const emitter = new Emitter();
    const calls = {
      target: [{ on() {} }, 'a'],
      name: [emitter],
      options: [emitter, 'a', 5],
      end: [emitter, 'a', { end: 1 }],
      error: [emitter, 'a', { error: null }],
      buffer: [emitter, 'a', { buffer: -1 }],
    };
    for (const [subject, args] of Object.entries(calls))
      expect(() => fromEvent(...args)).to.throw(`fromEvent: ${subject} must be`);
    expect(emitter.listeners).to.deep.equal([]);
  });
});

describe('ready() with no push after it', () => {
  for (const [overflow, kept] of [
    ['drop-oldest', [998, 999]],
    ['drop-newest', [0, 1]],
  ])
    it(`earns no room under ${overflow}`, async () => {
      const [iterator, { ready, push, end }] = started({ buffer: 2, overflow });
      for (let count = 0; count < 1000; count++) await ready();
      upTo(1000).forEach(push);
      end();
      expect(await drain(iterator)).to.deep.equal(kept);
    });

  it('takes nothing from producers that ask together', async () => {
    const [iterator, { ready, push, end }] = started({ buffer: 2, overflow: 'drop-oldest' });
    await Promise.all(
      upTo(5).map((item) =>
        ready()
          .then(() => ticks(9))
          .then(() => push(item)),
      ),
    );
    end();
    expect(await drain(iterator)).to.deep.equal(upTo(5));
  });

  it('cannot be told from producers that ask in turn, so it fails none of those', async () => {
    const [iterator, { ready, push, end }] = started({ buffer: 2 });
    for (let count = 0; count < 5; count++) await ready();
    upTo(5).forEach(push);
    end();
    expect(await drain(iterator)).to.deep.equal(upTo(5));
  });
});
