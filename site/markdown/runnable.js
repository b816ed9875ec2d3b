// Decides whether the playground can run an example, and makes a whole module of it.
import globals from 'globals';
import ts from 'typescript';
import { entryExporting } from '../reference/api.js';

const IN_A_WORKER = { ...globals.builtin, ...globals.worker, AsyncIterator: true, arguments: true };
const RENAMED = { onEnd: 'finally', onError: 'catch' };

/** The values that `file` uses and does not declare. */
function freeNames(file) {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  const checker = ts.createProgram([file.fileName], options, host).getTypeChecker();
  const names = new Set();
  (function visit(node) {
    if (ts.isImportDeclaration(node) || ts.isModuleDeclaration(node) || ts.isPartOfTypeNode(node))
      return;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    const { parent } = node;
    const isKey =
      [parent.name, parent.propertyName, parent.label].includes(node) &&
      !ts.isShorthandPropertyAssignment(parent);
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
    if (!isKey && !checker.resolveName(node.text, node, meaning, false)) names.add(node.text);
  })(file);
  return [...names].sort();
}

const parse = (code) => ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);

const declaredBy = (statement) =>
  (statement.declarationList?.declarations ?? [statement]).map(({ name }) => name?.text);

/** Gives `code` after those declarations of `setup` that it needs. */
export function withSetup(code, setup) {
  const { statements } = parse(setup);
  const needed = new Set();
  const joined = () =>
    [...statements.filter((each) => needed.has(each)).map((each) => each.getText()), code].join(
      '\n',
    );
  for (;;) {
    const free = freeNames(parse(joined()));
    const more = statements.filter((each) => declaredBy(each).some((name) => free.includes(name)));
    if (more.length === 0) return joined();
    for (const statement of more) needed.add(statement);
  }
}

/** Gives `code` with the imports that it leaves out, or nothing if it needs more than a browser has. */
export function runnable(code) {
  const file = parse(code);
  const imported = file.statements
    .filter(ts.isImportDeclaration)
    .map((node) => node.moduleSpecifier.text);
  if (imported.some((name) => !/^hiterator(\/|$)/.test(name))) return undefined;
  const missing = {};
  for (const name of freeNames(file)) {
    const entry = entryExporting(RENAMED[name] ?? name);
    if (entry) (missing[entry] ??= []).push(RENAMED[name] ? `${RENAMED[name]} as ${name}` : name);
    else if (!(name in IN_A_WORKER)) return undefined;
  }
  const imports = Object.keys(missing)
    .sort()
    .map((entry) => `import { ${missing[entry].join(', ')} } from '${entry}';\n`);
  return imports.length > 0 ? `${imports.join('')}\n${code}` : code;
}
