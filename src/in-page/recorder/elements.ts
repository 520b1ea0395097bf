// Which element an event means, and what sort of element that is.
import { isElementVisible } from 'ivya/utils';
import { mayHideRoot } from '../closed-roots';
import { matchesCss, styleOf } from '../dom';
import { editingHost } from '../editing';
import { CONTROLS } from '../sighting/describe';
import { encloses, isRichText, renderedParent } from '../state';

const NOT_TEXT = ['button', 'submit', 'reset', 'image', 'checkbox', 'radio', 'file', 'hidden'];
const CLICKABLE = `${CONTROLS.replace('[contenteditable], ', '')}, label, [role^=menuitem], [role=treeitem]`;

export const isInput = (element: Element | null | undefined, ...types: string[]): element is HTMLInputElement =>
  element instanceof HTMLInputElement && types.includes(element.type);

export const isToggle = (element: Element | null | undefined): element is HTMLInputElement =>
  isInput(element, 'checkbox', 'radio');

export const takesText = (element: Element): boolean =>
  element instanceof HTMLInputElement
    ? !NOT_TEXT.includes(element.type)
    : element instanceof HTMLTextAreaElement || isRichText(element);

export function textHeldBy(element: Element): string {
  if (!isRichText(element)) return (element as HTMLInputElement).value;
  // An empty editor holds one line break.
  return element.innerText
    .replace(/\n$/, '')
    .replace(/[\u200b\ufeff]/g, '')
    .replaceAll('\u00a0', ' ');
}

/** Keys that arrive at it may be going to a field in a closed shadow root. */
export const mayHideField = (element: Element): boolean =>
  element !== document.body && mayHideRoot(element) && !element.hasAttribute('tabindex') && !isRichText(element);

export function targetOf(event: Event): Element | undefined {
  const element = event.composedPath().find((node) => (node as Node).nodeType === Node.ELEMENT_NODE) as Element;
  return element && isRichText(element) ? editingHost(element) : element;
}

/** A press on the icon or the words in a control means the control. */
export function controlAround(element: Element): Element {
  for (let step: Element | null = element; step && step !== document.body; step = renderedParent(step)) {
    if (!matchesCss(step, CLICKABLE)) continue;
    // A tree item or a row with `onclick` holds parts that do different things.
    if (step === element || !step.querySelector(CLICKABLE) || matchesCss(step, 'a, button, label, select')) return step;
    break;
  }
  let outer: Element = element.closest('svg') ?? element;
  for (let above; (above = renderedParent(outer)) && matchesCss(outer, 'svg, i, b, em, strong, mark, u'); outer = above)
    if (styleOf(above).cursor !== styleOf(outer).cursor || above.childElementCount > 1) break;
  return outer;
}

export function elementAt(x: number, y: number): Element | null {
  let found = document.elementFromPoint(x, y);
  for (let inner; (inner = found?.shadowRoot?.elementFromPoint(x, y)) && inner !== found;) found = inner;
  return found;
}

/** Whether a click in the middle of the element reaches it, and no other control inside it. */
export function takesClickInMiddle(element: Element): boolean {
  const box = [...element.getClientRects()].find(({ width, height }) => width > 1 && height > 1);
  if (!box || !isElementVisible(element)) return false;
  const [left, right] = [Math.max(box.left, 0), Math.min(box.right, innerWidth)];
  const [upper, lower] = [Math.max(box.top, 0), Math.min(box.bottom, innerHeight)];
  const hit = elementAt((left + right) / 2, (upper + lower) / 2);
  if (!hit || !encloses(element, hit)) return false;
  const isControl = matchesCss(element, CLICKABLE) || isRichText(element);
  return hit === element || (isControl ? controlAround(hit) === element || isRichText(hit) : false);
}

/** A page often hides a checkbox and draws its own in the label. */
export function handleOf(toggle: HTMLInputElement): Element {
  if (takesClickInMiddle(toggle)) return toggle;
  return [...(toggle.labels ?? [])].find(isElementVisible) ?? toggle;
}
