import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as main from 'hiterator';
import * as fn from 'hiterator/fn';
import ts from 'typescript';
import { ROOT } from '../support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
export const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));

/** Examples in doc comments and tables leave their imports out. */
const FN_NAMES = Object.keys(fn)
  .filter((name) => !(name in main))
  .map((name) => ({ finally: 'finally as onEnd', catch: 'catch as onError' })[name] ?? name);
const IMPORTS = `import { ${Object.keys(main)} } from 'hiterator';
import { ${FN_NAMES}, type Step } from 'hiterator/fn';
import { toExtra } from 'hiterator/to-extra';
`;
const asOneModule = (examples) =>
  IMPORTS + examples.map((example) => `{\n${example}\n}\n`).join('');

export const commentExamples = (file) =>
  [...read(file).matchAll(/@example\n([^]*?)\n *\*\//g)].map(([, body]) =>
    body.replace(/^ *\* ?/gm, ''),
  );

export const MIGRATION_PAGES = ['docs/migrating.md', ...filesIn('docs/migrating', '.md')];

/** Its programs need servers, so spec/services runs them. */
export const BACKENDS_PAGE = join('docs', 'recipes', 'backends.md');

export const codeBlocks = (file) =>
  [...read(file).matchAll(/^```(?:ts|js)\n([^]*?)^```/gm)].map(([, code]) => code);

/**
 * In a row, the second cell is an example and the third its result. Throws on a row of another
 * shape, so that none goes unchecked.
 */
function rowsIn(file) {
  const rows = [];
  let heading;
  for (const line of read(file).split('\n')) {
    if (line.startsWith('## ')) heading = line.slice(3);
    if (!/^\s*\|(?! Theirs \||---)/.test(line)) continue;
    const cells = line.match(/^\| (`[^|]+) \| `([^`|]+)` \| `([^`|]+)` \|([^|]*)\|$/);
    if (!cells) throw new Error(`${file} has a row that cannot be run:\n${line}`);
    const [, theirs, ours, gives, difference] = cells;
    rows.push({ heading, theirs, ours, gives, difference });
  }
  return rows;
}

/**
 * A migration page. Its code blocks define what its rows use. What it says in a sentence, such as a
 * list of names that work the same, has its rows in spec/migrating/listed/.
 */
export function migrationPage(file) {
  const listedFile = join('spec/migrating/listed', basename(file));
  const listed = existsSync(join(ROOT, listedFile)) ? rowsIn(listedFile) : [];
  return { text: read(file), setup: codeBlocks(file).join(''), rows: [...rowsIn(file), ...listed] };
}

/** Each row has a fake clock of its own. One that says TypeScript rejects it must not compile. */
function migrationModule(file) {
  const { setup, rows } = migrationPage(file);
  const examples = rows.map(
    ({ ours, gives, difference }) => `await onFakeClock(async () => {
${difference.includes('TypeScript rejects') ? '// @ts-expect-error' : ''}
${ours}; // => ${gives}
});`,
  );
  return `// @ts-ignore
import { onFakeClock } from ${JSON.stringify(new URL('../migrating/clock.js', import.meta.url))};
${setup}${asOneModule(examples)}`;
}

/** Every example as `{ title, code }`, each a whole module. */
export const snippets = () => [
  ...['README.md', ...filesIn('docs', '.md')]
    .filter((file) => ![...MIGRATION_PAGES, BACKENDS_PAGE].includes(file))
    .flatMap((file) =>
      codeBlocks(file).map((code, at) => ({ title: `${file}, example ${at + 1}`, code })),
    ),
  ...MIGRATION_PAGES.map((file) => ({ title: `${file}, every row`, code: migrationModule(file) })),
  ...filesIn('lib', '.ts')
    .filter((file) => commentExamples(file).length > 0)
    .map((file) => ({ title: file, code: asOneModule(commentExamples(file)) })),
];

/** Turns each `expression; // => value` into an assertion. Throws if there is none, or one is left over. */
export function withAssertions(code) {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const edits = [];
  (function visit(node) {
    const claim = ts.isExpressionStatement(node) && code.slice(node.end).match(/^\s*\/\/ => (.*)/);
    if (!claim) return ts.forEachChild(node, visit);
    const check = `expectResult((${node.expression.getText()}), ${JSON.stringify(node.getText())}).to.deep.equal(${claim[1]});`;
    edits.unshift([node.getStart(), node.end + claim[0].length, check]);
  })(source);
  if (edits.length === 0 || edits.length !== code.split('// =>').length - 1)
    throw new Error(`An example's result is not checked:\n${code}`);
  const checked = edits.reduce(
    (text, [from, to, check]) => text.slice(0, from) + check + text.slice(to),
    code,
  );
  return `import { expect as expectResult } from 'chai';\n${checked}`;
}
