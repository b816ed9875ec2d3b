// Rewrites the jobs' chains as `pipe` calls. Both faces then run the code that a user would write,
// where an adapter from one to the other would add its own time to one of them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'acorn';
import { ancestor } from 'acorn-walk';
import MagicString from 'magic-string';
import { pathOf } from './processes.js';

const isClass = (node) => node.name === 'iter' || node.name === 'aiter';

/** Turns `iter(x).map(f).sum()` into `fn.pipe(x, fn.map(f), fn.sum())`. */
function asPipes(source) {
  const code = new MagicString(source);
  ancestor(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }), {
    CallExpression(start, _state, ancestors) {
      const isStatic = isClass(start.callee.object ?? {});
      if (!isStatic && !isClass(start.callee)) return;

      let end = start;
      for (let at = ancestors.length - 2; ancestors[at].object === end; at -= 2) {
        code.overwrite(end.end, ancestors[at].property.start, ', $fn.');
        end = ancestors[at - 1];
      }
      if (isStatic) {
        code.overwrite(
          start.start,
          start.callee.object.end,
          end === start ? '($fn' : '$fn.pipe($fn',
        );
      } else {
        code.overwrite(start.start, start.arguments[0].start, '$fn.pipe(');
        code.remove(start.arguments[0].end, start.end);
      }
      code.appendRight(end.end, ')');
    },
  });
  return String(code).replace('export default ({', (head) => `${head} fn: $fn,`);
}

export function writeJobsAsPipes() {
  mkdirSync(pathOf('generated/jobs'), { recursive: true });
  for (const file of readdirSync(pathOf('workloads/jobs'))) {
    const source = readFileSync(pathOf(`workloads/jobs/${file}`), 'utf8');
    writeFileSync(pathOf(`generated/jobs/${file}`), asPipes(source));
  }
}

/** The module of a table of jobs, from this benchmark's folder. */
export const jobsFile = (table, { face }) =>
  `${face === 'fn' ? 'generated' : 'workloads'}/jobs/${table}.js`;
