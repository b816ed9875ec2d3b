// The real build. An entry runs only when it is imported, because most of them touch globals.
const ENTRIES = {
  hiterator: () => require('../../dist/chunks/lib/index.js'),
  'hiterator/fn': () => require('../../dist/chunks/lib/fn.js'),
  'hiterator/to-extra': () => require('../../dist/chunks/lib/to-extra.js'),
  'hiterator/compile': () => require('../../dist/chunks/lib/compile.js'),
  'hiterator/polyfill': () => require('../../dist/chunks/polyfill/index.js'),
  'hiterator/polyfill/async': () => require('../../dist/chunks/polyfill/async.js'),
  'hiterator/polyfill/range': () => require('../../dist/chunks/polyfill/range.js'),
};

export function load(name) {
  if (Object.hasOwn(ENTRIES, name)) return ENTRIES[name]();
  throw new Error(
    `The playground cannot import '${name}'. It has ${Object.keys(ENTRIES).join(', ')}.`,
  );
}
