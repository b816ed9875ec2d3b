// Reads the public names from the library's source, which has the doc comments.
import ts from 'typescript';
import { signaturesOf } from './signatures.js';
import { describeType, isWrittenByUsers } from './types.js';

const ENTRIES = {
  hiterator: 'lib/index.ts',
  'hiterator/fn': 'lib/fn.ts',
  'hiterator/to-extra': 'lib/to-extra.ts',
};
const FOLDERS = { method: 'methods', source: 'sources', function: 'functions', class: 'classes' };

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const program = ts.createProgram(Object.values(ENTRIES), options);
const checker = program.getTypeChecker();

const exported = Object.entries(ENTRIES).flatMap(([entry, file]) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((each) => ({
      entry,
      name: each.name,
      symbol: each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each,
    })),
);
const isValue = ({ symbol }) => symbol.flags & ts.SymbolFlags.Value;

/** Overloads may each have a comment, so these are all of them, each once. */
function commentOf(symbol) {
  const comments = symbol.declarations.flatMap((node) => ts.getJSDocCommentsAndTags(node));
  const distinct = (nodes) =>
    [...new Set(nodes.map(({ comment }) => ts.getTextOfJSDocComment(comment)))].filter(Boolean);
  const tagged = (name) =>
    distinct(comments.flatMap(({ tags = [] }) => tags.filter((tag) => tag.tagName.text === name)));
  return {
    text: distinct(comments).join('\n\n'),
    throws: tagged('throws'),
    examples: tagged('example'),
  };
}

/** One way to reach a name: `where` is a class or an entry. */
const faceOf = (kind, name, where, symbol, callee) => ({
  kind,
  name,
  where,
  signatures: signaturesOf(checker, symbol, callee),
  ...commentOf(symbol),
});

const membersOf = (type) =>
  type.getProperties().filter(({ name }) => !/^(__|prototype$|types$|like$|mode$)/.test(name));

function facesOfClass({ name, symbol, entry }) {
  const isAsync = name === 'HAsyncIterator';
  // What a chainable class inherits is shown on its base class.
  const isShown = (member) => !name.endsWith('Chainable') || member.parent === symbol;
  return [
    faceOf('class', name, entry, symbol, `new ${name}`),
    ...membersOf(checker.getDeclaredTypeOfSymbol(symbol))
      .filter(isShown)
      .map((member) => faceOf('method', member.name, name, member, member.name)),
    ...membersOf(checker.getTypeOfSymbol(symbol)).map((member) => {
      const isShared = member.valueDeclaration.getSourceFile().fileName.includes('/sources/');
      const owner = isShared ? `${isAsync ? 'a' : ''}iter` : name;
      return faceOf('source', member.name, name, member, `${owner}.${member.name}`);
    }),
  ];
}

function facesOf(value) {
  const { name, symbol, entry } = value;
  if (symbol.flags & ts.SymbolFlags.Class) return facesOfClass(value);
  const { fileName } = symbol.valueDeclaration.getSourceFile();
  const kind = { operators: 'method', sources: 'source' }[fileName.match(/\blib\/(\w+)\//)?.[1]];
  return [faceOf(kind ?? 'function', name, entry, symbol, name)];
}

const FACE_ORDER = [
  'HIterator',
  'HAsyncIterator',
  'Chainable',
  'AsyncChainable',
  ...Object.keys(ENTRIES),
];
const values = exported.filter(isValue);
const faces = values
  .flatMap(facesOf)
  .sort((a, b) => FACE_ORDER.indexOf(a.where) - FACE_ORDER.indexOf(b.where));

/** One for each page of the reference. A source and a method may share a name. */
export const entries = [];
for (const { kind, name, ...face } of faces) {
  const url = `reference/${FOLDERS[kind]}/${name}.html`;
  if (!entries.some((entry) => entry.url === url)) entries.push({ kind, name, url, faces: [] });
  entries.find((entry) => entry.url === url).faces.push(face);
}

/** The entry of that name, and of that kind if there are several. */
export const findEntry = (name, kind = 'method') =>
  entries.find((entry) => entry.name === name && entry.kind === kind) ??
  entries.find((entry) => entry.name === name);

/** The first entry that exports a value of that name. */
export const entryExporting = (name) => values.find((value) => value.name === name)?.entry;

export const types = [
  ...new Set(exported.filter((each) => !isValue(each)).map(({ symbol }) => symbol)),
]
  .filter(isWrittenByUsers)
  .map((symbol) => ({
    ...describeType(checker, symbol),
    ...commentOf(symbol),
    url: `reference/types.html#${symbol.name}`,
  }))
  .sort((a, b) => a.name.localeCompare(b.name, 'en'));
