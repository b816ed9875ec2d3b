import { AsyncChainable, Chainable } from 'hiterator';

const queryOver = (Class) =>
  class Query extends Class {
    wrap(source) {
      return new Query(source);
    }
  };

export const Query = queryOver(Chainable);
export const AsyncQuery = queryOver(AsyncChainable);
