// The accessibility tree under an element, as ARIA snapshots see it.
import { isElement, isText, matchesCss, referencedBy, renderedChildren, tagOf } from '../dom';
import { plainRect } from '../geometry';
import { inOneLook } from '../memo';
import type { AriaNode } from '../protocol';
import { normalize } from '../text';
import { generatedContent } from './generated-content';
import { isHidden, isHiddenText } from './hidden';
import { nameOf, standsApart } from './name';
import { isPresentational, roleOf } from './roles';
import { canBe, states } from './states';

const STATES = ['checked', 'disabled', 'expanded', 'invalid', 'level', 'pressed', 'required', 'selected'] as const;

export type Child = AriaNode | string;

export function ariaTree(root: Element, boxes?: boolean): Child[] {
  const visited = new Set<Node>();

  /** What a node adds to its nearest ancestor with a role. */
  const contribution = (node: Node, inTextbox: boolean): Child[] => {
    if (visited.has(node)) return [];
    visited.add(node);
    if (isText(node)) return inTextbox || isHiddenText(node) ? [] : [node.data];
    if (!isElement(node) || isHidden(node)) return [];
    const own = describe(node);
    const inner = [...renderedChildren(node), ...referencedBy(node, 'aria-owns')].flatMap((child) =>
      contribution(child, own ? own.role === 'textbox' : inTextbox),
    );
    const content = amidGeneratedText(node, inner);
    if (!own) return content;
    const children = joinTexts([...own.children, ...content]);
    own.children = children.length === 1 && children[0] === own.name ? [] : children;
    if (boxes) own.box = plainRect(node.getBoundingClientRect());
    return own.role === 'generic' && !own.name && !own.children.length ? [] : [own];
  };
  return inOneLook(() => joinTexts(contribution(root, false)));
}

export function amidGeneratedText(element: Element, inner: Child[]): Child[] {
  const gap = standsApart(element) ? ' ' : '';
  return [gap, generatedContent(element, '::before') ?? '', ...inner, generatedContent(element, '::after') ?? '', gap];
}

export function describe(element: Element, usualRole = ''): AriaNode | undefined {
  if (/^i?frame$/.test(tagOf(element))) return { role: 'iframe', name: '', children: [] };
  const role = roleOf(element) || usualRole;
  if (!role || isPresentational(role) || (role === 'generic' && isMereText(element))) return undefined;
  const node: AriaNode = { role, name: normalize(nameOf(element)), children: [] };
  for (const state of STATES) if (canBe(element, state)) Object.assign(node, { [state]: states[state](element) });
  if (matchesCss(element, 'textarea, input:not([type=checkbox], [type=radio], [type=file])'))
    node.children.push((element as HTMLInputElement).value);
  const url = role === 'link' ? element.getAttribute('href') : null;
  if (url !== null) node.url = url.replace(/^(data:[^,]*,).*/s, '$1…');
  const placeholder = role === 'textbox' ? element.getAttribute('placeholder') : null;
  if (placeholder !== null && placeholder !== node.name) node.placeholder = placeholder;
  return node;
}

const isMereText = (element: Element): boolean =>
  !standsApart(element) && element.childNodes.length === 1 && isText(element.firstChild as Node);

export function joinTexts(parts: Child[]): Child[] {
  const joined: Child[] = [];
  for (const part of parts) {
    if (typeof part === 'string' && typeof joined.at(-1) === 'string') joined.push((joined.pop() as string) + part);
    else joined.push(part);
  }
  return joined.map((part) => (typeof part === 'string' ? normalize(part) : part)).filter(Boolean);
}
