/**
 * The ways to read a chain. Each gives `outcomes`, a promise of `{ item }`, `{ error }` or `END` for
 * each pull in the order of the calls, and `leave`, which closes the chain from outside.
 */
import { Writable } from 'node:stream';
import { aiter } from 'hiterator';

export const END = Object.freeze({ end: true });

/** Keeps up to `width` pulls pending, each begun after a delay, and takes further ones from callbacks. */
function pulling(world, chain, { width, delays }) {
  const iterator = chain[Symbol.asyncIterator]();
  const pulls = [];
  let isOver = false;
  function pull() {
    const at = pulls.push(undefined) - 1; // a callback may pull before this call returns
    pulls[at] = iterator.next().then(
      ({ done, value }) => (done ? END : { item: value }),
      (error) => ({ error }),
    );
    return pulls[at].then((outcome) => (isOver ||= !('item' in outcome)));
  }
  async function lane(first) {
    for (let turn = first; !isOver; turn++) {
      await world.wait(delays[turn % delays.length]);
      await pull();
    }
  }
  world.pull = pull;
  const lanes = Array.from({ length: width }, (_, first) => lane(first));
  return {
    outcomes: Promise.all(lanes).then(() => Promise.all(pulls)),
    leave: () => iterator.return(),
  };
}

const consuming = (consume) => (world, chain, script) => {
  const iterator = aiter(chain);
  const outcomes = [];
  const take = (item) => world.wait(script.delays[outcomes.push({ item }) % script.delays.length]);
  const ended = consume(iterator, take).then(
    () => END,
    (error) => ({ error }),
  );
  return { outcomes: ended.then((end) => [...outcomes, end]), leave: () => iterator.return() };
};

export const READERS = {
  next: pulling,
  forEach: consuming((iterator, take) => iterator.forEach(take)),
  writeTo: consuming((iterator, take) => {
    const write = (item, _encoding, done) => void Promise.resolve(take(item)).then(() => done());
    return iterator.writeTo(new Writable({ objectMode: true, highWaterMark: 1, write }));
  }),
};
