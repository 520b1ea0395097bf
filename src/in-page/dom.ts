// Walking the document, through its open shadow roots.
import { memo } from './memo';

export type Scope = Element | Document | ShadowRoot;

/** A form's field may be named "localName", and then hides the property. */
export function tagOf(element: Element): string {
  const { localName } = element;
  return typeof localName === 'string' ? localName : 'form';
}

/** A form's field may be named "matches", and then hides the method. */
export const matchesCss = (element: Element, css: string): boolean => Element.prototype.matches.call(element, css);

export const styleOf = memo((element: Element) => getComputedStyle(element));

export function parentOrHost(element: Element): Element | null {
  return element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

/** Like `closest`, but it goes on outside a shadow root. */
export function closestAround(element: Element, css: string): Element | null {
  const { host } = element.getRootNode() as ShadowRoot;
  return element.closest(css) ?? (host instanceof Element ? closestAround(host, css) : null);
}

export const shadowRootsIn = memo((scope: Scope): ShadowRoot[] => {
  const roots: ShadowRoot[] = [];
  for (const element of [scope as Element, ...scope.querySelectorAll('*')]) {
    const { shadowRoot } = element;
    if (shadowRoot) roots.push(shadowRoot, ...shadowRootsIn(shadowRoot));
  }
  return roots;
});

export const hasShadowRoots = (scope: Scope): boolean => shadowRootsIn(scope).length > 0;

/** The matches in `scope`, and after them those in its shadow roots, which is Playwright's order. */
export function queryDeep(scope: Scope, css: string): Element[] {
  return [scope, ...shadowRootsIn(scope)].flatMap((root) => [...root.querySelectorAll(css)]);
}

/** The elements whose ids an attribute lists. */
export function referencedBy(element: Element, attribute: string): Element[] {
  const ids = element.getAttribute(attribute)?.match(/[^ \t\n\f\r]+/g);
  if (!ids || !element.isConnected) return [];
  const root = element.getRootNode() as Document;
  return [...new Set(ids)].flatMap((id) => root.getElementById(id) ?? []);
}

/** The child nodes as they are rendered: a slot has what is assigned to it, and a host has its shadow root's. */
export function renderedChildren(element: Element): Node[] {
  const assigned = tagOf(element) === 'slot' ? (element as HTMLSlotElement).assignedNodes?.() : undefined;
  if (assigned?.length) return assigned;
  const children: Node[] = [];
  const { shadowRoot } = element;
  for (let child = element.firstChild; child; child = child.nextSibling)
    if (!shadowRoot || !(child as Element).assignedSlot) children.push(child);
  return shadowRoot ? [...children, ...shadowRoot.childNodes] : children;
}

export const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE;
export const isText = (node: Node): node is Text => node.nodeType === Node.TEXT_NODE;
