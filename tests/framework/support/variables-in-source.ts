// Finds the environment variables that a source file uses.
import ts from 'typescript';

const LOOKS_LIKE_A_VARIABLE = /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/;

/** `process.env`, or a parameter that stands for it. */
const isEnvironment = (node: ts.Node | undefined) => !!node && /^(process\.)?env$/.test(node.getText());

export function variablesIn(code: string): string[] {
  const names: string[] = [];
  const strings: string[] = [];
  let hasComputedName = false;
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteralLike(node)) strings.push(node.text);
    if (ts.isPropertyAccessExpression(node) && isEnvironment(node.expression)) names.push(node.name.text);
    if (ts.isElementAccessExpression(node) && isEnvironment(node.expression)) {
      if (ts.isStringLiteralLike(node.argumentExpression)) names.push(node.argumentExpression.text);
      else hasComputedName = true;
    }
    if (ts.isVariableDeclaration(node) && ts.isObjectBindingPattern(node.name) && isEnvironment(node.initializer)) {
      const named = node.name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken);
      names.push(...named.map(({ propertyName, name }) => (propertyName ?? name).getText()));
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', code, ts.ScriptTarget.Latest, true));
  // A computed name comes from a string in the same file, or is one of ours that another file exports.
  const computed = strings.filter(
    (text) => LOOKS_LIKE_A_VARIABLE.test(text) && (hasComputedName || text.startsWith('DRIVEWRIGHT_')),
  );
  return [...new Set([...names, ...computed])];
}
