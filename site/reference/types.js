// Most exported types only give a name to what TypeScript infers. The manual leaves those out.
import ts from 'typescript';

const WRITTEN_ALIASES = [
  ...['Source', 'AsyncSource', 'AsyncOnlySource', 'AnySource', 'Awaitable', 'Step'],
  ...['Comparator', 'MatchBy', 'RangeStep', 'JoinKind', 'Destination', 'TwoWayStream'],
  ...['Listenable', 'Subscribable', 'TextChunk'],
];

const isRecord = ({ name, flags }) => flags & ts.SymbolFlags.Interface || name.endsWith('Options');

export const isWrittenByUsers = (symbol) =>
  isRecord(symbol) || WRITTEN_ALIASES.includes(symbol.name);

const printer = ts.createPrinter({ removeComments: true });
const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^export /, '')
    .replace(/\b(Async|Sync)?Iter(able|ator)<T, unknown, never>/g, '$1Iter$2<T>');

/** A record is shown member by member, those that it inherits too. Any other type is its declaration. */
export function describeType(checker, symbol) {
  const { name, declarations } = symbol;
  if (!isRecord(symbol) || name.startsWith('Peekable'))
    return { name, declaration: print(declarations[0]) };
  const members = checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .map((member) => ({
      declaration: print(member.declarations[0])
        .replace(/^readonly |;$/g, '')
        .replace(/\s+/g, ' ')
        .replace(/; }/g, ' }'),
      text: ts.displayPartsToString(member.getDocumentationComment(checker)),
    }));
  return { name, members };
}
