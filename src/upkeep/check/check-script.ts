// Everything that can be told about the locators in TypeScript or JavaScript without a browser.
import type { Node } from '@babel/types';
import { generatedName, positionalChain } from '../../model/locator-file/check/brittle';
import { checkCss } from '../../model/locator-file/check/check-css';
import { checkXpath } from '../../model/locator-file/check/check-xpath';
import type { Finding, Problem } from '../../model/locator-file/problem';
import { isOnBrowser, isParameter } from '../source/find-definition';
import { languageOf, locatorCallsIn, startOf, type LocatorCall } from '../source/locator-calls';
import { nameOf, namesOf, rangeOf, unwrap, type Script } from '../source/script';
import type { Sources } from '../source/sources';
import { StringExpression, stringExpressionsIn } from '../source/string-expression';

export interface ScriptProblem extends Problem {
  /** A constant may be in another file than the call that uses it. */
  path: string;
  call?: LocatorCall;
}

const POSITIONS = ['nth', 'first', 'last'];

function checkSelector(selector: string): Finding[] {
  const { language, body } = languageOf(selector);
  if (selector.includes('>>')) return selector.split('>>').flatMap((part) => warningsOf(checkSelector(part.trim())));
  return language === 'css' ? checkCss(body) : language === 'xpath' ? checkXpath(body) : [];
}

function checkText(kind: LocatorCall['kind'], text: string): Finding[] {
  if (kind === 'selector') return checkSelector(text);
  if (kind === 'css') return checkCss(text);
  if (kind === 'xpath') return checkXpath(text);
  return kind === 'id' || kind === 'className' ? generatedName(kind === 'id' ? 'id' : 'class', text) : [];
}

const warningsOf = (findings: Finding[]): Finding[] => findings.filter(({ severity }) => severity === 'warning');

/** A value may be a position, a name or a whole part of a selector, so the syntax around one cannot be faulted. */
function checkExpression(kind: LocatorCall['kind'], { texts, holes }: StringExpression): Finding[] {
  if (!holes.length) return checkText(kind, texts.join(''));
  const sample = texts.reduce((before, text) => before + (/[([]$/.test(before) ? '1' : 'x') + text);
  return warningsOf(checkText(kind, sample));
}

/** The call's own text or, for a reference such as `selectors.save`, the one constant of that name. */
function textOf(sources: Sources, script: Script, node: Node): StringExpression | undefined {
  const own = new StringExpression(script, node);
  if (own.texts.join('') || !own.holes.length) return own;
  const name = nameOf(node);
  if (!name || isParameter(script, node)) return undefined;
  for (const scripts of [[script], sources.reachableFrom([script.file.path])]) {
    const named = scripts
      .filter(({ file }) => file.text.includes(name))
      .flatMap(stringExpressionsIn)
      .filter(
        (one) => namesOf(one.script, one.node)[0] === name && !('arguments' in (one.script.parentOf(one.node) ?? {})),
      );
    if (named.length) return named.length === 1 ? named[0] : undefined;
  }
  return undefined;
}

/** Any object may have a `click` method or a lone `id`, so those count only where a page or a driver takes them. */
function isLocator(call: LocatorCall): boolean {
  const { script, node, form } = call;
  const taker = nameOf(script.parentOf(node) ?? node) ?? '';
  return form === 'short' ? /^(locator|findElements?|elements?Located)$/.test(taker) : isOnBrowser(call);
}

/** `first()`, `last()` and `nth()` in the chain that ends with this call. */
function positionsUpTo(written: Node): number {
  const node = unwrap(written);
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return 0;
  return Number(POSITIONS.includes(nameOf(node) ?? '')) + positionsUpTo(node.callee.object);
}

function checkChains(script: Script): ScriptProblem[] {
  const { file } = script;
  return script.nodes
    .filter((node) => node.type === 'CallExpression' && script.parentOf(node)?.type !== 'MemberExpression')
    .flatMap((node) =>
      positionalChain(positionsUpTo(node)).map((finding) => ({
        ...finding,
        path: file.path,
        line: file.lineAt(rangeOf(node).start),
      })),
    );
}

export function checkScript(sources: Sources, script: Script): { locators: number; problems: ScriptProblem[] } {
  const calls = locatorCallsIn(script).filter(isLocator);
  const problems = calls.flatMap((call) => {
    const isByOrLocator = call.text && ['CallExpression', 'ObjectExpression'].includes(unwrap(call.text).type);
    const text = call.text && !isByOrLocator ? textOf(sources, script, call.text) : undefined;
    if (!text) return [];
    const isInline = text.node === call.text;
    const { file } = text.script;
    const findings = checkExpression(call.kind, text);
    const line = file.lineAt(isInline ? startOf(call) : rangeOf(text.node).start);
    return (isInline ? findings : warningsOf(findings)).map((finding) => ({ ...finding, path: file.path, line, call }));
  });
  return { locators: calls.length, problems: calls.length ? [...problems, ...checkChains(script)] : [] };
}
