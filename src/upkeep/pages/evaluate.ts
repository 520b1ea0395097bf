// Works out the locators of a page object from its source. The user's code is not run: this follows only constants,
// fields and the calls that build a locator, so it has no side effects, and works on a draft that is not on disk.
import type { CallExpression, Function as FunctionNode, NewExpression, Node } from '@babel/types';
import { dirname, resolve } from 'node:path';
import { By } from 'selenium-webdriver';
import { coreOf } from '../../api/core-of';
import { FrameLocator } from '../../api/frame-locator';
import type { Locator } from '../../api/public-types';
import { log } from '../../base/log';
import { DrivewrightError } from '../../errors';
import { nameEntry } from '../../model/locator-file/name-entry';
import type { Values } from '../../model/locator-file/placeholders';
import { normalName, parseEntries } from '../../model/locator-file/read-entries';
import { bindingOf } from '../source/bindings';
import { nameOf, unwrap, type Script } from '../source/script';
import type { SourceFile } from '../source/source-file';
import { isClass, lineageOf, type Classes, type ModelClass } from './classes';

/** The value of whatever cannot be told from the source. */
export const UNKNOWN = Symbol('unknown');

const BUILDS_LOCATOR =
  /^(getBy\w+|locator|frameLocator|contentFrame|owner|filter|first|last|nth|and|or|describe|visible|page)$/;
const BY_STRATEGY = /^(id|name|className|css|xpath|linkText|partialLinkText|tagName)$/;
const DEEPEST = 100;

export interface Scope {
  script: Script;
  self?: Instance;
  variables: Map<string, unknown>;
}

export interface Field {
  value: unknown;
  owner: ModelClass;
  /** The expression that gives it its value. */
  node?: Node;
}

export class Instance {
  readonly fields = new Map<string, Field>();
  constructor(readonly cls: ModelClass) {}
}

export class TableValue {
  constructor(
    readonly root: unknown,
    readonly options: unknown,
  ) {}
}

export class LocatorFileValue {
  constructor(readonly file: SourceFile) {}
}

export class Closure {
  constructor(
    readonly node: FunctionNode,
    readonly scope: Scope,
  ) {}
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && !!value && Object.getPrototypeOf(value) === Object.prototype;

const isKnown = (value: unknown): boolean =>
  value !== UNKNOWN && (!isRecord(value) || Object.values(value).every(isKnown));

const isText = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';

export class Evaluator {
  private depth = 0;

  constructor(private readonly classes: Classes) {}

  value(node: Node, scope: Scope): unknown {
    this.depth++;
    try {
      return this.depth > DEEPEST ? UNKNOWN : this.expression(unwrap(node), scope);
    } catch (error) {
      if (!(error instanceof DrivewrightError || error instanceof SyntaxError || error instanceof TypeError))
        throw error;
      return log.api.dropped('a test that uses this locator reports its mistake')(error) ?? UNKNOWN;
    } finally {
      this.depth--;
    }
  }

  /** As `new` does. */
  construct(cls: ModelClass, args: unknown[], self = new Instance(cls)): Instance {
    const { script, node, base, kind } = cls;
    const set = (name: string, value: unknown, written?: Node): unknown =>
      self.fields.set(name, { value, owner: cls, node: written });
    const constructor = node.body.body.find((one) => one.type === 'ClassMethod' && one.kind === 'constructor');
    const own = constructor?.type === 'ClassMethod' ? constructor : undefined;
    const scope = this.scopeOf(own?.params ?? [], args, { script, self, variables: new Map() });
    const begin = ([first, ...others]: unknown[]): void => {
      if (base) this.construct(base, [first, ...others], self);
      else if (kind === 'page') set('page', first);
      else if (kind === 'component') {
        set('root', first);
        set('page', coreOf(first) ? (first as Locator).page() : UNKNOWN);
      }
      for (const one of own?.params ?? []) {
        const name = one.type === 'TSParameterProperty' && parameterName(one);
        if (name) set(name, scope.variables.get(name));
      }
      for (const one of node.body.body)
        if ((one.type === 'ClassProperty' || one.type === 'ClassPrivateProperty') && one.value && !one.static)
          set(nameOf(one.key) ?? '', this.value(one.value, { script, self, variables: new Map() }), one.value);
    };
    if (!own || !node.superClass) begin(args);
    for (const statement of own?.body.body ?? []) {
      this.declare(statement, scope);
      const step = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
      if (step?.type === 'CallExpression' && step.callee.type === 'Super') begin(this.argumentsOf(step, scope));
      if (step?.type === 'AssignmentExpression' && 'object' in step.left && step.left.object.type === 'ThisExpression')
        set(nameOf(step.left) ?? '', this.value(step.right, scope), step.right);
    }
    return self;
  }

  /** Calls a function whose body is constants and a `return`. */
  call({ node, scope: outer }: Closure, args: unknown[]): unknown {
    if (node.async) return UNKNOWN;
    const scope = this.scopeOf(node.params, args, outer);
    if (node.body.type !== 'BlockStatement') return this.value(node.body, scope);
    for (const statement of node.body.body) {
      if (statement.type === 'ReturnStatement' && statement.argument) return this.value(statement.argument, scope);
      if (statement.type !== 'VariableDeclaration') break;
      this.declare(statement, scope);
    }
    return UNKNOWN;
  }

  declare(statement: Node, scope: Scope): void {
    if (statement.type !== 'VariableDeclaration') return;
    for (const { id, init } of statement.declarations) {
      const value = init ? this.value(init, scope) : UNKNOWN;
      if (id.type === 'Identifier') scope.variables.set(id.name, value);
      for (const one of id.type === 'ObjectPattern' ? id.properties : [])
        if ('key' in one) scope.variables.set(nameOf(one.value) ?? '', this.member(value, nameOf(one.key) ?? ''));
    }
  }

  scopeOf(parameters: Node[], args: unknown[], outer: Scope): Scope {
    const scope = { ...outer, variables: new Map(outer.variables) };
    parameters.forEach((written, index) => {
      const one = written.type === 'TSParameterProperty' ? written.parameter : written;
      const fallback = one.type === 'AssignmentPattern' ? this.value(one.right, scope) : UNKNOWN;
      scope.variables.set(parameterName(one) ?? '', args[index] ?? fallback);
    });
    return scope;
  }

  member(object: unknown, name: string): unknown {
    if (isRecord(object)) return Object.hasOwn(object, name) ? object[name] : UNKNOWN;
    if (!(object instanceof Instance)) return UNKNOWN;
    if (object.fields.has(name)) return object.fields.get(name)?.value;
    for (const { script, node } of lineageOf(object.cls))
      for (const one of node.body.body) {
        if ((one.type !== 'ClassMethod' && one.type !== 'ClassPrivateMethod') || nameOf(one.key) !== name) continue;
        const closure = new Closure(one, { script, self: object, variables: new Map() });
        if (one.kind !== 'set') return one.kind === 'get' ? this.call(closure, []) : closure;
      }
    return UNKNOWN;
  }

  private expression(node: Node, scope: Scope): unknown {
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'RegExpLiteral':
        return new RegExp(node.pattern, node.flags);
      case 'TemplateLiteral': {
        const values = node.expressions.map((one) => this.value(one, scope));
        if (!values.every(isText)) return UNKNOWN;
        return node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ''}`).join('');
      }
      case 'BinaryExpression': {
        const [left, right] = [this.value(node.left, scope), this.value(node.right, scope)];
        return node.operator === '+' && typeof left === 'string' && isText(right) ? left + right : UNKNOWN;
      }
      case 'UnaryExpression':
        return node.operator === '-' && node.argument.type === 'NumericLiteral' ? -node.argument.value : UNKNOWN;
      case 'ObjectExpression':
        return Object.fromEntries(
          node.properties.map((one) =>
            one.type === 'ObjectProperty' && !one.computed
              ? [nameOf(one.key), this.value(one.value, scope)]
              : ['…', UNKNOWN],
          ),
        );
      case 'ThisExpression':
        return scope.self ?? UNKNOWN;
      case 'Identifier':
        return scope.variables.has(node.name) ? scope.variables.get(node.name) : this.constant(node.name, scope);
      case 'MemberExpression': {
        const name = node.computed ? this.value(node.property, scope) : nameOf(node.property);
        return isText(name) ? this.member(this.value(node.object, scope), String(name)) : UNKNOWN;
      }
      case 'ArrowFunctionExpression':
      case 'FunctionDeclaration':
        return new Closure(node, scope);
      case 'CallExpression':
        return this.callOf(node, scope);
      case 'NewExpression':
        return this.newOf(node, scope);
      default:
        return UNKNOWN;
    }
  }

  private constant(name: string, { script }: Scope): unknown {
    const binding = bindingOf(this.classes.sources, script, name);
    if (!binding || !('node' in binding)) return UNKNOWN;
    const scope = { script: binding.script, variables: new Map() };
    if (!isClass(binding.node)) return this.value(binding.node, scope);
    return Object.fromEntries(
      binding.node.body.body.flatMap((one) =>
        one.type === 'ClassProperty' && one.static && one.value?.type.endsWith('Literal')
          ? [[nameOf(one.key), this.value(one.value, scope)]]
          : [],
      ),
    );
  }

  private argumentsOf(node: CallExpression | NewExpression, scope: Scope): unknown[] {
    return node.arguments.map((one) => this.value(one, scope));
  }

  /** The name under which a package exports what `reference` stands for. */
  private exportName(reference: Node, { script }: Scope): string | undefined {
    const binding = reference.type === 'Identifier' && bindingOf(this.classes.sources, script, reference.name);
    return binding && 'module' in binding ? binding.name : undefined;
  }

  private newOf(node: NewExpression, scope: Scope): unknown {
    const [first, second] = this.argumentsOf(node, scope);
    if (this.exportName(node.callee, scope) === 'Table') return new TableValue(first, second);
    if (nameOf(node) === 'RegExp' && typeof first === 'string')
      return new RegExp(first, typeof second === 'string' ? second : '');
    const cls = this.classes.named(scope.script, node.callee);
    // Page objects may hold each other, and the parts of another page are not this one's.
    return cls && cls.kind !== 'page' ? this.construct(cls, this.argumentsOf(node, scope)) : UNKNOWN;
  }

  private callOf(node: CallExpression, scope: Scope): unknown {
    const [callee, name = ''] = [unwrap(node.callee), nameOf(node)];
    const args = this.argumentsOf(node, scope);
    const [first, second] = args;
    if (this.exportName(callee, scope) === 'loadLocators') return this.locatorFile(first, second, scope);
    const isMember = callee.type === 'MemberExpression';
    const object = isMember ? this.value(callee.object, scope) : undefined;
    const closure = isMember ? this.member(object, name) : this.value(callee, scope);
    if (closure instanceof Closure) return this.call(closure, args);
    // A row that is picked by a parameter stands for any row.
    if (object instanceof TableValue && name === 'row' && !isKnown(first) && coreOf(object.root))
      return { root: (object.root as Locator).getByRole('row') };
    if (!isMember || !args.every(isKnown)) return UNKNOWN;
    if (object instanceof LocatorFileValue) {
      const { path, text } = object.file;
      const { entries } = parseEntries(path, text.replace(/^\uFEFF/, ''));
      const entry = entries.find((one) => one.name === normalName(String(first)));
      return entry ? nameEntry(entry, second as Values) : UNKNOWN;
    }
    const isBy = this.exportName(callee.object, scope) === 'By' && BY_STRATEGY.test(name);
    if (!isBy && !((coreOf(object) || object instanceof FrameLocator) && BUILDS_LOCATOR.test(name))) return UNKNOWN;
    const receiver = (isBy ? By : object) as object;
    return Reflect.apply(Reflect.get(receiver, name) as () => unknown, receiver, args);
  }

  /** As `loadLocators` looks: in the project's folder, and then beside the script. */
  private locatorFile(name: unknown, options: unknown, { script }: Scope): unknown {
    if (typeof name !== 'string') return UNKNOWN;
    const { sources } = this.classes;
    const path = [sources.folder, dirname(script.file.path)]
      .map((folder) => resolve(folder, name))
      .find((one) => sources.exists(one));
    const encoding = isRecord(options) && typeof options.encoding === 'string' ? options.encoding : undefined;
    return path ? new LocatorFileValue(sources.file(path, encoding)) : UNKNOWN;
  }
}

function parameterName(node: Node): string | undefined {
  if (node.type === 'TSParameterProperty') return parameterName(node.parameter);
  return nameOf(node.type === 'AssignmentPattern' ? node.left : node);
}
