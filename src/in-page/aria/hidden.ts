// What the accessibility tree leaves out.
import { isElement, isText, matchesCss, parentOrHost, styleOf, tagOf } from '../dom';
import { memo } from '../memo';

export const isMetadata = (element: Element): boolean => /^(script|style|noscript|template)$/.test(tagOf(element));

export const isHidden = memo((element: Element): boolean => {
  if (isMetadata(element)) return true;
  const tag = tagOf(element);
  const { display, visibility } = styleOf(element);
  if (display === 'contents' && tag !== 'slot') {
    const shows = (child: Node): boolean => (isElement(child) ? !isHidden(child) : isText(child) && takesRoom(child));
    return ![...element.childNodes].some(shows);
  }
  // A slot and a select's option have no box of their own, but they are still in the tree.
  const boxless = tag === 'slot' || (tag === 'option' && !!element.closest('select'));
  if (!boxless && (visibility !== 'visible' || Element.prototype.checkVisibility?.call(element) === false)) return true;
  return isCutOff(element);
});

const isCutOff = memo((element: Element): boolean => {
  if (matchesCss(element, '[aria-hidden=true i]') || styleOf(element).display === 'none' || lacksSlot(element))
    return true;
  const parent = parentOrHost(element);
  return !!parent && isCutOff(parent);
});

const lacksSlot = (node: Element | Text): boolean => !!node.parentElement?.shadowRoot && !node.assignedSlot;

function takesRoom(text: Text): boolean {
  const range = document.createRange();
  range.selectNode(text);
  const { width, height } = range.getBoundingClientRect();
  return width > 0 && height > 0;
}

/** Text that is not shown although its parent is. */
export function isHiddenText(text: Text): boolean {
  const parent = text.parentElement;
  if (!parent) return false;
  const tag = tagOf(parent);
  if (tag === 'details') return !parent.hasAttribute('open');
  return tag === 'option' ? !!parent.getAttribute('label')?.trim() : lacksSlot(text);
}
