// The package leaves out the declarations that no entry leads to, such as most of the engine's.
import { posix } from 'node:path';
import ts from 'typescript';

export function dropUnusedDeclarations(files, entries) {
  const used = new Set(entries.map((entry) => `${entry}.d.ts`));
  for (const file of used) {
    for (const { fileName } of ts.preProcessFile(files.get(file)).importedFiles)
      used.add(posix.join(posix.dirname(file), fileName).replace(/\.js$/, '.d.ts'));
  }
  for (const file of files.keys())
    if (file.endsWith('.d.ts') && !used.has(file)) files.delete(file);
}
