/* global drainJobQueue, drainMicrotasks, print */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findJsc, findSpiderMonkey } from './programs.js';

/** The command of each bare engine. SpiderMonkey 102 has half of an early `ReadableStream`. */
export const SHELLS = {
  jsc: () => [findJsc()],
  spidermonkey: () => [findSpiderMonkey(), '--no-streams', '--no-async-stacks'],
};

/** Runs in the shell, which has no event loop. Gives it timers, and prints what `main` comes to. */
function runWithTimers(main) {
  const drain = typeof drainJobQueue === 'function' ? drainJobQueue : drainMicrotasks;
  const clock = performance;
  const timers = new Map();
  let lastId = 0;
  globalThis.setTimeout = (callback, ms, ...args) => {
    timers.set(++lastId, { due: clock.now() + (ms || 0), run: () => callback(...args) });
    return lastId;
  };
  globalThis.clearTimeout = (id) => void timers.delete(id);

  let outcome;
  main().then(
    (result) => (outcome = { result }),
    (error) => (outcome = { error: `${error}\n${error?.stack}` }),
  );
  for (drain(); !outcome && timers.size > 0; drain()) {
    const [id, { due, run }] = [...timers].reduce((a, b) => (b[1].due < a[1].due ? b : a));
    while (clock.now() < due);
    timers.delete(id);
    run();
  }
  print(JSON.stringify(outcome ?? { error: 'The program never finished.' }));
}

/** Runs a script, and gives the `result` in the JSON that it prints last. */
export function resultOfScript([command, ...args], script) {
  const folder = mkdtempSync(join(tmpdir(), 'hiterator-'));
  try {
    writeFileSync(join(folder, 'script.js'), script);
    const output = execFileSync(command, [...args, join(folder, 'script.js')], {
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const { result, error } = JSON.parse(output.trim().split('\n').at(-1));
    if (error) throw new Error(error);
    return result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs the body of an async function in one of `SHELLS`, and gives what it returns. */
export const inShell = (name, body) =>
  resultOfScript(SHELLS[name](), `(${runWithTimers})(async () => {\n${body}\n});`);
