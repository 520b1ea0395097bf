import { referencedBy, tagOf } from '../dom';
import { memo } from '../memo';

const labelsIn = memo((root: Node) => [...(root as Document).querySelectorAll('label')]);

export function labelledBy(element: Element): Element[] {
  // A script may have set the elements themselves, in which case the attribute is empty.
  if (!element.hasAttribute('aria-labelledby')) return [];
  return [...(element.ariaLabelledByElements ?? referencedBy(element, 'aria-labelledby'))];
}

export function labelsOf(element: Element): Element[] {
  const tag = tagOf(element);
  if (/^(button|input|meter|output|progress|select|textarea)$/.test(tag))
    return [...((element as HTMLInputElement).labels ?? [])];
  // A form-associated custom element has no `labels` property, so search for labels that point at it.
  return tag.includes('-') ? labelsIn(element.getRootNode()).filter((label) => label.control === element) : [];
}
