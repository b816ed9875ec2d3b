export const from = (source) => source[Symbol.iterator]();
