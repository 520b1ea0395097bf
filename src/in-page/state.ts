// What an element is, and whether it is ready.
import { getAriaChecked, getAriaCheckedRoles, getAriaDisabled, getAriaRole, isElementVisible } from 'ivya/utils';
import { preview, Wait } from './attempt';

const FIELDS = 'input, textarea, select';
const READONLY_ROLES =
  'checkbox combobox grid gridcell listbox radiogroup slider spinbutton textbox columnheader rowheader searchbox switch treegrid';

export const isRichText = (element: Element): element is HTMLElement => !!(element as HTMLElement).isContentEditable;

/** The control that an element stands for: the button around it, or the field of its label. */
export function controlOf(element: Element): Element {
  if (element.matches(FIELDS) || isRichText(element)) return element;
  const control = element.closest('button, [role=button], [role=checkbox], [role=radio]') ?? element;
  if (control.matches('a, button, [role=link], [role=button], [role=checkbox], [role=radio]')) return control;
  return control.closest('label')?.control ?? control;
}

export function isEnabled(element: Element): boolean {
  const control = controlOf(element);
  return !getAriaDisabled(control) && !control.matches('option:disabled');
}

export function isEditable(element: Element): boolean {
  const control = controlOf(element);
  let readOnly = false;
  if (control.matches(FIELDS)) readOnly = control.hasAttribute('readonly');
  else if (READONLY_ROLES.split(' ').includes(getAriaRole(control) ?? '')) readOnly = control.ariaReadOnly === 'true';
  else if (!isRichText(control)) throw mismatch(control, 'an <input>, <textarea>, <select> or [contenteditable]');
  return !readOnly && isEnabled(control);
}

export function checkedState(element: Element): boolean | 'mixed' {
  const control = controlOf(element);
  const checkable =
    control.matches('input[type=checkbox], input[type=radio]') ||
    getAriaCheckedRoles().includes(getAriaRole(control) ?? '');
  if (!checkable) throw mismatch(control, 'a checkbox or radio button');
  return getAriaChecked(control);
}

export function mismatch(element: Element, wanted: string): Error {
  return new Error(`${preview(element)} is not ${wanted}`);
}

/** The first of the needs that the element does not meet. */
export function unready(element: Element, needs: { enabled?: boolean; editable?: boolean } = {}): Wait | undefined {
  if (!isElementVisible(element)) return new Wait('not visible');
  if (needs.enabled && !isEnabled(element)) return new Wait('not enabled');
  return needs.editable && !isEditable(element) ? new Wait('not editable') : undefined;
}

export function activeElement(): Element | null {
  let active = document.activeElement;
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return active;
}

/** The parent as rendered, through slots and shadow roots. */
export function renderedParent(element: Element): Element | null {
  return element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

export function encloses(outer: Element, inner: Element | null): boolean {
  while (inner && inner !== outer) inner = renderedParent(inner);
  return inner === outer;
}
