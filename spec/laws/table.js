import * as concurrent from '../lib/operators/async/concurrent.rows.js';
import * as interrupt from '../lib/operators/async/interrupt.rows.js';
import * as merge from '../lib/operators/async/merge.rows.js';
import * as newest from '../lib/operators/async/newest.rows.js';
import * as pace from '../lib/operators/async/pace.rows.js';
import * as streams from '../lib/operators/async/streams.rows.js';
import * as branch from '../lib/operators/branch.rows.js';
import * as chunk from '../lib/operators/chunk.rows.js';
import * as collect from '../lib/operators/collect.rows.js';
import * as combinatorics from '../lib/operators/combinatorics.rows.js';
import * as combine from '../lib/operators/combine.rows.js';
import * as concat from '../lib/operators/concat.rows.js';
import * as control from '../lib/operators/control.rows.js';
import * as extremes from '../lib/operators/extremes.rows.js';
import * as flatten from '../lib/operators/flatten.rows.js';
import * as gather from '../lib/operators/gather.rows.js';
import * as group from '../lib/operators/group.rows.js';
import * as insert from '../lib/operators/insert.rows.js';
import * as joinByKey from '../lib/operators/join-by-key.rows.js';
import * as lookup from '../lib/operators/lookup.rows.js';
import * as order from '../lib/operators/order.rows.js';
import * as reduce from '../lib/operators/reduce.rows.js';
import * as repeat from '../lib/operators/repeat.rows.js';
import * as search from '../lib/operators/search.rows.js';
import * as select from '../lib/operators/select.rows.js';
import * as compare from '../lib/operators/compare.rows.js';
import * as random from '../lib/operators/random.rows.js';
import * as walk from '../lib/operators/walk.rows.js';
import * as sets from '../lib/operators/sets.rows.js';
import * as slice from '../lib/operators/slice.rows.js';
import * as transform from '../lib/operators/transform.rows.js';
import * as share from '../lib/operators/async/share.rows.js';
import * as quantiles from '../lib/operators/quantiles.rows.js';

export const FAMILIES = {
  quantiles,
  share,
  concurrent,
  interrupt,
  merge,
  newest,
  pace,
  streams,
  branch,
  chunk,
  collect,
  combinatorics,
  combine,
  concat,
  control,
  extremes,
  flatten,
  gather,
  group,
  insert,
  joinByKey,
  lookup,
  order,
  reduce,
  repeat,
  search,
  select,
  walk,
  random,
  compare,
  sets,
  slice,
  transform,
};

const tableOf = (name) =>
  Object.assign({}, ...Object.values(FAMILIES).map((family) => family[name]));

export const ADAPTERS = tableOf('ADAPTERS');
/** Adapters that give several iterators. The model gives an array for each. */
export const BRANCHES = tableOf('BRANCHES');
export const CONSUMERS = tableOf('CONSUMERS');

export const ALIASES = {
  asIndexedPairs: 'enumerate',
  chain: 'concat',
  toAsyncIterator: 'toAsync',
  loop: 'cycle',
  chunk: 'chunks',
  withEach: 'tap',
  defaultIfEmptyWith: 'defaultIfEmpty',
  interpose: 'intersperse',
  interposeWith: 'intersperseWith',
};

/** The adapters that give a chainable class back. Every other gives a plain chain. */
export const KEEPING_CLASS =
  `tap walk filter compact unique dedupe takeWhile dropWhile step fuse take
  drop slice cycle stretch mergeSorted intersection difference reverse sorted sortedBy shuffled tee
  partitionLazy borrow finally buffered throttle debounce latest withSignal takeUntil timeout`.split(
    /\s+/,
  );

/** The rows of a table, each with its `name`. An alias has the first row of its method. */
export function rowsOf(table) {
  const rows = Object.entries(table).flatMap(([name, variants]) =>
    [variants].flat().map((row, at) => ({
      name,
      method: name,
      title: at ? `${name} (${at + 1})` : name,
      keepsClass: KEEPING_CLASS.includes(name),
      ...row,
    })),
  );
  const aliases = Object.entries(ALIASES).filter(([, method]) => method in table);
  return [
    ...rows,
    ...aliases.map(([name, method]) => ({
      ...rows.find((row) => row.name === method),
      name,
      title: name,
      only: method === 'toAsync' ? 'sync classes' : 'classes',
    })),
  ];
}
