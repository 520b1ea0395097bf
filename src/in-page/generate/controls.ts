// Which elements deserve a field, and whether they can be used now.
import { labelsOf } from '../aria/labels';
import { closestAround, isElement, matchesCss, queryDeep, renderedChildren, styleOf, tagOf } from '../dom';
import { memo } from '../memo';
import { isGenerated } from '../picker/generated';
import { CONTROLS, describeElement } from '../sighting/describe';
import { ancestorsOf, FIELDS, isShown } from '../sighting/surroundings';
import { textIn } from '../sighting/texts';
import type { ElementDescription } from '../sighting/types';
import type { Input } from './types';

const WIDGETS = `${CONTROLS}, [role=searchbox], [role=slider], [role=spinbutton], [role=menuitemcheckbox], [role=menuitemradio]`;
const NO_CONTROL = 'option, [role=option], [contenteditable=false], html, body:not([contenteditable]), form, tr, table';
const OPENS =
  'dialog, [popover], [role$=dialog], [role=menu], [role=tabpanel], .modal, .offcanvas, .dropdown-menu, .tab-pane, .collapse';
const SELECT_WIDGETS = '.select2-container, .chosen-container, .selectize-control, .ts-wrapper, .nice-select';
const MESSAGES = '[role=alert], [role=status], output';
export const BUTTONS = 'button, input:is([type=submit], [type=button], [type=image], [type=reset]), [role=button]';

export const childrenOf = (element: Element): Element[] =>
  renderedChildren(element)
    .filter(isElement)
    .filter((child) => !matchesCss(child, 'script, style, template, noscript, link, meta, br'));

/** As they are rendered, so through shadow roots and slots. It stops after `most`. */
export function descendantsOf(element: Element, most = 500): Element[] {
  const found: Element[] = [];
  const visit = (parent: Element): void => {
    for (const child of childrenOf(parent)) {
      if (found.length >= most) return;
      found.push(child);
      if (!matchesCss(child, 'svg, select')) visit(child);
    }
  };
  visit(element);
  return found;
}

export const isInside = (element: Element, outer: Element): boolean =>
  element === outer || ancestorsOf(element).includes(outer);

export function isControl(element: Element): boolean {
  if (!matchesCss(element, WIDGETS) || matchesCss(element, NO_CONTROL)) return false;
  // A wrapper with a handler or a role leaves it to the real control inside.
  return (
    matchesCss(element, `a, button, summary, [contenteditable], ${FIELDS}`) ||
    !queryDeep(element, `a[href], button, ${FIELDS}`).length
  );
}

export const testIdOf = (element: Element, attribute: string): string | undefined =>
  attribute
    .split(',')
    .map((name) => element.getAttribute(name.trim()) ?? '')
    .find(Boolean);

const referredTo = memo((attributes: string): Set<string> => {
  const names = attributes.split(' ');
  const values = queryDeep(document, names.map((name) => `[${name}]`).join()).flatMap((one) =>
    names.flatMap((name) => one.getAttribute(name)?.split(/[\s#]+/) ?? []),
  );
  return new Set(values.filter(Boolean));
});

/** A message or a figure that a test would check: the application has given it a role or a name for that. */
export function isOutput(element: Element, testIdAttribute: string): boolean {
  if (matchesCss(element, '[class*=sr-only], [class*=visually-hidden], [class*=hidden-accessible]')) return false;
  if (matchesCss(element, MESSAGES)) return true;
  if (testIdOf(element, testIdAttribute))
    return (
      !matchesCss(element, 'svg, form, label, iframe, ul, ol') &&
      !descendantsOf(element, 50).some(
        (inner) => isControl(inner) || testIdOf(inner, testIdAttribute) || tagOf(inner) === 'table',
      )
    );
  const id = element.getAttribute('id');
  if (
    !id ||
    isGenerated(id) ||
    !matchesCss(element, 'p, span, div, strong, b, dd, td, pre') ||
    childrenOf(element).length
  )
    return false;
  const isMessage =
    /error|message|result|status|notice|output|feedback|total|count(?!ry)/i.test(id) && !/data|template/i.test(id);
  return (
    isMessage ||
    (isShown(element) && !!element.textContent.trim() && !referredTo('aria-labelledby aria-describedby').has(id))
  );
}

function isClosed(element: Element): boolean {
  const opened = referredTo('aria-controls data-target data-bs-target popovertarget');
  return ancestorsOf(element).some((one) =>
    tagOf(one) === 'details'
      ? !one.hasAttribute('open')
      : !isShown(one) && (matchesCss(one, OPENS) || opened.has(one.getAttribute('id') ?? '')),
  );
}

/** A checkbox that the page draws itself is clicked on its label. */
export function handleOf(control: Element): Element {
  if (!matchesCss(control, 'input:is([type=checkbox], [type=radio])')) return control;
  const { width, right } = control.getBoundingClientRect();
  const { opacity, zIndex, pointerEvents, clip } = styleOf(control);
  const isPutAway = !isShown(control) || width <= 1 || right < 0 || pointerEvents === 'none' || clip.startsWith('rect');
  return ((isPutAway || (opacity === '0' && Number(zIndex) < 0)) && labelsOf(control).find(isShown)) || control;
}

/** Select2 and its like draw a widget beside the `<select>`, which stays the better way to choose. */
function widgetOf(select: Element): Element | undefined {
  if (!matchesCss(select, 'select') || (isShown(select) && select.getBoundingClientRect().width > 2)) return undefined;
  return (
    [select.nextElementSibling, select.previousElementSibling].find((one) => one && matchesCss(one, SELECT_WIDGETS)) ??
    undefined
  );
}

/** `closed` is what a menu, a dialog or a tab will show. Of `hidden`, nothing says that it will ever be shown. */
export function presenceOf(element: Element): 'shown' | 'closed' | 'hidden' {
  // A file input takes its files however it is hidden.
  const seen = matchesCss(element, 'input[type=file]')
    ? (ancestorsOf(element)[0] ?? element)
    : (widgetOf(element) ?? handleOf(element));
  if (!isShown(seen)) return isClosed(seen) ? 'closed' : 'hidden';
  // Forms put a field out of sight as a trap for robots.
  const isTrap =
    matchesCss(seen, 'input, textarea') &&
    (seen.getBoundingClientRect().right + scrollX < 0 ||
      (matchesCss(seen, '[tabindex="-1"]') && !!closestAround(seen, '[aria-hidden=true]')));
  return isTrap ? 'hidden' : 'shown';
}

export const standsInForSelect = (element: Element): boolean =>
  [element, ...ancestorsOf(element).slice(0, 5)].some((one) =>
    [one.previousElementSibling, one.nextElementSibling].some((beside) => !!beside && widgetOf(beside) === one),
  );

export function inputOf(element: Element): Input | undefined {
  if (matchesCss(element, `${BUTTONS}, [readonly]`)) return undefined;
  if (matchesCss(element, 'input[type=checkbox], [role=checkbox], [role=switch]')) return 'checkbox';
  if (matchesCss(element, 'input[type=radio], [role=radio]')) return 'radio';
  if (matchesCss(element, 'select')) return element.hasAttribute('multiple') ? 'multiple' : 'select';
  if (matchesCss(element, 'input[type=file]')) return 'file';
  return matchesCss(element, 'input, textarea, [contenteditable]') ? 'text' : undefined;
}

/** Without what it says at the moment, so that it is not named after that. */
export function withoutText(element: Element): ElementDescription {
  const { name, text, ...rest } = describeElement(element);
  const isLabelled = !!name && name !== text && !element.textContent.includes(name);
  return isLabelled ? { name, ...rest } : rest;
}

/** With a name that is fit to call its field by. */
export function describeControl(element: Element): ElementDescription {
  const own = describeElement(element);
  const { kind, name = '' } = own;
  // A label that is not tied to its field still stands right before it.
  const before = element.previousElementSibling;
  const label =
    inputOf(element) &&
    before &&
    matchesCss(before, 'label:not([for], :has(input, select, textarea))') &&
    textIn(before, 50);
  const description = label ? { ...own, caption: label } : own;
  if (inputOf(element) === 'checkbox' && closestAround(element, 'thead, [role=columnheader]'))
    return { ...description, name: 'Select all' };
  // The name of a custom select takes in the option that it shows, and a file input without a label has the browser's.
  if (kind === 'choice') return { ...description, name: name.replace(textIn(element, 100), '').trim() || undefined };
  return kind === 'file' && name === 'Choose File' ? { ...description, name: undefined } : description;
}
