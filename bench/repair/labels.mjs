// Reads the labels and the bugs from a suite's comments. The product sees the suite only without those comments.
//
//   <locator> //= state: selector        On the new release, in that state of states.mjs, this is the true successor.
//   <locator> //= state: first || other  Either is right.
//   <locator> //= state (all): selector  The locator stands for this whole list.
//   //! release: remove selector         The next test meets this bug, on the old or the new release.
//   //! release: replace selector => html
//
// A YAML file has `#=` for `//=`.
import ts from 'typescript';
import { parse as parseYaml } from 'yaml';

const LABEL = / (?:\/\/|#)= ([\w-]+)( \(all\))?: (.+)$/;
const BUG = /^\s*\/\/! (old|new): (remove|replace) (.+?)(?: => (.+))?$/;
const LOCATOR_CALL = /^(locator|getBy\w+|filter|first|last|nth)$/;

const isYaml = (file) => file.endsWith('.yaml');
const parse = (text) => ts.createSourceFile('suite.ts', text, ts.ScriptTarget.Latest, true);
const mapLines = (text, change) => text.split('\n').map(change).join('\n');

export const withoutLabels = (text) => mapLines(text, (line) => (BUG.test(line) ? '' : line.replace(LABEL, '')));

/** Imports are left out, so that a node keeps its path when a patch adds one. */
function childrenOf(node) {
  const children = [];
  ts.forEachChild(node, (child) => void (ts.isImportDeclaration(child) || children.push(child)));
  return children;
}

function* descendants(node, path = []) {
  yield { node, path };
  for (const [index, child] of childrenOf(node).entries()) yield* descendants(child, [...path, index]);
}

const nodeAt = (source, path) => path.reduce((node, index) => node && childrenOf(node)[index], source);
const isMemberCall = (node) => ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
const isBy = (node) => isMemberCall(node) && node.expression.expression.getText() === 'By';
const isLocator = (node) => isMemberCall(node) && LOCATOR_CALL.test(node.expression.name.text);
const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);

/** The outermost locator that ends on the line, or else a bare selector. */
function siteInScript(source, line) {
  const lineOf = (node) => source.getLineAndCharacterOfPosition(node.end).line + 1;
  const onLine = [...descendants(source)].filter(({ node }) => lineOf(node) === line);
  const found = onLine.find(({ node }) => isLocator(node) || isBy(node)) ?? onLine.find(({ node }) => isText(node));
  if (!found) return undefined;
  const { node, path } = found;
  const { parent } = node;
  return {
    path,
    firstLine: source.getLineAndCharacterOfPosition(node.getStart()).line + 1,
    form: isBy(node) ? 'by' : isText(node) ? 'string' : 'locator',
    name: parent.initializer === node ? parent.name.getText() : undefined,
    owner: ts.findAncestor(node, ts.isClassDeclaration)?.name.text,
    rootOf: ts.isNewExpression(parent) ? parent.expression.getText() : undefined,
  };
}

/** `files` maps each path to its text, as everywhere here. */
export function readLabels(files) {
  return Object.entries(files).flatMap(([file, text]) => {
    const source = isYaml(file) ? undefined : parse(withoutLabels(text));
    return text.split('\n').flatMap((content, index) => {
      const [, state, all, selectors] = LABEL.exec(content) ?? [];
      if (!state) return [];
      const line = index + 1;
      const site = source ? siteInScript(source, line) : { form: 'entry', name: Object.keys(parseYaml(content))[0] };
      if (!site) throw new Error(`${file}:${line} has a label, but no locator.`);
      return [{ file, line, state, isList: Boolean(all), selectors: selectors.split(' || '), ...site }];
    });
  });
}

export function readBugs(files) {
  return Object.values(files).flatMap((text) =>
    text.split('\n').flatMap((content, index, lines) => {
      const [, release, change, selector, html] = BUG.exec(content) ?? [];
      return release ? [{ title: /test\('(.+?)',/.exec(lines[index + 1])[1], release, change, selector, html }] : [];
    }),
  );
}

/** The labelled locator as it is written in this version of the files. */
export function codeOf(label, files) {
  const text = files[label.file];
  return isYaml(label.file) ? parseYaml(text)[label.name] : nodeAt(parse(text), label.path)?.getText();
}

/** The files, with what `write` returns in place of each labelled locator. */
export function rewrite(files, labels, write) {
  const rewriteFile = (file, text) => {
    const own = labels.filter((label) => label.file === file);
    if (isYaml(file)) {
      return mapLines(text, (line) => {
        const label = own.find(({ name }) => line.startsWith(`${name}:`));
        return label ? `${label.name}: ${JSON.stringify(write(label))}` : line;
      });
    }
    const source = parse(text);
    return own.reduceRight((result, label) => {
      const node = nodeAt(source, label.path);
      return node ? result.slice(0, node.getStart()) + write(label) + result.slice(node.end) : result;
    }, text);
  };
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [file, rewriteFile(file, text)]));
}

/** The lines of a patch that lie outside the labelled locators and the imports. None should. */
export function editsElsewhere(before, after, labels) {
  const [old, patched] = [before, after].map((files) => rewrite(files, labels, () => 'LOCATOR'));
  const linesOf = (text) => text.split('\n').filter((line) => !line.startsWith('import '));
  return Object.keys(old).flatMap((file) => {
    const oldLines = linesOf(old[file]);
    return linesOf(patched[file]).flatMap((line, index) => (line === oldLines[index] ? [] : `${file}: ${line.trim()}`));
  });
}

/** The label as code. A suite that passes with these needs no other change, so a repair of it is possible. */
export function solutionOf(label, { frame }, files) {
  const [selector] = label.selectors;
  const strategy = /^\(?\/\//.test(selector) ? 'xpath' : 'css';
  if (label.form === 'entry') return `${strategy}==${selector.replaceAll('${', '{')}`;
  if (label.form === 'string') return `\`${selector}\``;
  if (label.form === 'by') return `By.${strategy}(\`${selector}\`)`;
  const page = codeOf(label, files).startsWith('this.root') ? 'this.root.page()' : label.owner ? 'this.page' : 'page';
  return `${page}${frame ? `.frameLocator('${frame}')` : ''}.locator(\`${selector}\`)`;
}
