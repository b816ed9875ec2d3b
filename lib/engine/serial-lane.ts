import { type AsyncCursor, Failure, isEnd } from '../protocol/cursor.js';
import { isThenable } from '../protocol/guards.js';
import { type Arrival, AsyncStage } from './async-driver.js';
import { limits } from './compiler.js';
import { isSkip, SKIP, Status } from './signals.js';

/*
 * An async consumer pulls one item at a time, so until a callback gives a thenable, or someone else
 * touches a stage, the queues between the stages would only cost time. The lane carries items
 * through the stages in a plain loop. At anything unusual it writes the state that the driver would
 * have had at that moment, and leaves the rest to the driver.
 */

const isFree = (stage: AsyncStage): boolean =>
  stage.status === Status.Idle && !!stage.input && !stage.asked && !stage.blocked && !stage.onTouch;

const enum Phase {
  Pulling,
  Calling,
  Concluding,
}

/** `tail` has the consumer's pull waiting, and has not acted on it. */
function runLane(tail: AsyncStage): void {
  if (!isFree(tail)) return tail.pump();
  const stages = [tail];
  for (
    let input;
    (input = stages[0].input) instanceof AsyncStage &&
    isFree(input) &&
    input.waiting.length === 0 &&
    stages.length < limits.stages;
  )
    stages.unshift(input);

  let isOpen = true;
  let phase = Phase.Pulling;
  let at = 0;
  let item: unknown;
  let arrival: Arrival | undefined;
  let passed: AsyncStage[] | undefined;

  const close = (): void => {
    isOpen = false;
    for (const stage of stages) stage.onTouch = undefined;
  };

  /** Makes each stage from `from` on wait for the one before. */
  const handOver = (from: number): AsyncStage => {
    close();
    for (let n = from; n < stages.length; n++) {
      stages[n].asked++;
      if (n > from) stages[n - 1].waiting.push(stages[n].takeInput);
    }
    return stages[from];
  };

  const handOverCall = (): Arrival => {
    if (!arrival) handOver(at).arrivals.push((arrival = { outcome: item, result: SKIP }));
    return arrival;
  };

  const onTouch = (): void => {
    if (phase === Phase.Pulling) return void handOver(0);
    // In the driver, the stages that the item has left would still be inside `pump`.
    passed = stages.slice(0, at).reverse();
    for (const stage of passed) stage.pumping = true;
    if (phase === Phase.Calling) handOverCall();
    else close();
  };

  /** Gives true if the lane should pull again. */
  const carry = (outcome: unknown): boolean => {
    if (isOpen && isEnd(outcome)) handOver(0);
    if (!isOpen) return (stages[0].takeInput(outcome), false);
    let isChanged = false;
    for (let n = 0; n < stages.length && !isSkip(outcome); n++) {
      if (!isOpen) return (handOver(n).takeInput(outcome), false);
      const stage = stages[(at = n)];
      let result;
      try {
        phase = Phase.Calling;
        result = stage.callBack((item = outcome));
        if (isOpen && !(stage.callback && isThenable(result))) {
          phase = Phase.Concluding;
          outcome = stage.conclude(outcome, result);
          isChanged ||= stage.status !== Status.Idle;
          continue;
        }
      } catch (error) {
        result = new Failure(error);
      }
      stage.expect(handOverCall(), result);
      return (stage.pump(), false);
    }
    phase = Phase.Pulling;
    if (isOpen && !isChanged && isSkip(outcome)) return true;
    close();
    if (isSkip(outcome)) runLane(tail);
    else tail.answer(outcome);
    return false;
  };

  // As `serially`, but with call sites of its own. A source that answers at once costs no stack.
  const source = stages[0].input!;
  let isRequesting = false;
  let wantsMore = true;
  const take = (outcome: unknown): void => {
    wantsMore = carry(outcome);
    passed?.forEach((stage) => {
      stage.pumping = false;
      stage.pump();
    });
    if (!isRequesting) request();
  };
  const request = (): void => {
    for (isRequesting = true; wantsMore; source.request(take)) wantsMore = false;
    isRequesting = false;
  };

  for (const stage of stages) stage.onTouch = onTouch;
  request();
}

export const shortcut = (consumer: AsyncCursor): AsyncCursor => ({
  request(sink) {
    (consumer as AsyncStage).waiting.push(sink);
    runLane(consumer as AsyncStage);
  },
  close: () => consumer.close(),
});
