import { ArrayCursor } from '../../protocol/array-cursor.js';
import { lastOf } from '../../protocol/arrays.js';
import {
  type Closable,
  type CloseOptions,
  type Cursor,
  modeOf,
  type WindDown,
} from '../../protocol/cursor.js';
import { SKIP } from '../../engine/constants.js';
import { isInputEnd, multiplex } from '../../engine/inputs.js';
import { Stage } from '../../engine/stage.js';
import {
  continuing,
  guard,
  guarded,
  guardedUnlessArray,
  owning,
  type StageOf,
} from '../../engine/stages.js';
import type { Mode } from '../../types.js';

/** A guarded cursor, a nested rope, or a function that opens a cursor when its turn comes. */
export type Part<T> = Cursor<T> | Rope<T> | (() => Cursor<T>);

/**
 * A sequence of inputs. Ropes nest and are shared, and each is walked with an explicit stack, so
 * a concatenation of concatenations costs neither copying, nor stack, nor a step for each level.
 */
class Rope<T> implements Closable {
  /** The next part is the last. */
  readonly #parts: Part<T>[];

  /** @param parts Last first. The rope keeps this array. */
  constructor(parts: Part<T>[]) {
    this.#parts = parts;
  }

  static of<T>(parts: (Part<T> | undefined)[]): Rope<T> {
    const reversed: Part<T>[] = [];
    for (let at = parts.length - 1; at >= 0; at--)
      if (parts[at] !== undefined) reversed.push(parts[at]!);
    return new Rope(reversed);
  }

  close(_options?: CloseOptions, stack?: Closable[]): void {
    for (const part of this.#parts.splice(0)) {
      if (typeof part !== 'function') stack!.push(part);
    }
  }

  windDown(request: WindDown): void {
    for (const part of this.#parts) if (typeof part !== 'function') request.passAhead(part);
  }

  toCursor(mode: Mode): Cursor<T> {
    // On its own an array needs no stage, and the fused loop can read it in place.
    const [only] = this.#parts;
    if (this.#parts.length === 1 && only instanceof ArrayCursor) return only as Cursor<T>;
    const path: Rope<T>[] = [this];
    let current: Part<T> | undefined;
    const pick = (): Cursor<T> | undefined => {
      while (path.length > 0) {
        const parts = lastOf(path)!.#parts;
        current = lastOf(parts);
        if (!current) path.pop();
        else if (typeof current === 'function') parts[parts.length - 1] = toPart(current());
        else if (!(current instanceof Rope)) return current;
        else if (current.#parts.length > 0) path.push(current);
        else parts.pop();
      }
      return undefined;
    };
    const joined = multiplex<T, T>(mode, this, pick, (item) => {
      if (!isInputEnd(item)) return item;
      const parts = lastOf(path)!.#parts;
      // Another reader of a shared rope may have moved on already.
      if (lastOf(parts) === current) parts.pop();
      return SKIP;
    });
    return continuing(joined);
  }
}

/** What a concatenation is made of. Its stage owns this. The head is that stage's input, so it stays in the fused loop. */
class Pieces<T> implements Closable {
  declare readonly before: Rope<T> | undefined;
  declare readonly head: Cursor<T> | undefined;
  declare readonly after: Rope<T>;

  constructor(before: Rope<T> | undefined, head: Cursor<T> | undefined, after: Rope<T>) {
    this.before = before;
    this.head = head;
    this.after = after;
  }

  close(options?: CloseOptions, stack?: Closable[]): void {
    this.after.close(options, stack);
  }

  windDown(request: WindDown): void {
    this.after.windDown(request);
  }
}

function piecesOf<T>(cursor: Cursor<T>): Pieces<T> | undefined {
  const owned = cursor instanceof Stage ? cursor.owned : undefined;
  return owned instanceof Pieces ? (owned as Pieces<T>) : undefined;
}

export function toPart<T>(cursor: Cursor<T>): Part<T> {
  const pieces = piecesOf(cursor);
  return pieces ? Rope.of([pieces.before, pieces.head, pieces.after]) : guardedUnlessArray(cursor);
}

export function surround<T>(input: Cursor<T>, first: Part<T>[], last: Part<T>[]): Cursor<T> {
  const pieces = piecesOf(input);
  const old = pieces?.head ? pieces : undefined;
  const head = old?.head ?? guarded(input);
  const before = first.length > 0 ? Rope.of([...first, old?.before]) : old?.before;
  const after = Rope.of(old ? [old.after, ...last] : last);
  const joined = guard(head, (stage) => stage.expand(after.toCursor(modeOf(head))));
  if (before) joined.expand(before.toCursor(modeOf(head)));
  return owning(continuing(joined), new Pieces(before, head, after));
}

/** A part that is a function is opened only when reached, and not closed otherwise, as in the standard's `concat`. */
export function concatLazily<T>(mode: Mode, parts: Part<T>[]): Cursor<T> {
  const rope = Rope.of(parts);
  // No part is an open array, so this is a stage.
  return owning(rope.toCursor(mode) as StageOf<T>, new Pieces(undefined, undefined, rope));
}
