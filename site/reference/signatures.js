// The checker resolves the mode of a method. What is left to do is to write out the types that
// exist only to guide inference, as they come out for a source of `T`.
import ts from 'typescript';
import { withChildrenAs } from '../../build/declarations.js';

const FORMAT =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const MOST_STEPS = 3;
/** Stands for the `S` of a curried operator, whose items are shown as `T`. */
const CURRIED_SOURCE = 'CurriedSource';

const step = (input, result) => `(source: AnySource<${input}>) => ${result}`;
const itemOf = (name) => (source) => (source === CURRIED_SOURCE ? 'T' : `${name}<${source}>`);
const withoutDefaults =
  (name, defaults) =>
  (item, ...rest) =>
    `${name}<${[item, ...(defaults.test(rest.join()) ? [] : rest)].join(', ')}>`;

const PLAIN = {
  Adapter: (_source, input, output) => step(input, `Iterable<${output}>`),
  AsyncAdapter: (_source, input, output) => step(input, `AsyncIterable<${output}>`),
  AsyncBatcher: (_source, input) => step(input, `AsyncIterable<${input}[]>`),
  AsyncOnlyAdapter: (_source, input, output) =>
    `(source: AsyncOnlySource<${input}>) => AsyncIterable<${output}>`,
  AsyncSelector: () => step('T', 'AsyncIterable<T>'),
  Consumer: (_source, input, result) => step(input, result),
  Curried: (_source, result) => step('T', result),
  Operator: (_source, input, result) => step(input, result),
  Selector: () => step('T', 'Iterable<T>'),
  Totaller: () => '<N extends number | bigint>(source: AnySource<N>) => N',
  TupleMaker: (_source, size) => step('T', `Iterable<Tuple<T, ${size}>>`),
  Widener: (_source, added) => step('T', `Iterable<T | ${added}>`),
  Flowing: (input, result) => `(source: ${input}) => ${result}`,
  Follow: (_source, sync) => sync,
  Outcome: (_source, result) => result,
  Sequence: (_source, item) => `Iterable<${item}>`,
  Item: itemOf('ItemOf'),
  AsyncItemOf: itemOf('AsyncItemOf'),
  ItemOr: () => 'T',
  Handed: (type) => type,
  NoInfer: (type) => type,
  ZipInput: (mode) => (mode === '"sync"' ? 'Iterable<unknown> | Iterator<unknown>' : 'AsyncSource'),
  Flat: (item, depth, nest = '') =>
    `${nest.includes('Async') ? 'Async' : ''}Flat<${item}, ${depth}>`,
  ItemsOf: withoutDefaults('ItemsOf', /^never$/),
  AsyncItemsOf: withoutDefaults('AsyncItemsOf', /^never$/),
  Uint8Array: () => 'Uint8Array',
  ...Object.fromEntries(
    ['HIterator', 'HAsyncIterator', 'Iterable', 'AsyncIterable', 'AsyncIterableIterator'].map(
      (name) => [name, withoutDefaults(name, /^undefined(,unknown)?$/)],
    ),
  ),
};

function plain(node) {
  if (ts.isTypeReferenceNode(node) && node.typeArguments && PLAIN[node.typeName.getText()]) {
    const text = PLAIN[node.typeName.getText()](...node.typeArguments.map(plain));
    return ts.isArrayTypeNode(node.parent) && text.includes('|') ? `(${text})` : text;
  }
  if (ts.isUnionTypeNode(node)) {
    const members = node.types.map(plain);
    const isOptional = node.parent.questionToken;
    return members.filter((member) => !isOptional || member !== 'undefined').join(' | ');
  }
  if (ts.isTypeParameterDeclaration(node) && !ts.isMappedTypeNode(node.parent))
    return node.name.text + (node.constraint ? ` extends ${plain(node.constraint)}` : '');
  return withChildrenAs(node, plain);
}

function plainSignature(text) {
  const isCurried = /^<S extends [^=]*= never/.test(text);
  const shown = text.replace(/, Mixed = never|Mixed \| | \| Mixed/g, '');
  const code = isCurried ? shown.replace(/\bS\b/g, CURRIED_SOURCE) : shown;
  const file = ts.createSourceFile(
    'signature.ts',
    `function f${code}`,
    ts.ScriptTarget.Latest,
    true,
  );
  const [{ typeParameters = [], parameters, type }] = file.statements;
  const rest = `(${parameters.map(plain).join(', ')}): ${plain(type)}`;
  const declared = typeParameters.map(plain).slice(isCurried ? 1 : 0);
  const needsItem = isCurried && /\bT\b/.test(rest) && !declared.some((each) => /^T\b/.test(each));
  const all = needsItem ? ['T', ...declared] : declared;
  return (all.length > 0 ? `<${all.join(', ')}>` : '') + rest;
}

/** A line for each overload, less those of `pipe` and `flow` that only add steps. */
export function signaturesOf(checker, symbol, callee) {
  const type = checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
  const lines = [...type.getCallSignatures(), ...type.getConstructSignatures()]
    .filter(({ parameters }) => !parameters.some(({ name }) => name === `step${MOST_STEPS + 1}`))
    .map((signature) => plainSignature(checker.signatureToString(signature, undefined, FORMAT)));
  return [...new Set(lines)].map((line) => ({ callee, line }));
}
