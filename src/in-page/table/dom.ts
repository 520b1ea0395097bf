// Walks the page as it is drawn, through open shadow roots and slots, and reads its text.

export const tidy = (text: string): string =>
  text
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isRemoved = (element: Element): boolean => getComputedStyle(element).display === 'none';
export const children = (element: Element): Element[] => nodes(element).filter(isElement);

function nodes(element: Element): Node[] {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  if (assigned.length) return assigned;
  const found: Node[] = [];
  for (let node = (element.shadowRoot ?? element).firstChild; node; node = node.nextSibling) found.push(node);
  return found;
}

export function parent(element: Element): Element | null {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

/** The element and its ancestors, nearest first. */
export function lineage(element: Element): Element[] {
  const found = [];
  for (let at: Element | null = element; at; at = parent(at)) found.push(at);
  return found;
}

/** The outermost descendants that pass `test`, leaving out what `skip` rejects with all it holds. */
export function outermost(root: Element, test: (element: Element) => boolean, skip = isRemoved): Element[] {
  return children(root).flatMap((child) => (skip(child) ? [] : test(child) ? [child] : outermost(child, test, skip)));
}

export function isVisible(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && getComputedStyle(element).visibility === 'visible';
}

function valueOf(element: Element): string | undefined {
  if (element.localName === 'select') {
    return [...(element as HTMLSelectElement).selectedOptions].map((option) => option.label).join(', ');
  }
  if (element.localName !== 'input' && element.localName !== 'textarea') return undefined;
  const { type, value } = element as HTMLInputElement;
  return ['checkbox', 'radio', 'password'].includes(type) ? '' : value;
}

// Unlike innerText, this keeps the case as written whatever text-transform says, and includes what fields hold.
export function textIn(element: Element, omit?: (element: Element) => boolean): string {
  const isPainted = getComputedStyle(element).visibility === 'visible';
  let text = '';
  for (const node of nodes(element)) {
    if (node.nodeType === 3 && isPainted) text += node.nodeValue;
    if (!isElement(node)) continue;
    const { display } = getComputedStyle(node);
    if (display === 'none' || node.localName === 'svg' || omit?.(node)) continue;
    const value = valueOf(node);
    const flows = value === undefined && node.localName !== 'br' && /^(inline|contents)/.test(display);
    text += flows ? textIn(node, omit) : ` ${value ?? textIn(node, omit)} `;
  }
  return text;
}

export function cellText(cell: Element): string {
  const text = tidy(textIn(cell));
  if (text || !cell.firstElementChild) return text;
  const [mark] = outermost(cell, (element) =>
    element.matches('[type=checkbox], [type=radio], [aria-checked], img[alt], [role=img][aria-label]'),
  );
  if (!mark || (getComputedStyle(mark).visibility !== 'visible' && mark.localName !== 'input')) return '';
  if (mark.localName === 'input') return String((mark as HTMLInputElement).checked);
  return tidy(mark.getAttribute('aria-checked') ?? mark.getAttribute('alt') ?? mark.getAttribute('aria-label') ?? '');
}

// An observer reports after the next frame even under fake timers. The timer is for a hidden tab, which has no frames.
export const nextFrame = (element: Element): Promise<void> =>
  new Promise((resolve) => {
    new IntersectionObserver((_entries, observer) => resolve(observer.disconnect())).observe(element);
    setTimeout(resolve, 500);
  });
