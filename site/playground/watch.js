// Notes when each item of an async chain comes out, by a `tap` just before whatever reads it.
import { load } from './library.js';
import { textOf } from './report.js';

const MOST_LANES = 6;
const MOST_ITEMS = 200;

const { HAsyncIterator } = load('hiterator');
const tapped = new WeakSet();
let lanes = 0;
let origin;

const isAsync = (value) => typeof value?.[Symbol.asyncIterator] === 'function';

/** Gives `read(chain)`, where `chain` has the items of `source`. `read` also gets a function to end the lane. */
function inLane(label, source, read) {
  if (!isAsync(source) || tapped.has(source) || lanes === MOST_LANES) return read(source, () => {});
  const lane = lanes++;
  const post = (type, details) =>
    postMessage({
      type,
      lane,
      time: performance.now() - (origin ??= performance.now()),
      ...details,
    });
  let items = 0;
  // A plain chain, since a chainable class would see the `tap` as one of its steps.
  const chain = new HAsyncIterator(source).tap((item) => {
    items++;
    if (items <= MOST_ITEMS) post('item', { text: textOf(item) });
    else if (items === MOST_ITEMS + 1) post('overflow');
  });
  tapped.add(chain);
  post('lane', { label });
  return read(chain, (failed) => post('end', { failed, items }));
}

const consumed = (label, source, consume) =>
  inLane(label, source, (chain, end) => {
    const result = consume(chain);
    if (chain === source) return result;
    // A new promise, so that a rejection which the code ignores is still reported.
    return result.then(
      (value) => {
        end(false);
        return value;
      },
      (error) => {
        end(true);
        throw error;
      },
    );
  });

export const watchLoop = (source, label) =>
  inLane(label, source, (chain, end) =>
    chain === source
      ? source
      : chain
          .catch((error) => {
            end(true);
            throw error;
          })
          .finally(() => end(false)),
  );

export function watchMethods(consumers) {
  for (const name of consumers) {
    const method = HAsyncIterator.prototype[name];
    HAsyncIterator.prototype[name] = function (...args) {
      return consumed(`${name}()`, this, (chain) => method.apply(chain, args));
    };
  }
}

/** A copy of `hiterator/fn` whose consumers are watched. */
export function watchFunctions(functions, consumers) {
  const watched =
    (name) =>
    (...args) => {
      const step = functions[name](...args);
      return (...given) => (given.length > 0 ? consumed(`${name}()`, given[0], step) : step());
    };
  const names = consumers.filter((name) => name in functions);
  return { ...functions, ...Object.fromEntries(names.map((name) => [name, watched(name)])) };
}
