// @ts-nocheck
import { iteratorOver } from '../engine/handle.js';
import { collectWith } from '../engine/hand-over.js';
import * as op from '../untyped/index.js';
import { guard } from '../engine/stages.js';
import type { Cursor } from '../protocol/cursor.js';
import { consumer, open } from './curry.js';
import type {
  Awaitable,
  Collector,
  Columns,
  Comparator,
  Dictionary,
  Entry,
  KeyOf,
  MergeOptions,
  ValueOf,
} from '../types.js';
import type {
  AnySource,
  Consumer,
  Curried,
  Follow,
  Item,
  ItemOr,
  Outcome,
  Totaller,
} from './types.js';

// Search

// Reduce

// Collect

function collectFrom(input: Cursor, collector: unknown): unknown {
  const source = guard(input);
  return collectWith(iteratorOver(source), source, collector);
}
