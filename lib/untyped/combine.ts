// @ts-nocheck
import { pushItem } from '../protocol/arrays.js';
import { refuse } from '../protocol/checks.js';
import { type Cursor, isAsync, isDone, type SyncCursor } from '../protocol/cursor.js';
import { refuseUnequalLengths, type ZipPlan } from '../protocol/zip-arguments.js';
import { guarded, owning } from '../engine/stages.js';
import { INPUT_ENDED, together, multiplex, withOthers } from '../engine/inputs.js';
import { SKIP } from '../engine/constants.js';
import { ascending, type Ranked, stably } from '../operators/support/compare.js';
import { Heap } from '../operators/support/heap.js';
import { stepping } from './shared.js';

/**
 * The rounds of the standard's `zip`, over guarded inputs.
 * @param onChecking Told when the rest of a strict round only checks that the inputs have ended.
 */
export function zipInputs(
  like: Cursor,
  { inputs, mode, padding, shape }: ZipPlan<Cursor>,
  onChecking?: () => void,
): Cursor {
  const width = inputs.length;
  let round: unknown[] = new Array<unknown>(width);
  let position = 0;
  let endedCount = 0;
  return multiplex(
    like,
    together(inputs),
    () => inputs[position],
    (item, _result, self) => {
      const hasEnded = item === INPUT_ENDED;
      if (hasEnded) {
        if (mode === 'shortest' || ++endedCount === width) return self.stop();
        onChecking?.();
      }
      if (mode === 'strict' && endedCount > 0 && endedCount <= position) refuseUnequalLengths();
      round[position] = hasEnded ? padding[position] : item;
      if (++position < width) return SKIP;
      const full = round;
      round = new Array<unknown>(width);
      position = endedCount = 0;
      return shape ? shape(full) : full;
    },
  );
}

const zipShortest = (like: Cursor, inputs: Cursor[]): Cursor =>
  zipInputs(like, { inputs, mode: 'shortest', padding: [] });

function transpose(input: Cursor): Cursor {
  const rows: Cursor[] = [];
  return owning(
    stepping(
      input,
      (row) =>
        withOthers(input, 'zip: each item', [row], ([opened]) => (pushItem(rows, opened), SKIP)),
      (self) => self.expand(zipShortest(input, rows)),
    ),
    together(rows),
  );
}

/** Hands `use` the receiver and the other inputs as one guarded list. */
const withAll = (
  input: Cursor,
  method: string,
  sources: unknown[],
  use: (inputs: Cursor[]) => Cursor,
): Cursor =>
  withOthers(input, `${method}: each source`, sources, (others) =>
    use([guarded(input), ...others]),
  );

/** The common case, two sync inputs, as a stage: the receiver stays in the flat loop. */
const zipPair = (input: Cursor, other: SyncCursor): Cursor =>
  owning(
    stepping(input, (item, _result, self) => {
      const second = other.read();
      return isDone(second) ? self.stop() : [item, second];
    }),
    other,
  );

export const zip = (input: Cursor, sources: unknown[]): Cursor =>
  sources.length === 0
    ? transpose(input)
    : withOthers(input, 'zip: each source', sources, (others) =>
        others.length > 1 || isAsync(others[0])
          ? zipShortest(input, [guarded(input), ...others])
          : zipPair(input, others[0]),
      );

export const zipLongest = (input: Cursor, sources: unknown[]): Cursor =>
  withAll(input, 'zipLongest', sources, (inputs) =>
    zipInputs(input, { inputs, mode: 'longest', padding: [] }),
  );

function alternate(inputs: Cursor[], stopsAtShortest: boolean): Cursor {
  let round = inputs;
  let nextRound: Cursor[] = [];
  let position = 0;
  return multiplex(
    inputs[0],
    together(inputs),
    () => round[position],
    (item, _result, self) => {
      if (item !== INPUT_ENDED) nextRound.push(round[position]);
      else if (stopsAtShortest) self.stop();
      if (++position === round.length) [round, nextRound, position] = [nextRound, [], 0];
      return item === INPUT_ENDED ? SKIP : item;
    },
  );
}

export const interleave = (input: Cursor, sources: unknown[]): Cursor =>
  withAll(input, 'interleave', sources, (inputs) => alternate(inputs, false));

export const interleaveShortest = (input: Cursor, sources: unknown[]): Cursor =>
  withAll(input, 'interleaveShortest', sources, (inputs) => alternate(inputs, true));

export function mergeSorted(input: Cursor, sources: unknown, compare?: unknown): Cursor {
  if (!Array.isArray(sources)) refuse('mergeSorted: others', 'an array of sources', sources);
  return withAll(input, 'mergeSorted', sources, (inputs) => {
    const order = stably(ascending('mergeSorted', compare));
    const heap = new Heap<Ranked>((a, b) => order(a, b) < 0);
    // One item is read from each input; after that, from the one whose item went out last.
    let primed = 0;
    const nextRank = (): number => (primed < inputs.length ? primed : heap.entries[0].rank);
    return multiplex(
      input,
      together(inputs),
      () => inputs[nextRank()],
      (item, _result, self) => {
        const entry = { item, rank: nextRank() };
        if (primed < inputs.length) {
          if (item !== INPUT_ENDED) heap.push(entry);
          if (++primed < inputs.length) return SKIP;
        } else if (item === INPUT_ENDED) heap.dropTop();
        else heap.replaceTop(entry);
        return heap.entries.length > 0 ? heap.entries[0].item : self.stop();
      },
    );
  });
}
