// @ts-nocheck
import { pushItem } from '../../protocol/arrays.js';
import { checkBound } from '../../protocol/checks.js';
import { type Cursor, isEnd, noop } from '../../protocol/cursor.js';
import { OutputQueue, readAhead } from '../../engine/async/output-queue.js';
import { calling } from '../shared.js';
import { checkDelay, Timer } from '../../platform/timer.js';
import { owning } from '../../engine/stages.js';

export function throttle(input: Cursor, ms: unknown): Cursor {
  const gap = checkDelay('throttle', ms);
  let cooling: Promise<void> | undefined;
  let endCooling = noop;
  let closed = false;
  const timer = new Timer(() => endCooling());
  return owning(
    calling(
      input,
      () => {
        timer.countFromNow(); // by now the reader has had the item before
        return cooling;
      },
      (item) => {
        if (closed) return item;
        cooling = new Promise((resolve) => {
          endCooling = resolve;
        });
        timer.start(gap);
        return item;
      },
    ),
    {
      close() {
        closed = true;
        timer.stop();
        endCooling();
      },
    },
  );
}

/** What `gathering` does with the items that it holds. */
interface Gatherer {
  wantsMore(output: OutputQueue): unknown;
  /** Gives how many items are held now. */
  add(held: unknown[], item: unknown): number;
  emit(held: unknown[]): unknown;
}

/** Holds items until there are `size`, or for `delay` ms after the count was last 1, or to the end. */
function gathering(input: Cursor, size: number, delay: number, gatherer: Gatherer): Cursor {
  const output = new OutputQueue();
  let held: unknown[] = [];
  const emit = (): void => {
    const items = held;
    held = [];
    timer.stop();
    if (items.length > 0) output.push(gatherer.emit(items));
  };
  const timer = new Timer(emit);
  const source = readAhead(
    input,
    () => gatherer.wantsMore(output),
    (outcome) => {
      if (isEnd(outcome)) {
        emit();
        return output.push(outcome);
      }
      const count = gatherer.add(held, outcome);
      if (count === size) emit();
      else if (count === 1) timer.start(delay);
    },
  );
  return output.open(source.fill, source, () => timer.stop());
}

export const chunksWithin = (input: Cursor, size: unknown, ms: unknown): Cursor =>
  gathering(input, checkBound('chunksWithin: size', size, 1), checkDelay('chunksWithin', ms), {
    wantsMore: (output) => output.sink,
    add: pushItem,
    emit: (held) => held,
  });

export const debounce = (input: Cursor, ms: unknown): Cursor =>
  gathering(input, Infinity, checkDelay('debounce', ms), {
    wantsMore: (output) => output.ready.length === 0,
    add: (held, item) => ((held[0] = item), 1),
    emit: (held) => held[0],
  });
