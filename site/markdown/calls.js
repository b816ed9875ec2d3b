// Reads the calls out of a one-line example, in the order of its chain.
import ts from 'typescript';
import { entryExporting, findEntry } from '../reference/api.js';

export const STARTERS = ['iter', 'aiter', 'HIterator', 'HAsyncIterator'];

const parse = (code) => ts.createSourceFile('row.ts', code, ts.ScriptTarget.Latest, true);

/** `ofCall` gives the list for a call, and gets this search for its parts. Callbacks are a last resort. */
function search(code, ofCall) {
  const from = (entersCallbacks) =>
    function within(node) {
      if (ts.isFunctionLike(node) && !entersCallbacks) return [];
      return ts.isCallExpression(node) ? ofCall(node, within) : node.getChildren().flatMap(within);
    };
  const outside = from(false)(parse(code));
  return outside.length > 0 ? outside : from(true)(parse(code));
}

/** As names. */
export const theirCalls = (code) =>
  search(code, ({ expression: callee }, within) =>
    ts.isPropertyAccessExpression(callee)
      ? [...within(callee.expression), callee.name.text]
      : ts.isIdentifier(callee)
        ? [callee.text]
        : within(callee),
  );

/** As entries of the reference. */
export const ourCalls = (code) =>
  search(code, ({ expression: callee, arguments: args }, within) => {
    if (ts.isIdentifier(callee)) {
      if (['pipe', 'flow'].includes(callee.text))
        return [findEntry(callee.text, 'function'), ...args.flatMap(within)];
      return entryExporting(callee.text) ? [findEntry(callee.text)] : args.flatMap(within);
    }
    if (!ts.isPropertyAccessExpression(callee)) return within(callee);
    const [receiver, name] = [callee.expression, callee.name.text];
    if (STARTERS.includes(receiver.getText())) return [findEntry(name, 'source')];
    const before = within(receiver);
    if (before.length === 0) return args.flatMap(within);
    // What follows an array or an `await` is a method of the result, not one of ours.
    const isOurs = ts.isCallExpression(receiver) && before.at(-1).name !== 'toArray';
    return isOurs && findEntry(name) ? [...before, findEntry(name)] : before;
  });

/** The code of each element, if `code` is an array. */
export const elementsOf = (code) =>
  parse(code).statements[0].expression?.elements?.map((element) => element.getText()) ?? [];
