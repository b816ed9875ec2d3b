import type { ArrayCursor } from '../../protocol/array-cursor.js';
import { checkRoom } from '../../protocol/arrays.js';
import { isDone } from '../../protocol/cursor.js';
import type { Unchecked } from '../../protocol/guards.js';
import { checkResult, type Reader } from '../../protocol/reader.js';
import { isSkip, Kind, SKIP, Status } from '../constants.js';
import type { Stage } from '../stage.js';
import { type LoopState, SourceKind, Working } from './loop-state.js';

/*
 * The slots are written out one after another so that each has call sites of its own, where the JIT
 * can inline that stage's callback and step. Tests are spelt out, as in `=== true`, because a test
 * of truthiness takes a dozen instructions. The build copies this function, so nothing but imports
 * may stand beside it.
 */
export function fusedLoop(run: LoopState): unknown {
  const { tail: stage0, source, sourceKind, entry } = run;
  // A slot past the top of the chain is never entered.
  const stage1 = stage0.parent ?? stage0;
  const stage2 = stage1.parent ?? stage0;
  const stage3 = stage2.parent ?? stage0;
  const stage4 = stage3.parent ?? stage0;
  const isReducing =
    stage0.kind === Kind.Fold && stage0.step === undefined && !isSkip(stage0.total);
  const collected = stage0.kind === Kind.Collect ? (stage0.total as unknown[]) : undefined;
  const skip = SKIP;
  /** A stage whose short inner array is being read in place of the source. */
  let expander: Stage | undefined;

  while (run.isSteady === true) {
    let item: unknown;
    let from = entry;
    if (expander !== undefined) {
      const inner = expander.inner as ArrayCursor;
      if (inner.position >= inner.items.length) {
        expander.dropInner();
        expander = undefined;
        continue;
      }
      item = inner.items[inner.position++];
      from = run.innerEntry;
    } else if (sourceKind === SourceKind.Array) {
      const array = source as ArrayCursor;
      run.working = Working.Source;
      if (array.position >= array.items.length) {
        array.read(); // which makes it stay at its end
        return run.endSource();
      }
      item = array.items[array.position++];
    } else {
      run.working = Working.Source;
      if (--run.readsLeft < 0) run.isSteady = false;
      if (sourceKind === SourceKind.Other) {
        item = source!.read();
        if (isDone(item)) return run.endSource();
      } else {
        const { iterator, next } = source as Reader;
        const isBuiltIn = sourceKind === SourceKind.Collection && iterator.next === next;
        const result = isBuiltIn ? (iterator as { next(): unknown }).next() : next.call(iterator);
        const checked =
          typeof result === 'object' && result !== null
            ? (result as Unchecked)
            : checkResult(result);
        if (checked.done) return run.endSource();
        item = checked.value;
      }
    }

    if (from >= 4) {
      run.working = 4;
      const { kind, callback, step } = stage4;
      const index = stage4.index++;
      if (kind === Kind.Map) {
        item = callback!(item, index);
      } else if (kind === Kind.Filter) {
        if (!callback!(item, index)) continue;
      } else {
        if (kind !== Kind.Step) item = stage4.runStep(item, stage4.runCallback(item, index));
        else item = step!(item, callback === undefined ? item : callback(item, index), stage4);
        if (stage4.status !== Status.Running) expander = run.follow(stage4, expander);
        if (typeof item === 'symbol' && item === skip) continue;
      }
    }

    if (from >= 3) {
      run.working = 3;
      const { kind, callback, step } = stage3;
      const index = stage3.index++;
      if (kind === Kind.Map) {
        item = callback!(item, index);
      } else if (kind === Kind.Filter) {
        if (!callback!(item, index)) continue;
      } else {
        if (kind !== Kind.Step) item = stage3.runStep(item, stage3.runCallback(item, index));
        else item = step!(item, callback === undefined ? item : callback(item, index), stage3);
        if (stage3.status !== Status.Running) expander = run.follow(stage3, expander);
        if (typeof item === 'symbol' && item === skip) continue;
      }
    }

    if (from >= 2) {
      run.working = 2;
      const { kind, callback, step } = stage2;
      const index = stage2.index++;
      if (kind === Kind.Map) {
        item = callback!(item, index);
      } else if (kind === Kind.Filter) {
        if (!callback!(item, index)) continue;
      } else {
        if (kind !== Kind.Step) item = stage2.runStep(item, stage2.runCallback(item, index));
        else item = step!(item, callback === undefined ? item : callback(item, index), stage2);
        if (stage2.status !== Status.Running) expander = run.follow(stage2, expander);
        if (typeof item === 'symbol' && item === skip) continue;
      }
    }

    if (from >= 1) {
      run.working = 1;
      const { kind, callback, step } = stage1;
      const index = stage1.index++;
      if (kind === Kind.Map) {
        item = callback!(item, index);
      } else if (kind === Kind.Filter) {
        if (!callback!(item, index)) continue;
      } else {
        if (kind !== Kind.Step) item = stage1.runStep(item, stage1.runCallback(item, index));
        else item = step!(item, callback === undefined ? item : callback(item, index), stage1);
        if (stage1.status !== Status.Running) expander = run.follow(stage1, expander);
        if (typeof item === 'symbol' && item === skip) continue;
      }
    }

    if (from >= 0) {
      run.working = 0;
      const { kind, callback, step } = stage0;
      const index = stage0.index++;
      if (kind === Kind.Map) {
        item = callback!(item, index);
      } else if (kind === Kind.Filter) {
        if (!callback!(item, index)) continue;
      } else if (collected !== undefined) {
        const { length } = collected;
        checkRoom(length);
        collected[length] = item;
        continue;
      } else if (isReducing === true) {
        stage0.total = callback!(stage0.total, item, index);
        continue;
      } else {
        if (kind !== Kind.Step) item = stage0.runStep(item, stage0.runCallback(item, index));
        else item = step!(item, callback === undefined ? item : callback(item, index), stage0);
        if (stage0.status !== Status.Running) expander = run.follow(stage0, expander);
        if (typeof item === 'symbol' && item === skip) continue;
      }
    }

    if (expander !== undefined) run.isSteady = false;
    return item;
  }
  return skip;
}
