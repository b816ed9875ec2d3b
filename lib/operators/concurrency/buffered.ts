import { checkInteger } from '../../protocol/checks.js';
import { type AsyncCursor, type Cursor, isEnd } from '../../protocol/cursor.js';
import { guarded } from '../../engine/cursors.js';
import { Outlet } from '../../engine/async/outlet.js';

export function buffered(input: Cursor, count: unknown): Cursor {
  const ahead = checkInteger('buffered: count', count, 0);
  const source = guarded(input) as AsyncCursor;
  const outlet = new Outlet();
  let pending = 0;
  let hasEnded = false;
  const take = (outcome: unknown): void => {
    pending--;
    hasEnded ||= isEnd(outcome);
    outlet.push(outcome);
  };
  return outlet.open(() => {
    while (!hasEnded && pending + outlet.ready.length < ahead + (outlet.sink ? 1 : 0)) {
      pending++;
      source.request(take);
    }
  }, source);
}
