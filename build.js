// Builds dist/: ESM and CommonJS, each with source maps and declarations, and the script-tag polyfill.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const WITH_COMPILER_ON_NODE = ['index', 'fn', 'to-extra'];
const ENTRIES = [
  ...[...WITH_COMPILER_ON_NODE, 'compile'].map((name) => `lib/${name}`),
  ...['index', 'async', 'range'].map((name) => `polyfill/${name}`),
];

/**
 * Internal properties, which get short names. No name here may be one that a user's object or a
 * platform's API has too; the tests run on the build, and would show that.
 */
const INTERNAL = `
  answer answered arrivals asked blocked callBack callback caller conclude drain dropInner earlier error
  expand expect flush forget forwarded fuel holdsOpen index inner input inputs items kind
  onTouch outcome overlap own owned parent position pump pumping request shape shortcut spare status stop
  surrender swapLoop takeInput total unlessPulling waiting
`;

const common = {
  mangleProps: new RegExp(`^(${INTERNAL.trim().split(/\s+/).join('|')})$`),
  target: 'es2022',
  sourcemap: true,
  logLevel: 'warning',
};

/** An entry that imports another leaves it as it is, so no installer ends up in a shared chunk. */
const keepEntriesApart = {
  name: 'keep-entries-apart',
  setup(plugin) {
    const entryFiles = ENTRIES.map((entry) => resolve(`${entry}.js`));
    plugin.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) =>
      entryFiles.includes(resolve(resolveDir, path)) ? { path, external: true } : undefined,
    );
  },
};

rmSync('dist', { recursive: true, force: true });

// Split, so that all entries share one engine. The last one is for the tests, and is not packed.
const { metafile } = await build({
  ...common,
  entryPoints: [
    ...ENTRIES.map((entry) => `${entry}.ts`),
    ...WITH_COMPILER_ON_NODE.map((name) => `lib/node/${name}.ts`),
    'spec/support/internals.ts',
  ],
  bundle: true,
  splitting: true,
  format: 'esm',
  outbase: '.',
  outdir: 'dist/esm',
  chunkNames: 'chunks/[hash]',
  metafile: true,
  plugins: [keepEntriesApart],
});

// esbuild splits only ESM, so CommonJS is that output, converted file by file.
await build({
  ...common,
  mangleProps: undefined,
  entryPoints: Object.keys(metafile.outputs).filter((file) => file.endsWith('.js')),
  format: 'cjs',
  platform: 'node',
  outbase: 'dist/esm',
  outdir: 'dist/cjs',
});
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

await build({
  ...common,
  entryPoints: ['polyfill/index.ts'],
  bundle: true,
  minify: true,
  format: 'iife',
  outfile: 'dist/polyfill.min.js',
});

// One set of declarations, so that a program with both kinds of import sees one of each class.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const tscArguments = [
  '--noEmit',
  'false',
  '--emitDeclarationOnly',
  '--noCheck',
  '--outDir',
  'dist/cjs',
];
execFileSync(process.execPath, [tsc, ...tscArguments], { stdio: 'inherit' });
for (const entry of ENTRIES) {
  writeFileSync(`dist/esm/${entry}.d.ts`, `export * from '../../cjs/${entry}.js';\n`);
}
