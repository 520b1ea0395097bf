// Real editors from npm. Each starts with the lines "one" and "two", and `model()` gives the text that it holds itself.
import { buildSync } from 'esbuild';

export const editors = {
  Lexical: `
    import { createEditor, $getRoot, $createParagraphNode, $createTextNode } from 'lexical';
    import { registerRichText } from '@lexical/rich-text';
    const editor = createEditor();
    host.contentEditable = true;
    editor.setRootElement(host);
    registerRichText(editor);
    editor.update(() => $getRoot().append(...lines.map((line) => $createParagraphNode().append($createTextNode(line)))));
    window.model = () => editor.read(() => $getRoot().getChildren().map((node) => node.getTextContent()).join('\\n'));`,
  ProseMirror: `
    import { EditorState } from 'prosemirror-state';
    import { EditorView } from 'prosemirror-view';
    import { schema } from 'prosemirror-schema-basic';
    const doc = schema.node('doc', null, lines.map((line) => schema.node('paragraph', null, schema.text(line))));
    const view = new EditorView(host, { state: EditorState.create({ doc }) });
    window.model = () => view.state.doc.textBetween(0, view.state.doc.content.size, '\\n', '\\n');`,
  Quill: `
    import Quill from 'quill';
    const quill = new Quill(host);
    quill.setText(lines.join('\\n'));
    window.model = () => quill.getText().slice(0, -1);`,
  CodeMirror: `
    import { EditorView } from '@codemirror/view';
    const view = new EditorView({ doc: lines.join('\\n'), parent: host });
    window.model = () => view.state.doc.toString();`,
  'CodeMirror 5': `
    import CodeMirror from 'codemirror';
    const editor = CodeMirror(host, { value: lines.join('\\n'), inputStyle: 'contenteditable' });
    window.model = () => editor.getValue();`,
  Slate: `
    import { createElement } from 'react';
    import { createRoot } from 'react-dom/client';
    import { createEditor, Node } from 'slate';
    import { Editable, Slate, withReact } from 'slate-react';
    const editor = withReact(createEditor());
    const initialValue = lines.map((text) => ({ children: [{ text }] }));
    createRoot(host).render(createElement(Slate, { editor, initialValue }, createElement(Editable, { placeholder: 'Write' })));
    window.model = () => editor.children.map(Node.string).join('\\n');`,
};

export const maskedInput = `
  import IMask from 'imask';
  const mask = IMask(host.appendChild(document.createElement('input')), { mask: '(000) 000-0000', lazy: false });
  mask.value = '1112223333';
  window.model = () => mask.unmaskedValue;`;

const bundles = new Map<string, string>();

/** A script that puts the editor into the page's `<main>`. */
export function editorScript(source: string) {
  const contents = `const host = document.querySelector('main'), lines = ['one', 'two']; ${source}`;
  if (!bundles.has(source)) {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: __dirname },
      bundle: true,
      minify: true,
      write: false,
    });
    bundles.set(source, outputFiles[0]!.text);
  }
  return bundles.get(source)!;
}
