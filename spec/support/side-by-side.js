import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';

let free = availableParallelism();
const waiting = [];

/** Runs a command once a core is free. Gives whether it succeeded, and all that it printed. */
export async function runWhenFree(command, args, options) {
  if (free > 0) free--;
  else await new Promise((start) => waiting.push(start));
  const result = await new Promise((resolve) => {
    execFile(command, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ hasPassed: !error, output: stdout + stderr + (error?.signal ?? '') }),
    );
  });
  if (waiting.length > 0) waiting.shift()();
  else free++;
  return result;
}
