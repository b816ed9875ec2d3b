// @ts-nocheck
import { checkBound, checkFunction, optionalObject, refuse } from '../../protocol/checks.js';
import { type Cursor, Failure, isEnd } from '../../protocol/cursor.js';
import { isThenable } from '../../protocol/guards.js';
import { Queue } from '../../protocol/queue.js';
import { contextOf, LazyController } from '../../platform/abort.js';
import { OutputQueue, readAhead } from '../../engine/async/output-queue.js';
import { isSkip, SKIP } from '../../engine/constants.js';

/** One call, from its start until its result is delivered. */
class Call extends LazyController {
  outcome: unknown = SKIP;
  position = 0;
}

/** Each call knows its place in the list, which makes this several times faster than a `Set`. */
class RunningCalls {
  readonly #calls: Call[] = [];

  get size(): number {
    return this.#calls.length;
  }

  add(call: Call): void {
    call.position = this.#calls.push(call) - 1;
  }

  delete({ position }: Call): void {
    const last = this.#calls.pop()!;
    if (position === this.#calls.length) return;
    this.#calls[position] = last;
    last.position = position;
  }

  abort(): void {
    for (const call of this.#calls) call.abort();
  }
}

export function mapConcurrent(input: Cursor, mapper: unknown, options: unknown): Cursor {
  const callback = checkFunction('mapConcurrent: mapper', mapper);
  const given = optionalObject('mapConcurrent: options', options);
  const concurrency = checkBound('mapConcurrent: concurrency', given.concurrency, 1);
  const { ordered = true, buffer = concurrency } = given;
  const limit = concurrency + checkBound('mapConcurrent: buffer', buffer, 0);
  if (typeof ordered !== 'boolean') refuse('mapConcurrent: ordered', 'a boolean', ordered);

  const output = new OutputQueue();
  /** The calls whose outcome is not in the output yet. Only when they are `ordered`. */
  const inOrder = new Queue<Call>();
  /** The calls whose outcome is in the output, waiting for a pull. */
  const inOutput = new Queue<Call>();
  const running = new RunningCalls();
  let index = 0;
  /** How the source ended. That is passed on after the calls already started. */
  let end: unknown;
  /** The first failure, of a call or the source. It stands for every later one, which its abort may have caused. */
  let failure: Failure | undefined;

  /** A call that has succeeded is left alone, since its result may still be delivered. */
  const noteFailure = (latest: Failure): Failure => {
    if (failure) return failure;
    failure = latest;
    running.abort();
    return latest;
  };

  const pass = (call: Call): void => {
    if (!output.sink) inOutput.push(call);
    output.push(call.outcome);
  };

  const release = (): void => {
    while (inOrder.length > 0 && !isSkip(inOrder.peek()!.outcome)) pass(inOrder.shift());
    if (end && running.size === 0) output.push(end);
    source.fill();
  };

  const start = (item: unknown): void => {
    const call = new Call();
    const settle = (outcome: unknown): void => {
      running.delete(call);
      call.outcome = outcome;
      if (output.isClosed) return;
      if (!ordered) pass(call);
      release();
    };
    const fail = (error: unknown): void => settle(noteFailure(new Failure(error)));
    if (ordered) inOrder.push(call);
    running.add(call);
    try {
      const result = callback(item, index++, contextOf(call));
      if (isThenable(result)) Promise.resolve(result).then(settle, fail);
      else settle(result);
    } catch (error) {
      fail(error);
    }
  };

  const hasRoom = (): boolean =>
    !failure &&
    !output.isClosed &&
    running.size < concurrency &&
    (ordered ? inOrder.length : running.size) + output.ready.length < limit;

  const source = readAhead(input, hasRoom, (outcome) => {
    if (isEnd(outcome)) {
      end = outcome;
      if (outcome instanceof Failure) noteFailure(outcome);
      release();
    } else if (!failure) start(outcome);
  });

  const onPull = (): void => {
    if (inOutput.length > 0) inOutput.shift();
    source.fill();
  };

  return output.open(onPull, source, () => {
    running.abort();
    for (const undelivered of [inOutput, inOrder]) {
      while (undelivered.length > 0) undelivered.shift().abort();
    }
  });
}
