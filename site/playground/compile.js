// Turns a TypeScript module into the body of an async function that reports through `$playground`.
// Each line stays where it is, so that a stack trace gives the user's line.
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import { transform } from 'sucrase';

const convert = (code, name) =>
  transform(code, { transforms: [name], disableESTransforms: true }).code;

const isConsoleCall = ({ type, callee }) =>
  type === 'CallExpression' && callee.object?.name === 'console';

/** Plain constants, so that an error shows the name as the user wrote it. */
function bindingsFor({ source, specifiers, loc }) {
  const load = (name) =>
    `$playground.load(${source.raw}, ${loc.start.line}${name ? `, ${JSON.stringify(name)}` : ''});`;
  const nameOf = ({ type, imported }) =>
    type === 'ImportDefaultSpecifier' ? 'default' : (imported?.name ?? imported?.value);
  return (
    load() + specifiers.map((each) => `const ${each.local.name} = ${load(nameOf(each))}`).join('')
  );
}

export function compile(source) {
  const code = convert(source, 'typescript');
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
  const edited = new MagicString(code);
  const wrap = ({ start, end }, method, ...args) =>
    edited.prependRight(start, `$playground.${method}((`).appendLeft(end, `), ${args.join(', ')})`);

  /** The arguments of a check, if a `// =>` comment follows the statement. */
  function claimAfter({ end, loc }) {
    const claim = code
      .slice(end)
      .match(/^\s*\/\/ =>(.*)/)?.[1]
      .trim();
    if (claim === undefined) return undefined;
    // By `eval`, so that a comment that is not code breaks only its own check.
    return [loc.end.line, JSON.stringify(claim), `() => eval(${JSON.stringify(`(${claim}\n)`)})`];
  }

  simple(program, {
    ImportDeclaration(node) {
      edited.appendLeft(0, bindingsFor(node));
      edited.update(
        node.start,
        node.end,
        `;${'\n'.repeat(node.loc.end.line - node.loc.start.line)}`,
      );
    },
    VariableDeclaration(node) {
      const [claim, { init }] = [claimAfter(node), node.declarations.at(-1)];
      if (claim && init) wrap(init, 'check', ...claim);
    },
    ExpressionStatement(node) {
      const { expression, loc } = node;
      const claim = claimAfter(node);
      if (claim && isConsoleCall(expression)) {
        const { start, end } = expression.callee;
        edited.update(start, end, `$playground.checkingLog(${claim.join(', ')})`);
      } else if (claim) wrap(expression, 'check', ...claim);
      else if (node === program.body.at(-1)) {
        wrap(expression, 'show', loc.end.line);
        edited.prependRight(node.start, ';await ');
      }
    },
    ForOfStatement(node) {
      if (node.await) wrap(node.right, 'loop', node.loc.start.line);
    },
  });
  // What is left for this are the exports and `import()`.
  return convert(edited.toString(), 'imports');
}
