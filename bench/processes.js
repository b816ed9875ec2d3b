import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Today's build always runs under this, so that no figure depends on generated code. */
export const NO_CODE_GENERATION = '--disallow-code-generation-from-strings';

export const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Set NODE_20 or NODE_24 where the Linux binaries from npm do not fit. */
export function nodeBinary(major) {
  const binary = process.env[`NODE_${major}`] ?? pathOf(`node_modules/node${major}/bin/node`);
  if (!existsSync(binary))
    throw new Error(`No Node ${major}: set NODE_${major} to the path of one.`);
  return binary;
}

/** Runs a script of this folder in a process of its own, and gives the JSON that it prints. */
export const runScript = (script, args, { node = 24, flags = [] } = {}) =>
  JSON.parse(
    execFileSync(nodeBinary(node), [NO_CODE_GENERATION, ...flags, pathOf(script), ...args], {
      encoding: 'utf8',
    }),
  );

/** Starts a script that calls `serve`, and gives a runner, as `takeTurns` needs one. */
export function startWorker(script, args, { node = 24, flags = [] } = {}) {
  const child = fork(pathOf(script), args, { execPath: nodeBinary(node), execArgv: flags });
  const exited = new AbortController();
  child.on('exit', () => exited.abort(new Error(`${script} ${args} has exited`)));
  const nextMessage = async () => (await once(child, 'message', { signal: exited.signal }))[0];
  return {
    warmUp: nextMessage,
    time(workload) {
      child.send(workload);
      return nextMessage();
    },
    stop: () => child.kill(),
  };
}
