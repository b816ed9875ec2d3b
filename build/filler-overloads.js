// TypeScript puts off a generic argument of `pipe`, such as a stored step, until a second pass. A
// `map(...)` after it would be checked in the first, before its items are known. That call is put off
// too if `map` has a generic signature that returns a function type, so each operator gets one.
import { posix } from 'node:path';
import ts from 'typescript';
import { declarationsIn } from './declarations.js';

const TYPES = 'lib/faces/curried-types.js';

/** A curried operator has the type parameter `S extends … = never`. */
const isCurried = (node) =>
  ts.isFunctionDeclaration(node) &&
  node.typeParameters?.some(
    (type) => type.name.text === 'S' && type.constraint && type.default?.getText() === 'never',
  );

/**
 * It comes last, because an editor shows the first overload. `Parameters` and `ReturnType` read the
 * last, so it repeats the real one for them. A call misses it by its number of arguments or type
 * arguments, which keeps it out of the error for a wrong argument.
 */
function fillerFor(real, types) {
  const modifiers = real.modifiers.map((modifier) => modifier.getText()).join(' ');
  const typeParameters = real.typeParameters.map(({ name, constraint }) =>
    constraint ? `${name.text} extends ${constraint.getText()}` : name.text,
  );
  const parameters = real.parameters.map((parameter) => parameter.getText());
  return (
    `${modifiers} function ${real.name.text}<${typeParameters.join(', ')}, Passed extends unknown[]>` +
    `(...notForCalls: ${types}.NoCall<Passed, [${parameters.join(', ')}]>): ` +
    `${types}.PlainStep<${real.type.getText()}>;`
  );
}

export function addFillerOverloads(files) {
  for (const { fileName, statements, text } of declarationsIn(files)) {
    const types = `import('./${posix.relative(posix.dirname(fileName), TYPES)}')`;
    const curried = new Set(statements.filter(isCurried).map(({ name }) => name.text));
    const lastOverloads = [...curried].map((name) =>
      statements.findLast((node) => ts.isFunctionDeclaration(node) && node.name.text === name),
    );
    const filled = lastOverloads.reduceRight(
      (code, real) =>
        `${code.slice(0, real.end)}\n${fillerFor(real, types)}${code.slice(real.end)}`,
      text,
    );
    files.set(fileName, filled);
  }
}
