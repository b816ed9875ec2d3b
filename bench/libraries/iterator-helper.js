import { aiter, iter } from 'iterator-helper';
import * as data from '../data.js';
import { asyncChain, builtInChains, groupingChains } from './chains.js';

// Its own `intersection` compares every pair and would take minutes, so it filters by a Set.
export default {
  ...builtInChains(iter),
  groupBy: () =>
    iter(data.orders)
      .filter((order) => order.isPaid)
      .groupBy((order) => order.region),
  zip: groupingChains(iter, (first, second) => iter(first).zip(second)).zip,
  ...asyncChain(aiter),
};
