import { writeFileSync } from 'node:fs';
import { compileWith } from '../package/installed.js';
import { CONSUMER, EXPORT, GATEWAY, projectFolder } from './recipes.js';

describe('The recipes for backends', () => {
  const path = projectFolder();

  it('compile with the types of the real packages', () => {
    for (const [at, code] of [GATEWAY, CONSUMER, EXPORT].entries())
      writeFileSync(path(`${at}.mts`), code);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      target: 'es2022',
      lib: ['es2022'],
      types: ['node'],
    };
    compileWith(6, path(), { compilerOptions });
  });
});
