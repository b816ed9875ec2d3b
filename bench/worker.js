// One library's workloads, in a process of their own.
import { serve } from './serve.js';

const { default: workloads } = await import(`./libraries/${process.argv[2]}.js`);
await serve(workloads);
