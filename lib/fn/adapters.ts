// @ts-nocheck
import * as op from '../untyped/index.js';
import { adapter, branches } from './curry.js';
import type {
  AsyncFlat,
  AsyncItemOf,
  AsyncItemsOf,
  AsyncSource,
  AsyncSpread,
  Awaitable,
  Comparator,
  Flat,
  ItemOf,
  ItemsOf,
  MatchBy,
  Spread,
} from '../types.js';
import type {
  Adapter,
  AnySource,
  AsyncSelector,
  Curried,
  Follow,
  Item,
  ItemOr,
  Operator,
  Selector,
  Sequence,
} from './types.js';

// Transform

// Select

// Slice

// Extend

// Group

// Combine

// Combinatorics

// Sets

// Order

// Share and control
