import { javascript } from '@codemirror/lang-javascript';
import { syntaxHighlighting } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';

export function createEditor(parent, { onRun, onChange }) {
  const run = () => {
    onRun();
    return true;
  };
  const extensions = [
    keymap.of([{ key: 'Mod-Enter', run }]),
    basicSetup,
    javascript({ typescript: true }),
    // Classes, so that the style sheet has the colours for light and dark.
    syntaxHighlighting(classHighlighter),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Code', tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ];
  const view = new EditorView({ parent });
  return {
    read: () => view.state.doc.toString(),
    // A new state, since loading is not an edit to undo.
    load: (doc) => view.setState(EditorState.create({ doc, extensions })),
  };
}
