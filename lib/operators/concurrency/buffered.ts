import { checkInteger } from '../../protocol/checks.js';
import {
  type AsyncCursor,
  type Cursor,
  noop,
  type Pulled,
  whenPulled,
} from '../../protocol/cursor.js';
import { Queue } from '../../protocol/queue.js';
import { guarded } from '../../engine/cursors.js';
import { Outlet } from '../../engine/async/outlet.js';

export function buffered(input: Cursor, count: unknown): Cursor {
  const ahead = checkInteger('buffered: count', count, 0);
  const source = guarded(input) as AsyncCursor;
  const outlet = new Outlet();
  const pulls = new Queue<Promise<Pulled>>();
  return outlet.open(() => {
    while (pulls.length <= ahead) {
      const pulled = source.pull();
      pulled.catch(noop); // it may be abandoned
      pulls.push(pulled);
    }
    void whenPulled(pulls.shift(), outlet.push);
  }, source);
}
