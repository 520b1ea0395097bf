// What a name at the top of a script stands for, through imports and re-exports.
import type { Node } from '@babel/types';
import { nameOf, unwrap, type Script } from './script';
import type { Sources } from './sources';

/** A class, a function or the value of a constant in the project, or else an export of a package. */
export type Binding = { script: Script; node: Node } | { module: string; name: string };

export interface Import {
  module: string;
  /** `default`, `*` or the name of the export. */
  name: string;
  local: string;
  isType: boolean;
  statement: Node;
}

const MOST_HOPS = 20;

export const statementsOf = ({ nodes: [root] }: Script): Node[] => (root?.type === 'Program' ? root.body : []);

const declarationOf = (statement: Node): Node => ('declaration' in statement && statement.declaration) || statement;

function requiresIn(statement: Node): Import[] {
  if (statement.type !== 'VariableDeclaration') return [];
  return statement.declarations.flatMap(({ id, init }) => {
    const [source] = init?.type === 'CallExpression' && nameOf(init) === 'require' ? init.arguments : [];
    if (source?.type !== 'StringLiteral') return [];
    const shared = { module: source.value, isType: false, statement };
    if (id.type !== 'ObjectPattern') return { ...shared, name: 'default', local: nameOf(id) ?? '' };
    return id.properties.flatMap((one) =>
      'key' in one ? { ...shared, name: nameOf(one.key) ?? '', local: nameOf(one.value) ?? '' } : [],
    );
  });
}

/** By `import` or `require`. */
export function importsOf(script: Script): Import[] {
  return statementsOf(script).flatMap((statement) => {
    if (statement.type !== 'ImportDeclaration') return requiresIn(statement);
    return statement.specifiers.map((one) => ({
      module: statement.source.value,
      name: 'imported' in one ? (nameOf(one.imported) ?? '') : one.type === 'ImportDefaultSpecifier' ? 'default' : '*',
      local: one.local.name,
      isType: statement.importKind === 'type' || ('importKind' in one && one.importKind === 'type'),
      statement,
    }));
  });
}

/** The script's own declarations. A constant stands for its value. */
export function declarationsOf(script: Script): Map<string, Node> {
  return new Map(
    statementsOf(script)
      .map(declarationOf)
      .flatMap((node): [string, Node][] => {
        if (node.type === 'VariableDeclaration')
          return node.declarations.map(({ id, init }) => [nameOf(id) ?? '', unwrap(init ?? id)]);
        return 'id' in node && node.id ? [[nameOf(node.id) ?? '', node]] : [];
      }),
  );
}

/** What a script exports, by name. The value is a declaration, an expression, or the specifier of a re-export. */
export function exportsOf(script: Script): Map<string, Node> {
  const declared = declarationsOf(script);
  return new Map(
    statementsOf(script).flatMap((statement): [string, Node][] => {
      if (statement.type === 'ExportDefaultDeclaration') return [['default', statement.declaration]];
      if (statement.type === 'ExportNamedDeclaration') {
        const own = [...declared].filter(([, node]) => script.ancestorsOf(node).includes(statement));
        return [...own, ...statement.specifiers.map((one): [string, Node] => [nameOf(one.exported) ?? '', one])];
      }
      const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (assignment?.type !== 'AssignmentExpression') return [];
      const [left, right] = [script.codeOf(assignment.left), unwrap(assignment.right)];
      if (/^(module\.)?exports\.\w+$/.test(left)) return [[nameOf(assignment.left) ?? '', right]];
      if (left !== 'module.exports') return [];
      if (right.type !== 'ObjectExpression') return [['default', right]];
      return right.properties.flatMap((one) => ('value' in one ? [[nameOf(one.key) ?? '', one.value]] : []));
    }),
  );
}

function fromModule(
  sources: Sources,
  importer: Script,
  module: string,
  name: string,
  hops: number,
): Binding | undefined {
  const path = sources.find(module, importer.file.path);
  const [script] = path ? sources.readable([path]) : [];
  return script ? exportOf(sources, script, name, hops + 1) : { module, name };
}

export function exportOf(sources: Sources, script: Script, name: string, hops = 0): Binding | undefined {
  if (hops > MOST_HOPS) return undefined;
  const node = exportsOf(script).get(name);
  if (!node)
    return statementsOf(script)
      .map((one) => one.type === 'ExportAllDeclaration' && fromModule(sources, script, one.source.value, name, hops))
      .find((binding): binding is Binding => !!binding);
  if (node.type === 'Identifier') return bindingOf(sources, script, node.name, hops + 1);
  if (node.type !== 'ExportSpecifier') return { script, node };
  const statement = script.parentOf(node);
  const source = statement && 'source' in statement ? statement.source : undefined;
  return source?.type === 'StringLiteral'
    ? fromModule(sources, script, source.value, node.local.name, hops)
    : bindingOf(sources, script, node.local.name, hops + 1);
}

export function bindingOf(sources: Sources, script: Script, name: string, hops = 0): Binding | undefined {
  const imported = importsOf(script).find(({ local }) => local === name);
  if (imported) return fromModule(sources, script, imported.module, imported.name, hops);
  const node = declarationsOf(script).get(name);
  return node && { script, node };
}
