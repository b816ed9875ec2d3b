// A runtime takes about a millisecond for each module that it loads, so it gets a few chunks.
// Bundlers get the single modules, which they can leave out one by one.
import { rollup } from 'rollup';

/** Rollup keeps every name and every `const`, which stack traces and the JIT need. */
export async function chunksOf(folder, entries) {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, `dist/esm/${entry}.js`])),
    treeshake: false,
    // Or else an entry that exports nothing would export what the other entries need of it.
    preserveEntrySignatures: 'strict',
  });
  const { output } = await bundle.generate({
    chunkFileNames: `${folder}/shared-[name].js`,
    minifyInternalExports: false,
  });
  return output;
}
