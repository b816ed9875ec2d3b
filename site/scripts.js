// Classic scripts, since a page from file:// can load neither a module nor a worker's file.
import { build } from 'esbuild';
import { entries } from './reference/api.js';

const OPTIONS = { bundle: true, format: 'iife', target: 'es2022', logLevel: 'warning' };

/** The async methods that read a chain to give a promise. `collect` hands the chain itself on. */
const consumers = entries
  .filter(
    ({ kind, name }) => kind === 'method' && !['next', 'return', 'throw', 'collect'].includes(name),
  )
  .filter(({ faces }) =>
    faces
      .find(({ where }) => where === 'HAsyncIterator')
      ?.signatures.every(({ line }) => /\): Promise<.*>$/.test(line)),
  )
  .map(({ name }) => name);

export async function bundleScripts(outdir) {
  // The names stay, because results and errors show them.
  const worker = await build({
    ...OPTIONS,
    entryPoints: ['site/playground/worker.js'],
    define: { CONSUMERS: JSON.stringify(consumers) },
    minifyWhitespace: true,
    write: false,
  });
  await build({
    ...OPTIONS,
    entryPoints: {
      site: 'site/client/main.js',
      playground: 'site/playground/main.js',
      style: 'site/client/style.css',
    },
    define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
    minify: true,
    outdir,
  });
}
