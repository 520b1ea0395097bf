// What we draw over a page lies in the top layer, inside a closed shadow root. No rule of the page reaches it there, not
// even one that is important or is for `::backdrop` or `[popover]`.
import { readLayout } from './layout';
import type { Rect } from './protocol';

export interface Layer {
  host: HTMLElement;
  root: ShadowRoot;
  /** What is drawn goes in here. */
  surface: HTMLElement;
}

/** The host has no size and clips its content, which hides a `::before` or `::after` that the page gives it. */
const HOST = ['all: initial', 'position: fixed', 'top: 0', 'left: 0', 'width: 0', 'height: 0', 'contain: strict'];
const SURFACE = 'all: initial; direction: ltr; z-index: 2147483647; pointer-events: none; forced-color-adjust: none;';

/** Styles go through the CSSOM and text through nodes, which no Content Security Policy forbids. */
export function create(tag: string, css: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElementNS('http://www.w3.org/1999/xhtml', tag);
  element.style.cssText = css;
  element.append(...children);
  return element;
}

export function createLayer(tag: string, place: string): Layer {
  const host = create(tag, HOST.map((declaration) => `${declaration} !important;`).join(''));
  host.ariaHidden = 'true';
  const root = host.attachShadow({ mode: 'closed' });
  const surface = root.appendChild(create('div', SURFACE + place));
  surface.popover = 'manual';
  return { host, root, surface };
}

/** Puts it above all else, modal dialogs included. */
export function showLayer({ host, surface }: Layer, parent: Element): void {
  parent.append(host);
  // Its boxes are placed in the viewport's pixels, whatever `zoom` the page has.
  surface.style.zoom = String(1 / (host.currentCSSZoom || 1));
  if ('showPopover' in HTMLElement.prototype) surface.showPopover();
  else host.style.cssText = 'display: contents !important';
}

/** Draws boxes, given in the viewport's coordinates, that scroll with the document. Returns their host. */
export function drawOnDocument(tag: string, boxes: Rect[], style: Partial<CSSStyleDeclaration>): HTMLElement {
  const { document: page, viewport } = readLayout();
  const layer = createLayer(tag, 'position: absolute; left: 0; top: 0; width: 0; height: 0');
  for (const box of boxes) {
    const [x, y] = [box.x + viewport.x, box.y + viewport.y];
    // A box that reached beyond the document would enlarge it.
    const [left, top] = [Math.max(x, page.x), Math.max(y, page.y)];
    const width = Math.min(x + box.width, page.x + page.width) - left;
    const height = Math.min(y + box.height, page.y + page.height) - top;
    if (width < 0 || height < 0) continue;
    const place = `position: absolute; left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    Object.assign(layer.surface.appendChild(create('div', place)).style, style);
  }
  showLayer(layer, document.documentElement);
  return layer.host;
}
