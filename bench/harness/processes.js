import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Everything runs under this, so that no figure depends on code made from strings. */
const NO_CODE_GENERATION = '--disallow-code-generation-from-strings';

/** A path from the benchmark's folder. */
export const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

/** Set NODE_20 or NODE_24 where the Linux binaries from npm do not fit. */
function nodeBinary(major) {
  const binary = process.env[`NODE_${major}`] ?? pathOf(`node_modules/node${major}/bin/node`);
  if (!existsSync(binary))
    throw new Error(`No Node ${major}: set NODE_${major} to the path of one.`);
  return binary;
}

/** Runs a fresh Node 24 in the benchmark's folder, and gives the JSON that it prints. */
export const runNode = (...args) =>
  JSON.parse(
    execFileSync(nodeBinary(24), [NO_CODE_GENERATION, ...args], {
      cwd: pathOf(''),
      encoding: 'utf8',
    }),
  );

/** Gives a runner for `takeTurns`: one contender and one table, in a process of their own. */
export function startWorker(contender, file, flags = []) {
  const child = fork(pathOf('harness/worker.js'), [JSON.stringify(contender), file], {
    execPath: nodeBinary(contender.node ?? 24),
    execArgv: [NO_CODE_GENERATION, ...flags],
  });
  const exited = new AbortController();
  child.on('exit', () =>
    exited.abort(new Error(`The worker for ${JSON.stringify(contender)} has exited.`)),
  );
  return {
    async ask(method, argument) {
      child.send({ method, argument });
      return (await once(child, 'message', { signal: exited.signal }))[0];
    },
    // Not a kill, which would lose a profile.
    stop: () => child.connected && child.disconnect(),
  };
}
