// Builds dist/: ESM and CommonJS with one module for each source file, ESM chunks, declarations, and the script-tag polyfill.
// Also writes llms.txt.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { addAsyncFamilies } from './build/async-families.js';
import { writeChunks } from './build/chunks.js';
import { addFillerOverloads } from './build/filler-overloads.js';
import { llmsText } from './build/llms.js';
import { dropUnusedDeclarations } from './build/unused-declarations.js';

const LOOP_COPIES = 16;
const ENTRIES = [
  ...['index', 'fn', 'to-extra', 'compile'].map((name) => `lib/${name}`),
  ...['index', 'async', 'range'].map((name) => `polyfill/${name}`),
];

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  // A tab for each four spaces takes a tenth off the package.
  writeFileSync(
    file,
    text.replace(/^( {4})+/gm, (indent) => '\t'.repeat(indent.length / 4)),
  );
}

/** Compiles the whole program at once, which lets the compiler put the values of `const enum`s in place. */
function compile() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.', {
    noEmit: false,
    noCheck: true,
    isolatedModules: false,
    verbatimModuleSyntax: false,
    outDir: 'out',
  });
  const files = new Map();
  const { diagnostics } = ts
    .createProgram(fileNames, options)
    .emit(undefined, (file, text) => files.set(file.replace(/^out\//, ''), text));
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return files;
}

/** A JIT keeps its records for each function literal, so the pool needs the loop's text many times. */
function copiesOf(loopModule) {
  const [imports, loop] = loopModule
    .replace(/ ?\/\*[^]*?\*\/| *\/\/.*/g, '')
    .split('export function fusedLoop');
  const copy = `function ${loop.replace(/^ +/gm, '')}`;
  return `${imports}export const copies = [\n${Array(LOOP_COPIES).fill(copy).join(',')}];\n`;
}

/** Doc comments are shipped once, in the declarations. */
const withoutDocs = (code) => code.replace(/^ *\/\*\*[^]*?\*\/\n/gm, '');

const asCommonJs = (code) =>
  ts.transpile(code, {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    removeComments: true,
  });

const files = compile();
files.set('lib/engine/sync/loop-copies.js', copiesOf(files.get('lib/engine/sync/fused-loop.js')));
addFillerOverloads(files);
addAsyncFamilies(files);
dropUnusedDeclarations(files, ENTRIES);

rmSync('dist', { recursive: true, force: true });
for (const [file, text] of files) {
  if (file.endsWith('.js')) {
    write(`dist/esm/${file}`, withoutDocs(text));
    write(`dist/cjs/${file}`, asCommonJs(text));
  } else {
    write(`dist/cjs/${file}`, text);
  }
}
write('dist/cjs/package.json', '{ "type": "commonjs" }\n');

// One set of declarations, so that a program with both kinds of import sees one of each class.
for (const entry of ENTRIES)
  write(`dist/esm/${entry}.d.ts`, `export * from '../../cjs/${entry}.js';\n`);

for (const folder of ['lib', 'polyfill']) {
  const entries = [...ENTRIES, 'lib/engine/sync/controls'].filter((entry) =>
    entry.startsWith(folder),
  );
  await writeChunks(folder, entries);
}

await build({
  entryPoints: ['polyfill/index.ts'],
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  outfile: 'dist/polyfill.min.js',
  logLevel: 'warning',
});

writeFileSync('llms.txt', llmsText());
