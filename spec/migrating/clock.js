import { setImmediate as nextTurn } from 'node:timers/promises';
import FakeTimers from '@sinonjs/fake-timers';

const MAX_TURNS = 10_000;

/** Gives the result of `action`, under a clock that starts at 0 and jumps on whenever all is idle. */
export async function onFakeClock(action) {
  const clock = FakeTimers.install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  try {
    let settled = false;
    const result = action();
    const settle = () => (settled = true);
    result.then(settle, settle);
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      await nextTurn();
      if (settled) return await result;
      clock.next();
    }
    throw new Error('The example never ends.');
  } finally {
    clock.uninstall();
  }
}
