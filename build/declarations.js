import ts from 'typescript';

/** The library's declaration files among the emitted `files`, parsed. */
export const declarationsIn = (files) =>
  [...files]
    .filter(([file]) => file.startsWith('lib/') && file.endsWith('.d.ts'))
    .map(([file, text]) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));

/** An example runs to the next tag, or to the end of its comment. */
export const withoutExamples = (code) =>
  code.replace(/^ *\* @example\b[^]*?(?=^ *\*(\/| @))/gm, '');

/** The text of `node`, with `textOf(child)` in the place of each child. */
export function withChildrenAs(node, textOf) {
  const { text } = node.getSourceFile();
  let [result, position] = ['', node.getStart()];
  ts.forEachChild(node, (child) => {
    result += text.slice(position, child.getStart()) + textOf(child);
    position = child.end;
  });
  return result + text.slice(position, node.end);
}
