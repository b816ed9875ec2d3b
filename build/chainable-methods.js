// A method whose type has `Kept` gives a chainable class back. Those classes declare it again, with
// `this` as its result. So it is written once, and the plain classes' types know nothing of this.
// A type parameter on each family would show in every hover and double every overload, and a
// conditional type on `this` would break users' overrides.
import { posix } from 'node:path';
import ts from 'typescript';
import { declarationsIn, withChildrenAs, withoutExamples } from './declarations.js';

const FILE = 'lib/chainable.d.ts';
const CLASSES = { sync: 'Chainable', async: 'AsyncChainable' };
const PROTOCOLS = { sync: 'IterableIterator', async: 'AsyncIterableIterator' };

/** The type parameter `M`, or the one mode that the family is for, in quotes. */
const modeOf = (family) => family.heritageClauses?.[0].types[0].typeArguments?.[0].getText();

const keepingMethodsIn = (file, mode) =>
  file.statements
    .filter((node) => ts.isClassDeclaration(node) && ['M', `'${mode}'`].includes(modeOf(node)))
    .flatMap((family) => family.members)
    .filter((member) => /\bKept</.test(member.type?.getText()));

/**
 * A call takes the overloads of an intersection's first member, and inference those of its last, so
 * both have the narrow type. They differ in `TReturn`, since TypeScript drops a repeated overload.
 */
const narrowed = (item, mode) =>
  `${CLASSES[mode]}<${item}> & this & ${PROTOCOLS[mode]}<${item}, unknown, unknown>`;

/** The text of `node`, as it reads in the chainable class of that mode. */
function rewritten(node, mode) {
  const name = ts.isTypeReferenceNode(node) && node.typeName.getText();
  if (name === 'M') return `'${mode}'`;
  if (name === 'Kept') {
    const item = node.typeArguments[1].getText();
    return item === 'T' ? 'this' : narrowed(item, mode);
  }
  return withChildrenAs(node, (child) => rewritten(child, mode));
}

/** A method inherits its doc comment, but an overloaded one does so without the tags. */
function commentFor(method, mode) {
  const overloads = method.parent.members.filter(({ name }) => name?.text === method.name.text);
  const comment = overloads.length > 1 && method.jsDoc ? `${method.jsDoc[0].getText()}\n    ` : '';
  return mode === 'async' ? withoutExamples(comment) : comment;
}

/** Each name that `file` imports or declares, with the path of its module from lib/. */
function originsIn({ fileName, statements }) {
  const fromLib = (path) => `./${posix.relative('lib', path).replace(/\.d\.ts$/, '.js')}`;
  return statements.flatMap(({ importClause, moduleSpecifier, name }) => {
    if (!importClause) return name ? [[name.text, fromLib(fileName)]] : [];
    const path = fromLib(posix.join(posix.dirname(fileName), moduleSpecifier.text));
    return importClause.namedBindings.elements.map((element) => [element.name.text, path]);
  });
}

function typeNamesIn(node, names = new Set()) {
  if (ts.isTypeReferenceNode(node)) names.add(node.typeName.getText());
  ts.forEachChild(node, (child) => void typeNamesIn(child, names));
  return names;
}

const importsFor = (method) =>
  originsIn(method.getSourceFile())
    .filter(([name]) => name !== 'Kept' && typeNamesIn(method).has(name))
    .map(([name, path]) => `import type { ${name} } from '${path}';\n`);

export function addChainableMethods(files) {
  const declarations = declarationsIn(files);
  const imports = [];
  let text = files.get(FILE);
  for (const [mode, className] of Object.entries(CLASSES)) {
    const methods = declarations.flatMap((file) => keepingMethodsIn(file, mode));
    const copies = methods
      .map((method) => `    ${commentFor(method, mode)}${rewritten(method, mode)}\n`)
      .join('');
    const end = text.indexOf('\n}', text.indexOf(` class ${className}<`)) + 1;
    text = text.slice(0, end) + copies + text.slice(end);
    imports.push(...methods.flatMap(importsFor));
  }
  files.set(FILE, [...new Set(imports), text].join(''));
}
