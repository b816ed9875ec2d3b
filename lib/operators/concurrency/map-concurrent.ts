import { checkBound, checkFunction, optionalObject, refuse } from '../../protocol/checks.js';
import { type AsyncCursor, type Cursor, Failure, isEnd } from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { guarded } from '../../engine/cursors.js';
import { Outlet, serially } from '../../engine/outlet.js';
import { SKIP } from '../../engine/signals.js';

/** One call's place in the output. Its outcome is `SKIP` while it runs. */
interface Slot {
  outcome: unknown;
}

/** Calls that run one after another share a signal, since making one costs more than a call. */
class Lane {
  controller = new AbortController();
  #calls = 0;

  /** The signal is replaced before listeners that calls leave on it pile up: Node warns past ten. */
  nextSignal(): AbortSignal {
    if (++this.#calls % 8 === 0) this.controller = new AbortController();
    return this.controller.signal;
  }
}

export function mapConcurrent(input: Cursor, mapper: unknown, options: unknown): Cursor {
  const callback = checkFunction('mapConcurrent: mapper', mapper);
  const given = optionalObject('mapConcurrent: options', options);
  const concurrency = checkBound('mapConcurrent: concurrency', given.concurrency, 1);
  const { ordered = true, buffer = concurrency } = given;
  const limit = concurrency + checkBound('mapConcurrent: buffer', buffer, 0);
  if (typeof ordered !== 'boolean') refuse('mapConcurrent: ordered', 'a boolean', ordered);

  const source = guarded(input) as AsyncCursor;
  const outlet = new Outlet();
  const lanes: Lane[] = [];
  const idleLanes: Lane[] = [];
  const abort = (): void => lanes.forEach(({ controller }) => controller.abort());
  const inOrder = new Queue<Slot>();
  let index = 0;
  let running = 0;
  /** How the source ended. That is passed on after the calls already started. */
  let end: unknown;
  /** The first failure, of a call or the source. It stands for every later one, which its abort may have caused. */
  let failure: Failure | undefined;

  const noteFailure = (latest: Failure): Failure => {
    failure ??= latest;
    abort();
    return failure;
  };

  const release = (): void => {
    while (inOrder.length > 0 && inOrder.peek()!.outcome !== SKIP)
      outlet.push(inOrder.shift().outcome);
    if (end && running === 0) outlet.push(end);
    fill();
  };

  const start = (item: unknown): void => {
    const slot: Slot = { outcome: SKIP };
    const lane = idleLanes.pop() ?? lanes[lanes.push(new Lane()) - 1];
    const settle = (outcome: unknown): void => {
      running--;
      idleLanes.push(lane);
      slot.outcome = outcome;
      if (!ordered) outlet.push(outcome);
      release();
    };
    const fail = (error: unknown): void => settle(noteFailure(new Failure(error)));
    if (ordered) inOrder.push(slot);
    running++;
    try {
      const result = callback(item, index++, { signal: lane.nextSignal() });
      if (isThenable(result)) Promise.resolve(result).then(settle, fail);
      else settle(result);
    } catch (error) {
      fail(error);
    }
  };

  const hasRoom = (): boolean =>
    !failure &&
    !outlet.closed &&
    running < concurrency &&
    (ordered ? inOrder.length : running) + outlet.ready.length < limit;

  const fill = serially(source, hasRoom, (outcome) => {
    if (isEnd(outcome)) {
      end = outcome;
      if (outcome instanceof Failure) noteFailure(outcome);
      release();
    } else if (!failure) start(outcome);
  });

  return outlet.open(fill, source, (ranToEnd) => {
    if (!ranToEnd) abort();
  });
}
