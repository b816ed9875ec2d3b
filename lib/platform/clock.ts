import { noop } from '../protocol/cursor.js';

export const clock = (): { now(): number } =>
  typeof performance === 'object' ? performance : Date;

const { setTimeout: hostSetTimeout, clearTimeout: hostClearTimeout } = globalThis;
const hostNow = clock().now;

/** A host numbers its timers, so a gap between two of ours shows that a third has reached it. */
function reachesHost(): boolean {
  const before = hostSetTimeout?.(noop, 0);
  clearTimeout(setTimeout(noop, 0));
  const after = hostSetTimeout?.(noop, 0);
  const gap = Number(after) - Number(before);
  for (const timer of [before, after]) hostClearTimeout?.(timer);
  return gap > 1;
}

let tried = hostSetTimeout;
let isTriedReal = true;

/** Error trackers wrap `setTimeout`, and tests fake it. Only a wrapper passes its calls on. */
export function areTimersReal(): boolean {
  if (setTimeout !== tried) {
    tried = setTimeout;
    isTriedReal = tried === hostSetTimeout || reachesHost();
  }
  return isTriedReal;
}

/** A test may fake the timers and leave the clock as it is. Then the timers are right. */
export const clockFollowsTimers = (): boolean => clock().now !== hostNow || areTimersReal();
