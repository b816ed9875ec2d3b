export { aiter, iter, rateLimit, tuple } from 'hiterator';
export * as fn from 'hiterator/fn';
