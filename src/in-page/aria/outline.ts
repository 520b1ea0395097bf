// The ARIA snapshot of `mode: 'ai'`: what is visible or in the accessibility tree, with refs, and without repeated
// text.
import { isElementVisible } from 'ivya/utils';
import { isElement, isText, matchesCss, referencedBy, renderedChildren, styleOf } from '../dom';
import { plainRect } from '../geometry';
import { inOneLook } from '../memo';
import type { AriaNode } from '../protocol';
import { isHidden, isHiddenText } from './hidden';
import { nameSourcesOf } from './name';
import { forgetRefs, refFor } from './refs';
import { wordSet } from './roles';
import { amidGeneratedText, describe, joinTexts, type Child } from './tree';

/** These are told apart by their names, even where their content says the same. */
const KEEPS_ITS_NAME = wordSet(`alertdialog application banner columnheader complementary contentinfo dialog document
  figure form grid group listbox main menu menubar navigation radiogroup region rowheader search table tablist tabpanel
  toolbar tree treegrid`);

interface Around {
  parent?: AriaNode;
  isShown: boolean;
  /** An ancestor already has `cursor: pointer`. */
  isInTarget: boolean;
}

const isWrapper = (node: AriaNode): boolean => node.role === 'generic' && !node.name;
const hasOnlyText = ({ children }: AriaNode): boolean => children.every((child) => typeof child === 'string');

/** The text of a generic node that holds one text and nothing else. */
function mereText(node?: Child): string | undefined {
  if (typeof node !== 'object' || node.role !== 'generic' || node.active || node.ariaHidden) return undefined;
  const [text, more] = [...(node.name ? [node.name] : []), ...node.children];
  return typeof text === 'string' && more === undefined ? text : undefined;
}

/** A link's address in the fewest characters that still lead there. */
function shortUrl(href: string): string {
  const url = href.startsWith('data:') ? null : URL.parse(href, document.baseURI);
  if (!url) return href;
  const forms = [url.href.slice(document.baseURI.length), url.pathname + url.search + url.hash];
  return forms.find((form) => URL.parse(form, document.baseURI)?.href === url.href) ?? url.href;
}

class Outline {
  private readonly visited = new Set<Node>();
  private readonly nodes = new Map<Element, AriaNode>();
  /** The nodes that have been left out for repeating their parent's name. */
  private readonly dropped = new Set<AriaNode>();

  constructor(
    private readonly prefix: string,
    private readonly boxes: boolean,
  ) {}

  /** What a node adds to the nearest node above it. */
  add(node: Node, around: Around): Child[] {
    if (this.visited.has(node)) return [];
    this.visited.add(node);
    if (isText(node))
      return around.isShown && around.parent?.role !== 'textbox' && !isHiddenText(node) ? [node.data] : [];
    if (!isElement(node)) return [];
    const isShown = !isHidden(node) || isElementVisible(node);
    const own = isShown ? this.begin(node, around) : undefined;
    const inside = { parent: own ?? around.parent, isShown, isInTarget: around.isInTarget || !!own?.cursor };
    const inner = [...renderedChildren(node), ...referencedBy(node, 'aria-owns')].flatMap((child) =>
      this.add(child, inside),
    );
    const content = isShown ? amidGeneratedText(node, inner) : inner;
    return own ? this.finish(node, own, content, around.parent) : content;
  }

  private begin(element: Element, { isInTarget }: Around): AriaNode | undefined {
    const node = describe(element, 'generic');
    if (!node) return undefined;
    const { pointerEvents, cursor } = styleOf(element);
    if (isElementVisible(element) && (pointerEvents !== 'none' || node.role === 'iframe'))
      node.ref = refFor(element, `${node.role} ${node.name}`, this.prefix);
    if (node.ref && cursor === 'pointer' && !isInTarget) node.cursor = 'pointer';
    if (document.activeElement === element && document.hasFocus()) node.active = true;
    if (matchesCss(element, '[aria-hidden=true i]')) node.ariaHidden = true;
    if (node.url !== undefined) node.url = shortUrl(node.url);
    if (this.boxes) node.box = plainRect(element.getBoundingClientRect());
    this.nodes.set(element, node);
    return node;
  }

  private finish(element: Element, node: AriaNode, content: Child[], parent?: AriaNode): Child[] {
    node.children = joinTexts([...node.children, ...content]);
    const [first, second] = node.children;
    if (first === node.name && second === undefined) node.children = [];
    if (node.role === 'img' && !node.name && !node.children.length && !node.cursor) return [];
    if (this.isNamedByItsParts(element, node)) node.name = '';
    const text = node.role === 'generic' && second === undefined && !node.ariaHidden && mereText(first);
    if (text && isWrapper(first as AriaNode)) node.children = [text];
    if (parent?.name && mereText(node) === parent.name) return (this.dropped.add(node), []);
    if (!isWrapper(node) || second !== undefined) return [node];
    if (first === undefined) return node.cursor ? [node] : [];
    const [only] = node.children;
    return typeof only === 'object' && only.ref ? [only] : [node];
  }

  /** Whether each part of the name has a node of its own in the outline, so that the name would only repeat them. */
  private isNamedByItsParts(element: Element, node: AriaNode): boolean {
    if (!node.ref || !node.name || KEEPS_ITS_NAME.has(node.role)) return false;
    const parts = nameSourcesOf(element)
      .flatMap((source) => this.nodes.get(source) ?? [])
      .filter(({ ref }) => ref);
    const isLoose = (part: AriaNode): boolean =>
      this.dropped.has(part) || (part.role === 'generic' && hasOnlyText(part));
    return parts.length > 0 && !parts.some(isLoose);
  }
}

export function outline(root: Element, prefix: string, boxes: boolean): Child[] {
  forgetRefs();
  return inOneLook(() => joinTexts(new Outline(prefix, boxes).add(root, { isShown: true, isInTarget: false })));
}
