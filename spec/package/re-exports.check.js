// A declaration file can name only what the package exports, and only an installed package shows that.
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import ts from 'typescript';
import { compileWith, packedProject, TYPESCRIPT_VERSIONS } from './installed.js';
import { ENTRIES } from './surface.js';

/** An expression for each value that an entry exports as `entry`, for each static and for each method. */
function valuesOf({ types }) {
  const program = ts.createProgram([types], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const membersOf = (owner, type) =>
    type
      .getProperties()
      .filter(({ name }) => /^[a-z]/i.test(name))
      .map(({ name }) => `${owner}.${name}`);
  const module = checker.getSymbolAtLocation(program.getSourceFile(types));
  return checker
    .getTypeOfSymbol(module)
    .getProperties()
    .flatMap((symbol) => {
      const value = `entry.${symbol.name}`;
      const type = checker.getTypeOfSymbol(symbol);
      const instance = type.getConstructSignatures()[0]?.getReturnType();
      const methods = instance ? membersOf(`(null! as ${value}<number>)`, instance) : [];
      return [value, ...membersOf(value, type), ...methods];
    });
}

describe('A library that passes on every public value', () => {
  const { path } = packedProject();
  const files = [];

  before(() => {
    for (const [index, entry] of ENTRIES.entries()) {
      const lines = valuesOf(entry).map((value, at) => `export const value${at} = ${value};`);
      const code = [`import * as entry from '${entry.name}';`, ...lines].join('\n');
      for (const file of [`entry${index}.mts`, `entry${index}.cts`]) {
        writeFileSync(path(file), code);
        files.push(file);
      }
    }
  });

  it('has functions, statics and methods among them', () => {
    const code = files.map((file) => readFileSync(path(file), 'utf8')).join('\n');
    for (const value of ['iter', 'aiter.zip', 'take', 'toExtra', 'HIterator<number>).first'])
      expect(code).to.include(`entry.${value};`);
  });

  for (const version of TYPESCRIPT_VERSIONS) {
    it(`gets declarations that compile, on TypeScript ${version}`, () => {
      const compile = (inputs, options) => {
        const compilerOptions = {
          strict: true,
          module: 'nodenext',
          target: 'es2022',
          types: [],
          ...options,
        };
        compileWith(version, path(), { compilerOptions, files: inputs });
      };
      const outDir = `out-${version}`;
      compile(files, { declaration: true, emitDeclarationOnly: true, outDir });
      compile(
        files.map((file) => `${outDir}/${file.replace('.', '.d.')}`),
        { noEmit: true },
      );
    });
  }
});
