// Runs beside the contender, in a process or in a page, so it uses nothing from Node.
import { Bench } from 'tinybench';

/** Long enough that reading the clock adds nothing to a call of a few nanoseconds. */
const BATCH_MS = 0.2;

/** Results go here, so that no compiler can drop the work. */
export let sink;

function repeatSync({ run, inputs }, calls) {
  for (let call = 0; call < calls; call++) sink = run(inputs);
}

async function repeatAsync({ run, inputs }, calls) {
  for (let call = 0; call < calls; call++) sink = await run(inputs);
}

const repeat = (entry) => (entry.isAsync ? repeatAsync : repeatSync)(entry, entry.calls);

/** Runs one batch, and sizes the next by it. */
async function calibrate(entry) {
  const start = performance.now();
  await repeat(entry);
  const growth = Math.min(BATCH_MS / (performance.now() - start), 10);
  entry.calls = Math.ceil(entry.calls * growth);
}

async function digest(value) {
  const text = JSON.stringify([value], (_key, part) =>
    part instanceof Map || part instanceof Set ? { [part.constructor.name]: [...part] } : part,
  );
  return new Uint8Array(await crypto.subtle.digest('SHA-1', new TextEncoder().encode(text))).join();
}

/** @param runs `{ run, inputs, answer }` by name. */
export function stopwatchFor(runs, { isOlderBuild = false } = {}) {
  const entries = new Map();
  return {
    /**
     * Gives each run's answer as a digest, and its length. Without `names` all are warmed together,
     * even if few will be timed: one pipeline alone gets inlined, which no real program sees.
     */
    async warmUp({ names = Object.keys(runs), passes }) {
      const answers = {};
      for (const name of names.filter((name) => name in runs)) {
        const { run, inputs, answer = (result) => result } = runs[name];
        try {
          const returned = run(inputs);
          const result = await returned;
          answers[name] = {
            digest: await digest(answer(result)),
            length: Array.isArray(result) ? result.length : 0,
          };
          entries.set(name, { run, inputs, isAsync: returned instanceof Promise, calls: 1 });
        } catch (cause) {
          // An older build lacks some names and some arguments, and gets an empty cell.
          if (!(isOlderBuild && cause instanceof TypeError))
            throw new Error(`${name} failed`, { cause });
        }
      }
      for (let pass = 0; pass < passes; pass++)
        for (const entry of entries.values()) await calibrate(entry);
      return answers;
    },

    /** The median nanoseconds of one call. */
    async time({ name, ms }) {
      const entry = entries.get(name);
      await calibrate(entry);
      const bench = new Bench({ time: ms, iterations: 3, warmup: false, throws: true });
      const [{ result }] = await bench
        .add(name, () => repeat(entry), { async: entry.isAsync })
        .run();
      return (result.latency.p50 * 1e6) / entry.calls;
    },
  };
}
