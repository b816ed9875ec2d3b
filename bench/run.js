// Usage: npm run bench [-- speed | scaling | memory | bystanders]
import { cpus } from 'node:os';
import { bystanders, memory, scaling } from './costs.js';
import { speed } from './speed.js';

const parts = { speed, scaling, memory, bystanders };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);

console.log(`${cpus().length} × ${cpus()[0].model}\n`);
for (const name of chosen) {
  if (!Object.hasOwn(parts, name))
    throw new Error(`The parts are ${Object.keys(parts).join(', ')}; got ${name}`);
  await parts[name]();
}
