// One contender and one program, in a process of their own.
import { serve } from '../serve.js';
import { workloadsOf } from './workload.js';

const contender = process.argv[2];
const program = JSON.parse(process.argv[3]);
const { from } = await import(`../adapters/${contender}.js`);
await serve(workloadsOf(program, await import(`../${program.file}`), from));
