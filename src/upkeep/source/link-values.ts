// The values with which a link of a locator was made in a run, to compare with the source that made it.
import { parseExpression } from '@babel/parser';
import type { Node } from '@babel/types';
import { log } from '../../base/log';
import type { Link } from '../../memory/types';
import { propertyOf, TEXT_METHODS, type LocatorCall } from './locator-calls';
import { nameOf } from './script';

export interface LinkValues {
  kind: LocatorCall['kind'];
  /** The selector, the words, or a role's name. For a RegExp, its source. */
  text?: string;
  isPattern?: boolean;
  role?: string;
}

const unescapeCss = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gis, (_escape, hex?: string, plain?: string) =>
    hex ? String.fromCodePoint(parseInt(hex, 16)) : (plain ?? ''),
  );

const STRATEGIES: Record<string, LocatorCall['kind']> = {
  'css selector': 'css',
  xpath: 'xpath',
  'link text': 'linkText',
  'partial link text': 'partialLinkText',
  'tag name': 'tagName',
};

/** The bindings send `By.id`, `By.name` and `By.className` as CSS, so such a selector may have been written either way. */
function byValues({ using, value }: NonNullable<Link['by']>): LinkValues[] {
  const kind = STRATEGIES[using];
  if (kind !== 'css') return kind ? [{ kind, text: value }] : [];
  const [, attribute, text = ''] = /^\*\[(id|name)="(.*)"\]$/s.exec(value) ?? [];
  if (attribute)
    return [
      { kind: attribute as 'id' | 'name', text: unescapeCss(text) },
      { kind, text: value },
    ];
  const classes = value.startsWith('.') ? value.slice(1).split(/(?<!\\)\./) : [];
  return [
    { kind, text: value },
    ...(classes.length ? [{ kind: 'className' as const, text: unescapeCss(classes.join(' ')) }] : []),
  ];
}

function textOf(node: Node | undefined): Pick<LinkValues, 'text' | 'isPattern'> {
  if (node?.type === 'RegExpLiteral') return { text: node.pattern, isPattern: true };
  if (node?.type === 'TemplateLiteral') return { text: node.quasis[0]?.value.cooked };
  return node?.type === 'StringLiteral' ? { text: node.value } : {};
}

function codeValues(node: Node): LinkValues[] {
  if (node.type !== 'CallExpression') return [{ kind: 'css', ...textOf(node) }];
  const [method, [first, second]] = [nameOf(node), node.arguments];
  if (method === 'getByRole')
    return [{ kind: 'role', role: textOf(first).text, ...textOf(propertyOf(second, 'name')?.value) }];
  if (method === 'filter') return [{ kind: 'hasText', ...textOf(propertyOf(first, 'hasText')?.value) }];
  if (method === 'locator' || method === 'frameLocator') return [{ kind: 'selector', ...textOf(first) }];
  const kind = Object.entries(TEXT_METHODS).find(([, name]) => name === method)?.[0];
  return kind ? [{ kind: kind as LocatorCall['kind'], ...textOf(first) }] : [];
}

/** One for each way in which the link may have been written. None for a link such as `first()`. */
export function valuesOf({ by, code }: Pick<Link, 'by' | 'code'>): LinkValues[] {
  if (by) return byValues(by);
  try {
    return codeValues(parseExpression(code));
  } catch (error) {
    return log.api.dropped('a link such as By.js(…) has no values to read')(error) ?? [];
  }
}
