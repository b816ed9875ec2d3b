// What an editor shows and a compiler says, through the language service.
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { ADAPTERS, BRANCHES, rowsOf } from '../laws/table.js';
import { ROOT } from '../support/process.js';

const FILE = join(ROOT, 'spec/types/edited.ts');
const IMPORTS = `import { aiter, AsyncChainable, Chainable, HAsyncIterator, HIterator, iter } from 'hiterator';
import * as fn from 'hiterator/fn';
import { map, pipe, take } from 'hiterator/fn';
`;
const OPTIONS = { module: ts.ModuleKind.NodeNext, strict: true, skipLibCheck: true, types: [] };

const messageOf = ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n');

describe('The declarations', () => {
  let text = '';
  let service;

  before(() => {
    service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => OPTIONS,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => [FILE],
      getScriptVersion: (file) => (file === FILE ? text : ''),
      getScriptSnapshot: (file) =>
        ts.ScriptSnapshot.fromString(file === FILE ? text : ts.sys.readFile(file)),
    });
  });
  after(() => service.dispose());

  /** Puts `code` in the editor, and gives the position of its `^`. */
  function edit(code) {
    text = IMPORTS + code.replace('^', '');
    return IMPORTS.length + code.indexOf('^');
  }

  function errorsIn(code) {
    edit(code);
    return service.getSemanticDiagnostics(FILE).map(messageOf);
  }

  const namesOn = (receiver) =>
    service
      .getCompletionsAtPosition(FILE, edit(`${receiver}.^`))
      .entries.filter(({ kind }) => kind === 'method')
      .map(({ name }) => name);

  /** The hover of each method of `receiver`, by name. */
  function hoversOn(receiver) {
    const names = namesOn(receiver).filter((name) => /^\w+$/.test(name));
    edit(names.map((name) => `${receiver}.${name};`).join('\n'));
    return Object.fromEntries(
      names.map((name) => {
        const at = text.indexOf(`.${name};`) + 1;
        const { documentation, tags = [] } = service.getQuickInfoAtPosition(FILE, at);
        const tagLines = tags.map((tag) => `@${tag.name} ${ts.displayPartsToString(tag.text)}`);
        return [name, [ts.displayPartsToString(documentation), ...tagLines].join('\n')];
      }),
    );
  }

  describe('of a curried operator', () => {
    // TypeScript checks any other call in a `pipe` before the generic steps that come earlier.
    it('return an anonymous callable type, for each operator whose arguments depend on its items', () => {
      edit('');
      const program = service.getProgram();
      const checker = program.getTypeChecker();
      const { moduleSpecifier } = program.getSourceFile(FILE).statements[1];
      const needsItems = ({ declaration }) =>
        declaration.typeParameters?.[0].name.text === 'S' &&
        declaration.typeParameters
          .slice(1)
          .concat(declaration.parameters)
          .some((node) => /\bS\b/.test(node.getText()));
      const waitsItsTurn = (signature) =>
        signature.getReturnType().objectFlags & ts.ObjectFlags.Anonymous;
      const early = checker
        .getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier))
        .filter((symbol) => {
          const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
          return signatures.some(needsItems) && !signatures.some(waitsItsTurn);
        });
      expect(early.map(({ name }) => name)).to.deep.equal(['pipe']);
    });

    it('show their signature', () => {
      for (const code of ['map(^)', 'pipe([1], take(1), map(^))', 'map((n) => n^)']) {
        const { items, selectedItemIndex } = service.getSignatureHelpItems(FILE, edit(code), {});
        expect(selectedItemIndex, code).to.equal(0);
        expect(items[0].parameters[0].name, code).to.equal('mapper');
      }
      const { displayParts } = service.getQuickInfoAtPosition(FILE, edit('fn.m^ap;'));
      expect(ts.displayPartsToString(displayParts)).to.contain('>(mapper: ');
    });

    it('name the wrong argument in an error', () => {
      const [wrongCallback] = errorsIn('map((a: 1, b: 2, c: 3) => a);');
      expect(wrongCallback).to.match(/^Argument of type '\(a: 1/);
      expect(errorsIn('map(5);')[0]).to.match(/^Argument of type 'number'/);
      expect(errorsIn('map(); take(1, 2);')).to.deep.equal([
        'Expected 1 arguments, but got 0.',
        'Expected 1 arguments, but got 2.',
      ]);
    });
  });

  describe('of a method or a static', () => {
    for (const [sync, async, name] of [
      ['iter([1])', 'aiter([1])', 'map'],
      ['iter', 'aiter', 'range'],
      ['HIterator', 'HAsyncIterator', 'range'],
    ]) {
      it(`show a sync example on ${sync}, and the rest of the comment on ${async}`, () => {
        const [rest, example] = hoversOn(sync)[name].split('\n@example ');
        expect(example).to.match(/^iter\b/);
        const hovers = hoversOn(async);
        expect(hovers[name]).to.equal(rest);
        for (const hover of Object.values(hovers))
          expect(hover).not.to.match(/@example[^]*\b(iter|HIterator)[.(]/);
      });
    }

    it('keep the example of a method that is only async', () => {
      expect(hoversOn('aiter([1])').timeout).to.contain('@example await aiter(');
    });

    it('can be augmented', () => {
      const code = `declare module 'hiterator' {
        interface HIterator<T, TReturn, TNext> { second(): T }
        interface HAsyncIterator<T, TReturn, TNext> { second(): Promise<T> }
      }
      const now: string = iter([1]).map(String).second();
      const later: Promise<string> = aiter.range(2).map(String).second();`;
      expect(errorsIn(code)).to.deep.equal([]);
    });
  });

  for (const [Class, plain] of [
    ['Chainable', 'iter([1])'],
    ['AsyncChainable', 'aiter([1])'],
  ]) {
    describe(`of a subclass of ${Class}`, () => {
      /** For each overload of a method of `receiver`, whether its result has the member `wrap`. */
      function givesClassOn(receiver) {
        edit(`${receiver};`);
        const program = service.getProgram();
        const checker = program.getTypeChecker();
        const type = checker.getTypeAtLocation(
          program.getSourceFile(FILE).statements.at(-1).expression,
        );
        const chainsIn = (result) =>
          checker.isArrayLikeType(result) ? checker.getTypeArguments(result) : [result];
        return (name) =>
          type.getProperty(name) &&
          checker
            .getTypeOfSymbol(type.getProperty(name))
            .getCallSignatures()
            .flatMap((signature) => chainsIn(signature.getReturnType()))
            .map((chain) => !!chain.getProperty('wrap'));
      }

      it('keep the class in every overload, just where the table says so', () => {
        const givesClass = givesClassOn(`null! as ${Class}<number>`);
        const rows = rowsOf({ ...ADAPTERS, ...BRANCHES }).filter(({ name }) => givesClass(name));
        expect(rows.length).to.be.above(60);
        for (const { name, keepsClass } of rows)
          expect([...new Set(givesClass(name))], name).to.deep.equal([keepsClass]);
      });

      it('have the comments of the plain class', () => {
        const { wrap, ...hovers } = hoversOn(`(null! as ${Class}<number>)`);
        expect(wrap).to.include('new instance of your class');
        for (const [name, hover] of Object.entries(hoversOn(plain)))
          expect(hovers[name], name).to.equal(hover);
      });

      it('leave no trace in the hover of a plain chain', () => {
        const { displayParts } = service.getQuickInfoAtPosition(FILE, edit(`${plain}.t^ake(1);`));
        expect(ts.displayPartsToString(displayParts)).to.match(
          /^\(method\) \w+<"a?sync", number>\.take\(limit: number\): H\w+<number, undefined, unknown>$/,
        );
      });
    });
  }

  it('let a library export steps under isolatedDeclarations', () => {
    const options = { ...OPTIONS, declaration: true, isolatedDeclarations: true };
    const program = ts.createProgram([join(ROOT, 'spec/types/step-library.ts')], options);
    expect(ts.getPreEmitDiagnostics(program).map(messageOf)).to.deep.equal([]);
  });
});
