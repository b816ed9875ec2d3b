// The helpers that arrays lack, so that one chain serves every contender. Each costs one call.
Object.defineProperties(Array.prototype, {
  toArray: {
    value() {
      return this;
    },
  },
  take: {
    value(count) {
      return this.slice(0, count);
    },
  },
  drop: {
    value(count) {
      return this.slice(count);
    },
  },
});

export const from = (source) => (Array.isArray(source) ? source : [...source]);
