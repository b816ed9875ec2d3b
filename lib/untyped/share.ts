// @ts-nocheck
import { checkFunction, checkInteger } from '../protocol/checks.js';
import {
  type AsyncCursor,
  type Closable,
  type Cursor,
  Failure,
  isAsync,
  isEnd,
  type SyncCursor,
  tryRead,
} from '../protocol/cursor.js';
import { Queue } from '../protocol/queue.js';
import { generate, guard, guarded, owning } from '../engine/stages.js';
import { OutputQueue, readAhead } from '../engine/async/output-queue.js';
import { calling } from './shared.js';

/** Takes an outcome meant for one branch. Does nothing once that branch is closed. */
type Inbox = (outcome: unknown) => void;

/** Hands an item to the branches that it belongs to. */
type Route = (item: unknown, inboxes: Inbox[]) => void;

const toAll: Route = (outcome, inboxes) => inboxes.forEach((inbox) => inbox(outcome));

/** Several cursors over one input. Each holds only what it has not read; the last to end closes the input. */
function branch(input: Cursor, count: number, route: Route): Cursor[] {
  const source = guarded(input);
  const inboxes: Inbox[] = [];
  let open = count;
  const share: Closable = {
    close: (options) => (--open === 0 ? source.close(options) : undefined),
  };
  const deal = (outcome: unknown): void => (isEnd(outcome) ? toAll : route)(outcome, inboxes);
  return isAsync(source)
    ? asyncBranches(source, count, inboxes, deal, share)
    : syncBranches(source, count, inboxes, deal, share);
}

const syncBranches = (
  source: SyncCursor,
  count: number,
  inboxes: Inbox[],
  deal: Inbox,
  share: Closable,
): Cursor[] =>
  Array.from({ length: count }, () => {
    let lag: Queue<unknown> | undefined = new Queue();
    inboxes.push((outcome) => lag?.push(outcome));
    const read = (): unknown => {
      while (lag!.length === 0) deal(tryRead(source));
      const outcome = lag!.shift();
      if (outcome instanceof Failure) throw outcome.error;
      return outcome;
    };
    return owning(guard(generate(read)), {
      close() {
        lag = undefined;
        return share.close();
      },
    });
  });

function asyncBranches(
  source: AsyncCursor,
  count: number,
  inboxes: Inbox[],
  deal: Inbox,
  share: Closable,
): Cursor[] {
  const outputs = Array.from({ length: count }, () => new OutputQueue());
  const { fill } = readAhead(source, () => outputs.some((output) => output.sink), deal);
  return outputs.map((output) => {
    inboxes.push(output.push);
    return output.open(fill, share);
  });
}

export const tee = (input: Cursor, count: unknown = 2): Cursor[] =>
  branch(input, checkInteger('tee: count', count), toAll);

export function partitionLazy(input: Cursor, predicate: unknown): Cursor[] {
  type Sided = [side: number, item: unknown];
  const sided = calling(
    input,
    checkFunction('partitionLazy: predicate', predicate),
    (item, holds): Sided => [holds ? 0 : 1, item],
  );
  return branch(sided, 2, (pair, inboxes) => inboxes[(pair as Sided)[0]]((pair as Sided)[1]));
}
