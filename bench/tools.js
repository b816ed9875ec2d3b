import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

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
    execFileSync(nodeBinary(node), [...flags, pathOf(script), ...args], { encoding: 'utf8' }),
  );

/** Starts a script that answers messages. `reply` sends one, if given, and waits for the next answer. */
export function startWorker(script, args, { node = 24, flags = [] } = {}) {
  const child = fork(pathOf(script), args, { execPath: nodeBinary(node), execArgv: flags });
  const exited = new AbortController();
  child.on('exit', () => exited.abort(new Error(`${script} ${args} has exited`)));
  return {
    async reply(message) {
      if (message) child.send(message);
      return (await once(child, 'message', { signal: exited.signal }))[0];
    },
    stop: () => child.kill(),
  };
}

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const figure = (value) => value.toFixed(value < 10 ? 2 : 1);

export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows])
    console.log(`| ${row.join(' | ')} |`);
  console.log();
}

export const verdict = (holds) => (holds ? 'met' : 'MISSED');
