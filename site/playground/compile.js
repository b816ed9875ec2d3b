// Turns a TypeScript module into the body of an async function that reports through `$playground`.
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import { transform } from 'sucrase';

const convert = (code, name) =>
  transform(code, { transforms: [name], disableESTransforms: true }).code;

export function compile(source) {
  // Sucrase keeps each line and comment where it is.
  const code = convert(source, 'typescript');
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true });
  const edited = new MagicString(code);
  const wrap = ({ start, end }, method, ...args) =>
    edited.prependRight(start, `$playground.${method}((`).appendLeft(end, `), ${args.join(', ')})`);

  simple(program, {
    ExpressionStatement(node) {
      const { expression, loc } = node;
      const claim = code.slice(node.end).match(/^\s*\/\/ => (.*)/)?.[1];
      if (claim) {
        // By `eval`, so that a comment that is not code breaks only its own check.
        const stated = `() => eval(${JSON.stringify(`(${claim}\n)`)})`;
        wrap(expression, 'check', loc.end.line, JSON.stringify(claim), stated);
      } else if (node === program.body.at(-1)) {
        wrap(expression, 'show', loc.end.line);
        edited.prependRight(node.start, ';await ');
      }
    },
    ForOfStatement(node) {
      if (node.await) wrap(node.right, 'loop', node.loc.start.line);
    },
  });
  return convert(edited.toString(), 'imports');
}
