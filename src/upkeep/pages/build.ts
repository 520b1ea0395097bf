// A page object or a component as a list of its locators.
import type { Node } from '@babel/types';
import { coreOf } from '../../api/core-of';
import { FrameLocator } from '../../api/frame-locator';
import type { Locator, Page } from '../../api/public-types';
import { CoreLocator } from '../../core/locators/locator';
import type { Identity } from '../../model/identity';
import { contains, nameOf, rangeOf } from '../source/script';
import { lineageOf, memberNames, type ModelClass } from './classes';
import { Closure, Instance, isRecord, TableValue, UNKNOWN, type Evaluator } from './evaluate';

export interface Member {
  /** The way to it, as in `header.search.field`. */
  names: string[];
  kind: 'locator' | 'table' | 'component' | 'frame' | 'method';
  /** The class that declares it. */
  owner: ModelClass;
  isPublic: boolean;
  /** For a table or a component this is its root, and for a frame its `<iframe>`. */
  locator?: Locator;
  component?: ModelClass;
  /** For a method such as `product(name)`: the locator that it returns, or the root of the component. */
  call?: (...args: string[]) => Locator | undefined;
  parameters?: number;
  /** Where the owner declares it. */
  node?: Node;
}

export interface Built {
  cls: ModelClass;
  path?: string;
  /** The parts that can be read from the source. */
  identity?: Identity;
  members: Member[];
  /** The locators that have no name of their own, such as those inside a method. `names` lead to what holds them. */
  inline: (Member & { locator: Locator })[];
}

const NOT_MEMBERS = ['page', 'root', 'path', 'identity', 'constructor'];
const TAKES_SELECTOR = /^(click|dblclick|fill|type|press|check|uncheck|setChecked|selectOption|setInputFiles|hover)$/;
const DEEPEST = 5;

const isLocator = (value: unknown): value is Locator => coreOf(value) instanceof CoreLocator;

function rootOf(value: unknown): Locator | undefined {
  if (value instanceof Instance) return rootOf(value.fields.get('root')?.value);
  if (value instanceof TableValue) return rootOf(value.root);
  if (value instanceof FrameLocator) return value.owner();
  return isLocator(value) ? value : undefined;
}

class Builder {
  readonly members: Member[] = [];
  readonly inline: Built['inline'] = [];

  constructor(private readonly evaluator: Evaluator) {}

  addInstance(instance: Instance, names: string[], isPublic: boolean): void {
    const lineage = lineageOf(instance.cls);
    for (const name of new Set(lineage.toReversed().flatMap(memberNames))) {
      const owner = lineage.find((cls) => memberNames(cls).includes(name)) ?? instance.cls;
      const declared = owner.node.body.body.find((one) => 'key' in one && nameOf(one.key) === name);
      const access = declared && 'accessibility' in declared ? declared.accessibility : undefined;
      const isOpen = isPublic && (access ?? 'public') === 'public' && !declared?.type.includes('Private');
      const node = instance.fields.get(name)?.node ?? declared;
      const place = { names: [...names, name], owner, isPublic: isOpen, node };
      if (!NOT_MEMBERS.includes(name)) this.add(this.evaluator.member(instance, name), place);
    }
  }

  private add(value: unknown, place: Omit<Member, 'kind'>): void {
    const locator = rootOf(value);
    if (place.names.length > DEEPEST) return;
    if (value instanceof Instance) {
      this.members.push({ ...place, kind: 'component', locator, component: value.cls });
      this.addInstance(value, place.names, place.isPublic);
    } else if (value instanceof Closure) this.addMethod(value, place);
    else if (value instanceof TableValue && locator) {
      this.members.push({ ...place, kind: 'table', locator });
      for (const option of isRecord(value.options) ? Object.values(value.options).filter(isLocator) : [])
        this.inline.push({ ...place, kind: 'locator', locator: option });
    } else if (locator) this.members.push({ ...place, kind: locator === value ? 'locator' : 'frame', locator });
    else if (isRecord(value))
      for (const [name, inner] of Object.entries(value)) this.add(inner, { ...place, names: [...place.names, name] });
  }

  private addMethod(method: Closure, place: Omit<Member, 'kind'>): void {
    const { evaluator } = this;
    const { node } = method;
    const call = (...args: string[]): Locator | undefined => rootOf(evaluator.call(method, args));
    const sample = evaluator.call(
      method,
      node.params.map(() => '1'),
    );
    const component = sample instanceof Instance ? sample.cls : undefined;
    if (rootOf(sample))
      this.members.push({ ...place, kind: 'method', call, parameters: node.params.length, component });

    const scope = evaluator.scopeOf(node.params, [], method.scope);
    let found: Node | undefined;
    for (const inner of scope.script.nodesIn(node.body)) {
      evaluator.declare(inner, scope);
      if (inner.type !== 'CallExpression' || (found && contains(found, rangeOf(inner).start))) continue;
      let value = evaluator.value(inner, scope);
      // As in `this.page.click('#save')`.
      if (TAKES_SELECTOR.test(nameOf(inner) ?? '') && 'object' in inner.callee && inner.arguments[0]) {
        const [page, selector] = [inner.callee.object, inner.arguments[0]].map((one) => evaluator.value(one, scope));
        if (coreOf(page) && !isLocator(page) && typeof selector === 'string') value = (page as Page).locator(selector);
      }
      const locator = rootOf(value);
      if (!locator) continue;
      found = inner;
      this.inline.push({ ...place, kind: 'locator', locator, node: inner });
    }
  }
}

function identityOf(value: unknown): Identity | undefined {
  if (!isRecord(value)) return undefined;
  const parts = Object.entries(value).filter(([, part]) => part !== UNKNOWN && !(part instanceof Closure));
  return parts.length ? Object.fromEntries(parts) : undefined;
}

/** `argument` is what the class is constructed with: the page, or a component's root. */
export function build(evaluator: Evaluator, cls: ModelClass, argument: Page | Locator): Built {
  const instance = evaluator.construct(cls, [argument]);
  const builder = new Builder(evaluator);
  builder.addInstance(instance, [], true);
  const path = evaluator.member(instance, 'path');
  return {
    cls,
    path: typeof path === 'string' ? path : undefined,
    identity: identityOf(evaluator.member(instance, 'identity')),
    members: builder.members,
    inline: builder.inline,
  };
}
