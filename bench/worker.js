// One library in a process of its own. It warms up, reports its answers, then times workloads on request.
import { createHash } from 'node:crypto';
import { Bench } from 'tinybench';

const WARM_ROUNDS = 15;
const { default: workloads } = await import(`./libraries/${process.argv[2]}.js`);

// All are warmed together: one pipeline alone gets inlined, which no real program sees.
const answers = {};
for (let round = 0; round < WARM_ROUNDS; round++) {
  for (const [name, run] of Object.entries(workloads)) answers[name] = await run();
}
for (const [name, answer] of Object.entries(answers)) {
  answers[name] = createHash('sha1').update(JSON.stringify(answer)).digest('hex');
}

process.on('message', async (name) => {
  const bench = new Bench({ time: 30, iterations: 3, warmup: false, throws: true });
  const [task] = await bench.add(name, workloads[name], { async: true }).run();
  process.send(task.result.latency.p50);
});
process.send(answers);
