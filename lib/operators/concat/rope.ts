import { lastOf } from '../../protocol/arrays.js';
import type { Closable, CloseOptions, Cursor } from '../../protocol/cursor.js';
import { SKIP } from '../../engine/constants.js';
import { INPUT_ENDED, multiplex } from '../../engine/inputs.js';
import { guard, guarded, owning } from '../../engine/stages.js';

/** A guarded cursor, a nested rope, or a function that opens a cursor when its turn comes. */
export type Part<T> = Cursor<T> | Rope<T> | (() => Cursor<T>);

/**
 * A sequence of inputs. Ropes nest and are shared, and each is walked with an explicit stack, so
 * a concatenation of concatenations costs neither copying, nor stack, nor a step for each level.
 */
class Rope<T> implements Closable {
  /** The next part is the last. */
  readonly #parts: Part<T>[];

  constructor(parts: (Part<T> | undefined)[]) {
    this.#parts = parts.filter((part) => part !== undefined).reverse();
  }

  close(_options?: CloseOptions, stack?: Closable[]): void {
    for (const part of this.#parts.splice(0)) {
      if (typeof part !== 'function') stack!.push(part);
    }
  }

  toCursor(like: Cursor): Cursor<T> {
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
    return multiplex(like, this, pick, (item) => {
      if (item !== INPUT_ENDED) return item;
      const parts = lastOf(path)!.#parts;
      // Another reader of a shared rope may have moved on already.
      if (lastOf(parts) === current) parts.pop();
      return SKIP;
    });
  }
}

/** What a concatenation is made of. The head stays a stage's input, so it stays in the fused loop. */
type Pieces<T> = [before?: Rope<T>, head?: Cursor<T>, after?: Rope<T>];

const piecesByCursor = new WeakMap<Cursor, Pieces<unknown>>();

/** A `WeakMap` cannot tie the type of a value to that of its key. */
const piecesOf = <T>(cursor: Cursor<T>): Pieces<T> | undefined =>
  piecesByCursor.get(cursor) as Pieces<T> | undefined;

export function toPart<T>(cursor: Cursor<T>): Part<T> {
  const pieces = piecesOf(cursor);
  return pieces ? new Rope(pieces) : guarded(cursor);
}

export function surround<T>(input: Cursor<T>, first: Part<T>[], last: Part<T>[]): Cursor<T> {
  const pieces = piecesOf(input);
  const [oldBefore, head, oldAfter]: Pieces<T> = pieces?.[1] ? pieces : [undefined, guarded(input)];
  const before = first.length > 0 ? new Rope([...first, oldBefore]) : oldBefore;
  const after = new Rope([oldAfter, ...last]);
  const joined = owning(
    guard(head!, (stage) => stage.expand(after.toCursor(head!))),
    after,
  );
  if (before) joined.expand(before.toCursor(head!));
  piecesByCursor.set(joined, [before, head, after]);
  return joined;
}

/** A part that is a function is opened only when reached, and not closed otherwise, as in the standard's `concat`. */
export function concatLazily<T>(like: Cursor, parts: Part<T>[]): Cursor<T> {
  const rope = new Rope(parts);
  const joined = rope.toCursor(like);
  piecesByCursor.set(joined, [undefined, undefined, rope]);
  return joined;
}
