import { refuse } from '../protocol/checks.js';

export type Timer = ReturnType<typeof setTimeout> | undefined;

/** `setTimeout` fires at once for anything longer. */
const MAX_DELAY = 2 ** 31 - 1;

export function checkDelay(method: string, ms: unknown): number {
  if (typeof ms !== 'number') refuse(`${method}: ms`, 'a number', ms);
  return ms >= 0 && ms <= MAX_DELAY
    ? ms
    : refuse(`${method}: ms`, `from 0 to ${MAX_DELAY}`, ms, RangeError);
}
