// Finds the project's page objects and components in its source.
import type { Class, Node } from '@babel/types';
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { bindingOf, exportOf, exportsOf } from '../source/bindings';
import { nameOf, namesOf, unwrap, type Script } from '../source/script';
import type { Sources } from '../source/sources';

export interface ModelClass {
  name: string;
  file: string;
  /** A `plain` class extends neither `PageObject` nor `Component`. */
  kind: 'page' | 'component' | 'plain';
  isAbstract: boolean;
  isExported: boolean;
  /** The name of its export, which may be `default`. */
  exportName?: string;
  /** The project's own class that it extends. */
  base?: ModelClass;
  script: Script;
  node: Class;
}

/** A longer script is a bundle. */
const MOST_CHARACTERS = 500_000;
const KINDS: Record<string, ModelClass['kind']> = { PageObject: 'page', Component: 'component' };

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

export const isSameClass = (a?: ModelClass, b?: ModelClass): boolean => !!a && a.file === b?.file && a.name === b.name;

/** The class and those that it extends, itself first. */
export const lineageOf = (cls?: ModelClass): ModelClass[] => (cls ? [cls, ...lineageOf(cls.base)] : []);

/** Parses only the files that may belong to the tests, which spares most of an application's own source. */
export function testScripts(sources: Sources, paths: string[]): Script[] {
  const mayBelong = (path: string): boolean => {
    try {
      const { text } = sources.file(path);
      return text.length < MOST_CHARACTERS && /drivewright|playwright|this\.(page|root)\b|extends \w*Page/.test(text);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return log.api.dropped('a file that cannot be read holds no page object')(error) ?? false;
    }
  };
  return sources.readable(paths.filter((path) => !path.endsWith('.d.ts') && mayBelong(path)));
}

export class Classes {
  private readonly known = new Map<Node, ModelClass>();

  constructor(readonly sources: Sources) {}

  in(script: Script): ModelClass[] {
    return script.nodes.filter(isClass).map((node) => this.at(script, node));
  }

  /** The class that a name in the script refers to. */
  named(script: Script, reference: Node): ModelClass | undefined {
    const binding = bindingOf(this.sources, script, nameOf(reference) ?? '');
    return binding && 'node' in binding && isClass(binding.node) ? this.at(binding.script, binding.node) : undefined;
  }

  at(script: Script, node: Class): ModelClass {
    const known = this.known.get(node);
    if (known) return known;
    const exportName = [...exportsOf(script).keys()].find((name) => {
      const binding = exportOf(this.sources, script, name);
      return binding && 'node' in binding && binding.node === node;
    });
    const cls: ModelClass = {
      name: node.id?.name ?? namesOf(script, node)[0] ?? exportName ?? '',
      file: script.file.path,
      kind: 'plain',
      isAbstract: 'abstract' in node && !!node.abstract,
      isExported: !!exportName,
      exportName,
      script,
      node,
    };
    this.known.set(node, cls);
    if (!node.superClass) return cls;
    const base = this.named(script, unwrap(node.superClass));
    const binding = bindingOf(this.sources, script, nameOf(node.superClass) ?? '');
    // Classes that extend each other do not compile, and must not make this go round.
    if (base && !lineageOf(base).includes(cls)) return Object.assign(cls, { base, kind: base.kind });
    const isOurs = binding && 'module' in binding && binding.module === 'drivewright';
    return Object.assign(cls, { kind: (isOurs && KINDS[binding.name]) || 'plain' });
  }
}

/** The names of the class's own members, with those that its constructor declares or assigns. */
export function memberNames({ script, node }: ModelClass): string[] {
  return script.nodesIn(node.body).flatMap((one) => {
    if (script.parentOf(one) === node.body) return ('key' in one && nameOf(one.key)) || [];
    if (one.type === 'TSParameterProperty')
      return nameOf('left' in one.parameter ? one.parameter.left : one.parameter) ?? [];
    const isAssigned = one.type === 'AssignmentExpression' && script.codeOf(one.left).startsWith('this.');
    return (isAssigned && nameOf(one.left)) || [];
  });
}
