// The core alone, which a browser can load too.
import Lazy from 'lazy.js/lazy.js';

Object.assign(Lazy.Sequence.prototype, {
  flatMap(mapper) {
    return this.map(mapper).flatten();
  },
  chunks: Lazy.Sequence.prototype.chunk,
  windows: Lazy.Sequence.prototype.consecutive,
});

export { Lazy };

// It reads arrays and sequences of its own, but no iterables, and is none itself.
export const from = (source) => Lazy(Array.isArray(source) ? source : [...source]);
