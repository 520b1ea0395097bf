// An element's ARIA states, from its native state or its attributes.
import { closestAround, matchesCss, tagOf } from '../dom';
import { roleOf, wordSet } from './roles';

const HEADERS = 'columnheader rowheader gridcell';
const INPUTS = `checkbox combobox listbox radiogroup searchbox spinbutton switch textbox ${HEADERS}`;
const MENU_ITEMS = 'menuitemcheckbox menuitemradio';

/** The roles that can have each state. */
export const ROLES_WITH = {
  checked: wordSet(`checkbox option radio switch treeitem ${MENU_ITEMS}`),
  disabled:
    wordSet(`application button grid group link menu menubar menuitem option radio row scrollbar separator slider
    tab tablist toolbar tree treegrid treeitem ${INPUTS} ${MENU_ITEMS}`),
  expanded: wordSet(
    `application button checkbox combobox link listbox menuitem row switch tab treeitem ${HEADERS} ${MENU_ITEMS}`,
  ),
  invalid: wordSet(`application slider tree ${INPUTS}`),
  level: wordSet('heading listitem row treeitem'),
  pressed: wordSet('button'),
  readonly: wordSet(`grid slider treegrid ${INPUTS}`),
  required: wordSet(`tree treegrid ${INPUTS}`),
  selected: wordSet(`option row tab treeitem ${HEADERS}`),
};

export type State = keyof typeof ROLES_WITH;

export const canBe = (element: Element, state: State): boolean => ROLES_WITH[state].has(roleOf(element));

function declared(element: Element, state: State): string | undefined {
  return canBe(element, state) ? element.getAttribute(`aria-${state}`)?.toLowerCase() : undefined;
}

const tristate = (value?: string): boolean | 'mixed' => (value === 'mixed' ? value : value === 'true');
const isField = (element: Element): boolean => matchesCss(element, 'input, textarea, select');

/** Whether the element is checked, regardless of `indeterminate`. */
function isTicked(element: Element): boolean {
  return matchesCss(element, 'input[type=checkbox], input[type=radio]')
    ? (element as HTMLInputElement).checked
    : declared(element, 'checked') === 'true';
}

/** `aria-invalid` on any role. */
export function invalidity(element: Element): boolean | 'grammar' | 'spelling' {
  const value = element.getAttribute('aria-invalid')?.toLowerCase() ?? '';
  return value === 'grammar' || value === 'spelling' ? value : !!value.trim() && value !== 'false';
}

function disabled(element: Element): boolean {
  const native = matchesCss(element, 'option, optgroup')
    ? element.closest(':is(option, optgroup, fieldset)[disabled]')
    : matchesCss(element, ':is(button, input, select, textarea):disabled');
  if (native) return true;
  const nearest =
    canBe(element, 'disabled') && closestAround(element, '[aria-disabled=true i], [aria-disabled=false i]');
  return !!nearest && matchesCss(nearest, '[aria-disabled=true i]');
}

function level(element: Element): number {
  const value = Number(/^h([1-6])$/.exec(tagOf(element))?.[1] ?? declared(element, 'level'));
  return Number.isInteger(value) && value > 0 ? value : 0;
}

/** Undefined for what cannot be expanded at all. */
function expanded(element: Element): boolean | undefined {
  if (tagOf(element) === 'details') return element.hasAttribute('open');
  const value = declared(element, 'expanded');
  return value === undefined ? value : value === 'true';
}

export const states = {
  checked: (element: Element): boolean | 'mixed' => {
    if (tagOf(element) === 'input' && (element as HTMLInputElement).indeterminate) return 'mixed';
    const isNative = matchesCss(element, 'input[type=checkbox], input[type=radio]');
    return isNative ? isTicked(element) : tristate(declared(element, 'checked'));
  },
  disabled,
  expanded,
  invalid: invalidity,
  level,
  pressed: (element: Element) => tristate(declared(element, 'pressed')),
  readonly: (element: Element) =>
    isField(element) ? element.hasAttribute('readonly') : declared(element, 'readonly') === 'true',
  required: (element: Element) =>
    (isField(element) && element.hasAttribute('required')) || declared(element, 'required') === 'true',
  selected: (element: Element) =>
    tagOf(element) === 'option' ? (element as HTMLOptionElement).selected : declared(element, 'selected') === 'true',
};
