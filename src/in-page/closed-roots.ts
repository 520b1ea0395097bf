// Closed shadow roots. A script cannot find one from its host, but the driver can, and then tells the engine of it.
import { tagOf } from './dom';

/** Besides custom elements, only these can have a shadow root. */
const HOSTS = /^(article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

const closedRoots = new WeakMap<Element, ShadowRoot>();

const isCustom = (element: Element): boolean => tagOf(element).includes('-');

/** The open root, or a closed one that the engine has been told of. Input follows it, and locators do not. */
export const knownRootOf = (host: Element): ShadowRoot | undefined => host.shadowRoot ?? closedRoots.get(host);

export function noteRootsAround(node: Node): void {
  for (let root = node.getRootNode(); root instanceof ShadowRoot; root = root.host.getRootNode())
    closedRoots.set(root.host, root);
}

export const mayHideRoot = (element: Element): boolean =>
  !knownRootOf(element) && (isCustom(element) || HOSTS.test(tagOf(element)));

/**
 * `frames` is how many frames the browser reports in this document, of which `window.length` leaves out those in shadow
 * roots. Without BiDi there is no such count, so an element is suspected if it is custom or has no content of its own.
 */
export function mayHideFrame(element: Element, frames: number | undefined): boolean {
  if (!mayHideRoot(element)) return false;
  if (frames !== undefined) return frames > window.length;
  return isCustom(element) || !(element.childElementCount || element.textContent.trim());
}

/** An event's path shows nothing inside a closed shadow root. */
export function seenFromOutside(element: Element): Element {
  const root = element.getRootNode();
  if (!(root instanceof ShadowRoot)) return element;
  const outer = seenFromOutside(root.host);
  return root.mode === 'closed' || outer !== root.host ? outer : element;
}
