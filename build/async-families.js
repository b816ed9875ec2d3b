// A family that serves both classes has sync examples. The async class gets the types of a copy without them.
import ts from 'typescript';
import { declarationsIn, withoutExamples } from './declarations.js';

const ASYNC_CLASS = 'lib/h-async-iterator.d.ts';

const isShared = (node) =>
  ts.isClassDeclaration(node) &&
  node.heritageClauses &&
  node.typeParameters?.[0].constraint?.getText() === 'Mode';

const renamed = (code, family) => code.replace(new RegExp(`\\b${family}\\b`, 'g'), '$&OnAsync');

export function addAsyncFamilies(files) {
  for (const { fileName, statements } of declarationsIn(files)) {
    for (const family of statements.filter(isShared)) {
      const copy = renamed(withoutExamples(family.getText()), family.name.text);
      files.set(fileName, `${files.get(fileName)}${copy}\n`);
      files.set(ASYNC_CLASS, renamed(files.get(ASYNC_CLASS), family.name.text));
    }
  }
}
