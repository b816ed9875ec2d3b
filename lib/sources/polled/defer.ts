import { checkFunction } from '../../protocol/checks.js';
import {
  type CloseOptions,
  type Cursor,
  DONE,
  isDone,
  type Pulled,
  toResult,
  whenPulled,
  type WindDown,
} from '../../protocol/cursor.js';
import { OutputQueue } from '../../engine/async/output-queue.js';
import { Connection } from './connection.js';
import type { CallContext } from '../../types.js';

export function deferSource<T>(open: (context: CallContext) => unknown): Cursor<T> {
  checkFunction('defer: open', open);
  const connection = new Connection('defer');
  const output = new OutputQueue<unknown>();
  let hasEnded = false;
  /** A graceful stop that came before the source did. */
  let earlyRequest: WindDown | undefined;

  async function connectAndPull(): Promise<Pulled> {
    const refusal = await connection.connect(open, 1, () =>
      earlyRequest?.passTo(connection.source),
    );
    if (refusal) throw refusal.error;
    return connection.source?.pull(true) ?? toResult(DONE);
  }

  function onPull(): void {
    void whenPulled(connection.source?.pull(true) ?? connectAndPull(), (outcome) => {
      hasEnded = isDone(outcome);
      output.push(outcome);
    });
  }

  // Its items may still be using the signal, as the body of a `Response` does.
  const close = (options?: CloseOptions): void | Promise<void> =>
    hasEnded ? undefined : connection.close(options);

  function windDown(request: WindDown): void {
    if (connection.source) return request.passTo(connection.source);
    if (!request.isAhead) earlyRequest = request;
    request.refuse(); // `open` may never answer
  }

  return output.open(onPull, { close, windDown }) as Cursor<T>; // the signatures say what `open` gives
}
