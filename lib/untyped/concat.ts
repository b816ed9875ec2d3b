// @ts-nocheck
import { lastOf } from '../protocol/arrays.js';
import type { Closable, CloseOptions, Cursor } from '../protocol/cursor.js';
import { openLike } from '../engine/open.js';
import { guarded, owning } from '../engine/stages.js';
import { stage } from './shared.js';
import { INPUT_ENDED, opensAtCall, multiplex, withOthers } from '../engine/inputs.js';
import { Kind, SKIP } from '../engine/constants.js';

/** A guarded cursor, a nested rope, or a function that opens a cursor when its turn comes. */
type Part = Cursor | Rope | (() => Cursor);

/**
 * A sequence of inputs. Ropes nest and are shared, and each is walked with an explicit stack, so
 * a concatenation of concatenations costs neither copying, nor stack, nor a step for each level.
 */
class Rope implements Closable {
  /** The next part is the last. */
  readonly #parts: Part[];

  constructor(parts: (Part | undefined)[]) {
    this.#parts = parts.filter((part) => part !== undefined).reverse();
  }

  close(_options?: CloseOptions, stack?: Closable[]): void {
    for (const part of this.#parts.splice(0)) if (typeof part !== 'function') stack!.push(part);
  }

  read(like: Cursor): Cursor {
    const path: Rope[] = [this];
    let current: Part | undefined;
    const pick = (): Cursor | undefined => {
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

/** What each concatenation is made of. The head stays a stage's input, so it stays in the flat loop. */
const pieces = new WeakMap<
  Cursor,
  [before: Rope | undefined, head: Cursor | undefined, after: Rope | undefined]
>();

function toPart(cursor: Cursor): Part {
  const known = pieces.get(cursor);
  return known ? new Rope(known) : guarded(cursor);
}

function surround(input: Cursor, first: Part[], last: Part[]): Cursor {
  const [oldBefore, oldHead, oldAfter] = pieces.get(input) ?? [];
  const head = oldHead ?? guarded(input);
  const [keptBefore, keptAfter] = oldHead ? [oldBefore, oldAfter] : [];
  const before = first.length > 0 ? new Rope([...first, keptBefore]) : keptBefore;
  const after = new Rope([keptAfter, ...last]);
  const joined = owning(
    stage(head, Kind.Pass, undefined, undefined, (self) => self.expand(after.read(head))),
    after,
  );
  if (before) joined.expand(before.read(head));
  pieces.set(joined, [before, head, after]);
  return joined;
}

/** A part that is a function is opened only when reached, and not closed otherwise, as in the standard's `concat`. */
export function concatLazily(like: Cursor, parts: (Cursor | (() => Cursor))[]): Cursor {
  const rope = new Rope(parts);
  const joined = rope.read(like);
  pieces.set(joined, [undefined, undefined, rope]);
  return joined;
}

/** An iterable is left for the rope to open, which lets it flatten one that turns out to be a concatenation. */
const withParts = (
  input: Cursor,
  subject: string,
  sources: unknown[],
  use: (parts: Part[]) => Cursor,
): Cursor =>
  withOthers(input, subject, sources, (others) =>
    use(
      sources.map((source, at) =>
        opensAtCall(source) ? toPart(others[at]) : () => openLike(input, subject, source),
      ),
    ),
  );

export const concat = (input: Cursor, sources: unknown[]): Cursor =>
  withParts(input, 'concat: each source', sources, (parts) => surround(input, [], parts));

export const prependAll = (input: Cursor, source: unknown): Cursor =>
  withParts(input, 'prependAll: source', [source], (parts) => surround(input, parts, []));

export const append = (input: Cursor, item: unknown): Cursor => concat(input, [[item]]);

export const prepend = (input: Cursor, item: unknown): Cursor => prependAll(input, [item]);
