import ts from 'typescript';

/** The library's declaration files among the emitted `files`, parsed. */
export const declarationsIn = (files) =>
  [...files]
    .filter(([file]) => file.startsWith('lib/') && file.endsWith('.d.ts'))
    .map(([file, text]) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));

/** An example runs to the next tag, or to the end of its comment. */
export const withoutExamples = (code) =>
  code.replace(/^ *\* @example\b[^]*?(?=^ *\*(\/| @))/gm, '');
