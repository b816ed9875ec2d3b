import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** Bundles imports of the package as esbuild's defaults do: into a script with no "use strict". */
export function sloppyBundle(...entries) {
  const { outputFiles } = buildSync({
    stdin: {
      contents: entries.map((entry) => `import 'hiterator/${entry}';`).join('\n'),
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    write: false,
    logLevel: 'error',
    // The project's own tsconfig.json would make the bundle strict.
    tsconfigRaw: {},
  });
  const [{ text }] = outputFiles;
  if (text.includes('use strict')) throw new Error('The bundle is not sloppy');
  return text;
}
