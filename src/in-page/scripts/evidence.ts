// What the failure hook asks of a page.
import { drawOnDocument } from '../layer';
import { readLayout } from '../layout';
import type { Layout } from '../protocol';

export interface PageInfo {
  url: string;
  passwords: string[];
  layout: Layout;
}

export function readPageInfo(): PageInfo {
  return {
    url: location.href,
    passwords: [...document.querySelectorAll<HTMLInputElement>('input[type=password]')].map(({ value }) => value),
    layout: readLayout(),
  };
}

/** The document as it is now, with what its fields hold and its open shadow roots, and with nothing that can run. */
export function readHtml(): string {
  // A document without a window loads nothing and constructs no custom element.
  const inert = document.implementation.createHTMLDocument('');
  // A form's fields hide its own properties of the same name, such as a field named "attributes".
  const own = <Name extends keyof Element>(element: Node, name: Name): Element[Name] =>
    Reflect.get(Element.prototype, name, element);
  const copy = (node: Node): Node => {
    if (own(node, 'nodeType') !== Node.ELEMENT_NODE) return inert.importNode(node);
    const element = node as HTMLInputElement;
    const is = (selector: string): boolean => Element.prototype.matches.call(element, selector);
    if (is('script, meta[http-equiv=refresh i]')) return inert.createComment(` ${element.localName} removed `);
    const twin = inert.importNode(element);
    for (const { name, value } of own(element, 'attributes')) {
      if (/^on|^srcdoc$/.test(name) || /^\s*javascript:/i.test(value)) twin.removeAttribute(name);
    }
    if (is('input[type=password]')) twin.setAttribute('value', element.value && '***');
    else if (is('input[type=checkbox], input[type=radio]')) twin.toggleAttribute('checked', element.checked);
    else if (is('input')) twin.setAttribute('value', element.value);
    else if (is('option')) twin.toggleAttribute('selected', is(':checked'));
    const shadow = own(element, 'shadowRoot');
    if (shadow && !twin.shadowRoot) {
      const template = twin.appendChild(inert.createElement('template'));
      template.setAttribute('shadowrootmode', 'open');
      for (const child of shadow.childNodes) template.content.append(copy(child));
    }
    if (is('textarea')) twin.append(element.value);
    else for (const child of own(element, 'childNodes')) Node.prototype.appendChild.call(twin, copy(child));
    return twin;
  };
  return document.documentElement ? (copy(document.documentElement) as Element).outerHTML : '';
}

/** Frames each element from the top layer, where nothing can cover or clip the frame. Without elements, removes them. */
export function outline(...elements: Element[]): void {
  const tag = 'drivewright-outline';
  for (const old of document.querySelectorAll(tag)) old.remove();
  const [left, top] = [scrollX, scrollY];
  // This brings it out of a scrolling panel or frame. The top window goes back, since the picture shows all of it.
  elements[0]?.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  if (window === parent) scrollTo({ left, top, behavior: 'instant' });
  const boxes = elements
    .map((element) => element.getBoundingClientRect())
    .filter(({ width, height }) => width || height);
  const style = { outline: '3px solid #ff0040', outlineOffset: '2px', background: '#ff00401a' };
  if (boxes.length) drawOnDocument(tag, boxes, style);
}
