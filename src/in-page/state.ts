// What an element is, and whether it is ready.
import { isElementVisible } from 'ivya/utils';
import { canBe, states } from './aria/states';
import { preview, Wait } from './attempt';
import { knownRootOf } from './closed-roots';
import { closestAround, parentOrHost } from './dom';

const FIELDS = 'input, textarea, select';

export const isRichText = (element: Element): element is HTMLElement => !!(element as HTMLElement).isContentEditable;

/** The control that an element stands for: the button around it, or the field of its label. */
export function controlOf(element: Element): Element {
  if (element.matches(FIELDS) || isRichText(element)) return element;
  const control = element.closest('button, [role=button], [role=checkbox], [role=radio]') ?? element;
  if (control.matches('a, button, option, optgroup, [role=link], [role=button], [role=checkbox], [role=radio]'))
    return control;
  return control.closest('label')?.control ?? control;
}

export const isEnabled = (element: Element): boolean => !states.disabled(controlOf(element));

export function isEditable(element: Element): boolean {
  const control = controlOf(element);
  if (!control.matches(FIELDS) && !canBe(control, 'readonly') && !isRichText(control))
    throw mismatch(control, 'an <input>, <textarea>, <select> or [contenteditable]');
  return !states.readonly(control) && isEnabled(control);
}

export function checkedState(element: Element): boolean | 'mixed' {
  const control = controlOf(element);
  if (!control.matches('input[type=checkbox], input[type=radio]') && !canBe(control, 'checked'))
    throw mismatch(control, 'a checkbox or radio button');
  return states.checked(control);
}

export function mismatch(element: Element, wanted: string): Error {
  return new Error(`${preview(element)} is not ${wanted}`);
}

/** The first of the needs that the element does not meet. */
export function unready(element: Element, needs: { enabled?: boolean; editable?: boolean } = {}): Wait | undefined {
  if (!isElementVisible(element)) return new Wait('not visible');
  if (needs.enabled && !isEnabled(element)) return new Wait('not enabled');
  if (needs.enabled && closestAround(controlOf(element), '[inert]')) return new Wait('inert');
  return needs.editable && !isEditable(element) ? new Wait('not editable') : undefined;
}

export function activeElement(): Element | null {
  let active = document.activeElement;
  for (let inner; active && (inner = knownRootOf(active)?.activeElement);) active = inner;
  return active;
}

/** The parent as rendered, through slots and shadow roots. */
export function renderedParent(element: Element): Element | null {
  return element.assignedSlot ?? parentOrHost(element);
}

export function encloses(outer: Element, inner: Element | null): boolean {
  while (inner && inner !== outer) inner = renderedParent(inner);
  return inner === outer;
}
