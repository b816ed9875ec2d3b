// Builds dist/: one ES module for each source file, chunks as ESM and as CommonJS, declarations, and the script-tag polyfill.
// Also writes llms.txt.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build, transformSync } from 'esbuild';
import ts from 'typescript';
import { addAsyncFamilies } from './build/async-families.js';
import { addChainableMethods } from './build/chainable-methods.js';
import { chunksOf } from './build/chunks.js';
import { asCommonJs, moduleOver, moduleWithOwnCode, switchForDeno } from './build/commonjs.js';
import { llmsText } from './build/llms.js';
import { dropUnusedDeclarations } from './build/unused-declarations.js';

const LOOP_COPIES = 16;
const LIBRARY_ENTRIES = ['index', 'fn', 'to-extra', 'compile'].map((name) => `lib/${name}`);
const POLYFILL_ENTRIES = ['index', 'async', 'range'].map((name) => `polyfill/${name}`);
const ENTRIES = [...LIBRARY_ENTRIES, ...POLYFILL_ENTRIES];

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
  const [imports, loop] = withoutComments(loopModule).split('export function fusedLoop');
  // Only the function's own variables are renamed, which leaves its bytecode as it is.
  const { code } = transformSync(`function fusedLoop${loop}`, {
    minifyWhitespace: true,
    minifyIdentifiers: true,
  });
  const copy = code.replace(' fusedLoop', '');
  return `${imports}export const copies = [\n${Array(LOOP_COPIES).fill(copy).join(',')}];\n`;
}

/** Doc comments are shipped once, in the declarations. Of the others, a bundler needs only `@__PURE__`. */
const withoutComments = (code) =>
  code
    .replace(/^ *(\/\/.*|\/\*(?! @__PURE__)[^]*?\*\/)\n/gm, '')
    .replace(/ \/\/ .*| \/\* (?!@__PURE__).*?\*\//g, '');

/** The compiler breaks the line after each `if (…)` and before each `else`. Joined, the package is 1% smaller. */
const withFewerLines = (code) =>
  code.replace(/(?<=\))\n +(?=[a-z])|(?<=\})\n +(?=(else|catch|finally) )/g, ' ');

const files = compile();
files.set('lib/engine/sync/loop-copies.js', copiesOf(files.get('lib/engine/sync/fused-loop.js')));
addChainableMethods(files);
addAsyncFamilies(files);
dropUnusedDeclarations(files, ENTRIES);

rmSync('dist', { recursive: true, force: true });
for (const [file, text] of files) {
  if (file.endsWith('.js')) write(`dist/esm/${file}`, withFewerLines(withoutComments(text)));
  else write(`dist/cjs/${file}`, text);
}
write('dist/cjs/package.json', '{ "type": "commonjs" }\n');

// One set of declarations, so that a program with both kinds of import sees one of each class.
for (const entry of ENTRIES)
  write(`dist/esm/${entry}.d.ts`, `export * from '../../cjs/${entry}.js';\n`);

const library = await chunksOf('lib', [...LIBRARY_ENTRIES, 'lib/engine/sync/controls']);
for (const { fileName, code } of [...library, ...(await chunksOf('polyfill', POLYFILL_ENTRIES))]) {
  write(`dist/chunks/${fileName}`, code);
  write(`dist/cjs/${fileName}`, asCommonJs(code));
}

// The polyfills need neither: they export nothing, and a second copy installs nothing.
for (const { name, code, exports } of library.filter((chunk) => chunk.isEntry)) {
  if (name === 'lib/to-extra') {
    const { module, imports } = moduleWithOwnCode(name, code);
    write(`dist/cjs/${name}.mjs`, module);
    write(`dist/cjs/${name}.imports.js`, imports);
  } else {
    write(`dist/cjs/${name}.mjs`, moduleOver(name, exports));
  }
}
for (const entry of LIBRARY_ENTRIES) write(`dist/cjs/${entry}.deno.js`, switchForDeno(entry));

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
