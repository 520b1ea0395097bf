// Finds the source that made a link of a locator: its call and, from there, the constant that holds its text.
//
// A run tells the stack and the values, so this looks for source that gives those values, and prefers what the stack's
// lines name. That also finds what only types could lead to, such as a field of an object that came from a fixture.
import type { Node } from '@babel/types';
import type { Link, Site } from '../../memory/types';
import { valuesOf, type LinkValues } from './link-values';
import { lineOf, locatorCallsIn, propertyOf, startOf, type LocatorCall } from './locator-calls';
import { contains, nameOf, namesOf, rangeOf, unwrap, type Script } from './script';
import type { Sources } from './sources';
import { StringExpression, stringExpressionsIn } from './string-expression';
import { fillings } from './template';

export interface Definition {
  call: LocatorCall;
  values: LinkValues;
}

/** A statement that refers to what is looked for. */
interface Mention {
  script: Script;
  node: Node;
  names: string[];
}

const SCOPES = /Function|Method|^Class(Declaration|Expression)$/;

const mention = (script: Script, node: Node): Mention => ({
  script,
  node,
  names: script.nodesIn(node).flatMap((part) => nameOf(part)?.toLowerCase() ?? []),
});

/** Whether the call can have been made with these values. */
export function fits({ script, kind, text, args }: LocatorCall, values: LinkValues): boolean {
  const gives = (node: Node, value: string): boolean =>
    fillings(new StringExpression(script, node).texts, value).length > 0;
  if (kind !== values.kind || (args[0] && values.role && !gives(args[0], values.role))) return false;
  if (!text || values.text === undefined) return kind === 'role' && !text;
  const node = unwrap(text);
  if (node.type === 'RegExpLiteral') return !!values.isPattern && node.pattern === values.text;
  return node.type !== 'ObjectExpression' && gives(node, values.text);
}

export class DefinitionFinder {
  /** `specs` are the files of the tests that used the link. What they import may define it. */
  constructor(
    private readonly sources: Sources,
    private readonly link: Link,
    private readonly specs: string[],
  ) {}

  /** The call that made the link. Nothing if there is none, or if several are as likely. */
  call(): Definition | undefined {
    const { site, form } = this.link;
    const definitionsIn = (script: Script): Definition[] =>
      locatorCallsIn(script).flatMap((call) => {
        const values = valuesOf(this.link).find((one) => fits(call, one));
        return values && (form === 'by') === (call.form !== 'method') ? { call, values } : [];
      });
    if (form === 'by') {
      const candidates = this.scripts().flatMap(definitionsIn);
      return likeliest(candidates, this.stack(), ({ call }) => [call.script, call.node, call.text ?? call.node]);
    }
    if (!site) return undefined;
    const script = this.sources.script(site.file);
    const offset = script.file.offsetOf(site.line, site.column);
    return definitionsIn(script)
      .filter(({ call }) => lineOf(call) === site.line)
      .sort((a, b) => Math.abs(startOf(a.call) - offset) - Math.abs(startOf(b.call) - offset))[0];
  }

  /** The literal that gave `value` to a reference such as `ids.save`, or to a parameter from one of the callers. */
  literal(script: Script, reference: Node, value: string): StringExpression | undefined {
    const mentions = isParameter(script, reference) ? this.stack() : [mention(script, reference)];
    return this.literalFor(mentions, value, script);
  }

  /** The literal that is this option of the call at the link's site. */
  option(name: string, value: string): StringExpression | undefined {
    const mentions = this.stack().map(({ script, node }) => {
      const values = script.nodesIn(node).flatMap((part) => propertyOf(part, name)?.value ?? []);
      return { script, node, names: [name, ...values.flatMap((one) => mention(script, one).names)] };
    });
    return this.literalFor(mentions, value);
  }

  /** The files that may hold a part of the link. */
  scripts(): Script[] {
    const { site, callers, form } = this.link;
    const files = [...(site && form !== 'entry' ? [site] : []), ...callers].map(({ file }) => file);
    return this.sources.reachableFrom([...files, ...this.specs]);
  }

  private literalFor(mentions: Mention[], value: string, also?: Script): StringExpression | undefined {
    const candidates = [...new Set([also ?? [], this.scripts()].flat())].flatMap((script) => {
      const fitting = stringExpressionsIn(script).filter(({ texts }) => fillings(texts, value).length);
      // The same text in another locator's call, or in an assertion, is not where this one comes from.
      const others = fitting.length
        ? locatorCallsIn(script)
            .filter(isOnBrowser)
            .map(({ text }) => text)
        : [];
      return fitting.filter(({ node }) => !others.includes(node) && !isExpectedValue(script, node));
    });
    return likeliest(candidates, mentions, ({ script, node }) => [script, node, node]);
  }

  private stack(): Mention[] {
    const { site, callers } = this.link;
    return (callers.length ? callers : site ? [site] : []).flatMap((frame) => this.statementAt(frame) ?? []);
  }

  private statementAt({ file, line, column }: Site): Mention | undefined {
    const [script] = this.sources.readable([file]);
    const nodes = script?.nodesAt(script.file.offsetOf(line, column));
    const node = nodes?.find(({ type }) => /Statement$|^VariableDeclaration$|^Class\w*Property$/.test(type));
    return script && node && mention(script, node);
  }
}

/** `this.click('#save')` and `form.fill('#name', 'Ann')` are helpers of the user's, which pass their argument on. */
export function isOnBrowser({ script, node, name, form }: LocatorCall): boolean {
  const isShorthand = !/^(locator|frameLocator|filter|getBy.*)$/.test(nameOf(name) ?? '');
  if (form !== 'method' || !isShorthand) return form !== 'short';
  const callee = script.parentOf(name) ?? node;
  return 'object' in callee && nameOf(callee.object) === 'page';
}

/** Whether the reference is, or is a property of, a parameter of a function around it. */
export function isParameter(script: Script, reference: Node): boolean {
  let root = unwrap(reference);
  while ('object' in root) root = unwrap(root.object);
  if (root.type !== 'Identifier') return false;
  const { name } = root;
  return script
    .ancestorsOf(reference)
    .flatMap((owner): Node[] => ('params' in owner ? owner.params : []))
    .some((parameter) => script.nodesIn(parameter).some((node) => node.type === 'Identifier' && node.name === name));
}

/** Whether the node is in the arguments of a matcher, as in `toHaveText(…)`, or of an `assert`. */
export function isExpectedValue(script: Script, node: Node): boolean {
  for (const owner of script.ancestorsOf(node)) {
    if (SCOPES.test(owner.type) || nameOf(owner)?.startsWith('findElement')) return false;
    if (owner.type !== 'CallExpression' || contains(owner.callee, rangeOf(node).start)) continue;
    const names = script.nodesIn(owner.callee).map(nameOf);
    if (names.includes('assert') || (names.includes('expect') && !/^(expect|soft|poll)$/.test(nameOf(owner) ?? '')))
      return true;
  }
  return false;
}

/** `placeOf` gives a candidate's script, its node, and the expression of its text. */
function likeliest<T>(candidates: T[], mentions: Mention[], placeOf: (one: T) => [Script, Node, Node]): T | undefined {
  const scored = candidates.map((candidate) => {
    const [script, node, text] = placeOf(candidate);
    const [name = '', ...owners] = namesOf(script, node).map((one) => one.toLowerCase());
    const names = mentions.flatMap((one) => one.names);
    const nearby = mentions.filter((one) => one.script === script);
    const scope = script.ancestorsOf(node).find(({ type }) => SCOPES.test(type));
    const signs: [holds: unknown, weight: number][] = [
      [nearby.some((one) => contains(one.node, rangeOf(node).start)), 16],
      [names.includes(name), 8],
      [!new StringExpression(script, text).holes.length, 6],
      [owners.some((owner) => names.includes(owner)), 2],
      [scope && nearby.some((one) => contains(scope, rangeOf(one.node).start)), 2],
      [nearby.length, 1],
    ];
    return { candidate, score: signs.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0) };
  });
  const [best, second] = scored.filter(({ score }) => score >= 6).sort((a, b) => b.score - a.score);
  return best?.score === second?.score ? undefined : best?.candidate;
}
