import { referencedBy, tagOf } from '../dom';
import { memo } from '../memo';

/** A control's own `labels` searches the whole tree, and so would make a search through all controls quadratic. */
const labelsByControl = memo((root: Node) => {
  const labels = new Map<Element | null, Element[]>();
  const inside = [...(root as Document).querySelectorAll('label')];
  for (const label of root instanceof HTMLLabelElement ? [root, ...inside] : inside) {
    if (!labels.get(label.control)?.push(label)) labels.set(label.control, [label]);
  }
  return labels;
});

export function labelledBy(element: Element): Element[] {
  // A script may have set the elements themselves, in which case the attribute is empty.
  if (!element.hasAttribute('aria-labelledby')) return [];
  return [...(element.ariaLabelledByElements ?? referencedBy(element, 'aria-labelledby'))];
}

/** A custom element can have labels too, if it is associated with forms. */
export function labelsOf(element: Element): Element[] {
  if (!/^(button|input|meter|output|progress|select|textarea)$|-/.test(tagOf(element))) return [];
  const root = element.getRootNode();
  // A shadow root can pass its host's labels on to an element inside it.
  if (root instanceof ShadowRoot && Reflect.get(root, 'referenceTarget'))
    return [...((element as HTMLInputElement).labels ?? [])];
  return labelsByControl(root).get(element) ?? [];
}
