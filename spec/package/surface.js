// The public surface: each entry's exported names, and the declarations that they reach, without comments.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/process.js';

export const REPORT_FILE = join(ROOT, 'spec/package/surface.txt');

export const ENTRIES = Object.entries(
  JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports,
)
  .filter(([, targets]) => targets.types)
  .map(([subpath, targets]) => ({
    name: `hiterator${subpath.slice(1)}`,
    types: join(ROOT, targets.types.require),
  }));

export function surface() {
  const program = ts.createProgram(
    ENTRIES.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const names = ENTRIES.map(({ name, types }) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(types)),
    );
    return [`// ${name}`, ...exported.map((symbol) => symbol.name).sort()].join('\n') + '\n';
  });
  const declarations = program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file))
    .map(
      (file) =>
        `// ${relative(join(ROOT, 'dist/cjs'), file.fileName).replaceAll('\\', '/')}\n${printer.printFile(file)}`,
    )
    .sort();
  return [...names, ...declarations].join('\n');
}

if (process.argv.includes('--write')) writeFileSync(REPORT_FILE, surface());
