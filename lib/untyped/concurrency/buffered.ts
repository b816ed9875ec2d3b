// @ts-nocheck
import { checkInteger } from '../../protocol/checks.js';
import {
  type AsyncCursor,
  type Cursor,
  noop,
  type Pulled,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { guarded } from '../../engine/stages.js';
import { OutputQueue } from '../../engine/async/output-queue.js';

export function buffered(input: Cursor, count: unknown): Cursor {
  const ahead = checkInteger('buffered: count', count, 0);
  const source = guarded(input) as AsyncCursor;
  const output = new OutputQueue();
  const pulls = new Queue<Promise<Pulled>>();
  return output.open(() => {
    while (pulls.length <= ahead) {
      const pulled = source.pull();
      pulled.catch(noop); // it may be abandoned
      pulls.push(pulled);
    }
    void whenPulled(pulls.shift(), output.push);
  }, source);
}
