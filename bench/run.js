// Usage: npm run bench [-- <part>...]. See settings.js for ways to narrow a run.
import { cpus } from 'node:os';
import { bystanders, keys, memory, rate, scaling } from './costs.js';
import { browser } from './pipelines/in-chromium.js';
import { pipelines } from './pipelines/on-node.js';
import { checkChosenContenders } from './settings.js';
import { CONTENDERS, speed } from './speed.js';
import { printTargets } from './targets.js';

/** Each prints its tables, and may give targets for the table at the end. */
const parts = { pipelines, speed, browser, scaling, memory, keys, rate, bystanders };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);

const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown !== undefined)
  throw new Error(`The parts are ${Object.keys(parts).join(', ')}; got ${unknown}`);
checkChosenContenders(CONTENDERS);

console.log(`${cpus().length} × ${cpus()[0].model}\n`);
const targets = [];
for (const name of chosen) targets.push(...((await parts[name]()) ?? []));
printTargets(targets);
