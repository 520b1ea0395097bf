// Describes an element and its page, so that they can be recognised after the application has changed.
import { nameOf } from '../aria/name';
import { roleOf } from '../aria/roles';
import { closestAround, matchesCss, queryDeep, styleOf, tagOf } from '../dom';
import { memo } from '../memo';
import { normalize } from '../text';
import { captionOf, FIELDS, isShown, shownHeadings, surroundingsOf } from './surroundings';
import { cut, textIn } from './texts';
import type { ElementDescription, ElementKind, PageDescription } from './types';

const ACTIONS =
  'a[href], button, summary, option, input:is([type=submit], [type=button], [type=reset], [type=image]), [onclick], [role=button], [role=link], [role=menuitem], [role=tab], [role=option]';
export const CONTROLS = `${ACTIONS}, ${FIELDS}, [contenteditable], [role=checkbox], [role=switch], [role=radio], [role=combobox], [role=textbox]`;
const EDITABLE = `${FIELDS}, [contenteditable]`;
const KINDS: [ElementKind, string][] = [
  ['frame', 'iframe, frame'],
  ['password', 'input[type=password]'],
  ['file', 'input[type=file]'],
  ['toggle', 'input:is([type=checkbox], [type=radio]), [role$=checkbox], [role$=radio], [role=switch]'],
  ['choice', 'select, [role=combobox], [role=listbox]'],
  ['action', ACTIONS],
  ['field', `${FIELDS}, [contenteditable]:not([contenteditable=false]), [role=textbox], [role=searchbox]`],
];
const KEPT =
  /^(id|name|type|class|href|src|action|formaction|for|placeholder|title|alt|role|autocomplete|aria-(label|controls)|data-.*)$/;
/** Frameworks copy what a field holds into attributes such as these. */
const MAY_HOLD_INPUT = /value|text|content|initial|default|model|query/;
const NAMED_FROM_OUTSIDE = /^((radio)?group|(alert)?dialog|form|region|search|table|grid|tabpanel|navigation)$/;
const MOST_ATTRIBUTES = 14;
const LONGEST = 100;
const MOST_CONTROLS = 100;

function kindOf(element: Element): ElementKind {
  const own = KINDS.find(([, css]) => matchesCss(element, css))?.[0];
  if (own) return own;
  const looksClickable = styleOf(element).cursor === 'pointer' && tagOf(element) !== 'label';
  return looksClickable || closestAround(element, 'a[href], button') ? 'action' : 'content';
}

function attributesOf(element: Element, kind: ElementKind): Record<string, string> | undefined {
  const takesInput = kind === 'field' || kind === 'password' || kind === 'choice';
  const isKept = (name: string): boolean =>
    name === 'value'
      ? kind === 'toggle' || kind === 'action'
      : KEPT.test(name) && !(takesInput && MAY_HOLD_INPUT.test(name));
  const entries = element
    .getAttributeNames()
    .filter(isKept)
    .map((name) => [name, cut(normalize(element.getAttribute(name) ?? ''), 2 * LONGEST)] as const)
    .filter(([, value]) => value && !/^(data|blob):/.test(value));
  return entries.length ? Object.fromEntries(entries.slice(0, MOST_ATTRIBUTES)) : undefined;
}

function iconOf(element: Element): string | undefined {
  const marks = [...element.querySelectorAll('i, svg, use, img, [class*=icon i]')].slice(0, 3).flatMap((icon) => {
    const file = (icon.getAttribute('href') ?? icon.getAttribute('xlink:href') ?? icon.getAttribute('src')) || '';
    const name = /^(?!data:|blob:)[^?]*?([\w-]+)(?:\.\w+)?(?:\?.*)?$/.exec(file)?.[1];
    return [icon.getAttribute('class'), icon.getAttribute('data-icon'), icon.getAttribute('data-testid'), name];
  });
  return cut(normalize(marks.join(' ')), LONGEST) || undefined;
}

const passwordFields = memo((root: Document) => queryDeep(root, 'input[type=password]') as HTMLInputElement[]);

function nameFor(element: Element, kind: ElementKind, isHidden: boolean, hasText: boolean): string {
  // The name of a row or a cell takes in what the fields inside it hold.
  if (!NAMED_FROM_OUTSIDE.test(roleOf(element)) && element.querySelector(EDITABLE))
    return normalize(element.getAttribute('aria-label') ?? '');
  const control = kind === 'action' && !hasText ? closestAround(element, ACTIONS) : undefined;
  const name = normalize(nameOf(element, isHidden) || (control ? nameOf(control, isHidden) : ''));
  // So does a label that is around two fields.
  return passwordFields(document).reduce(
    (rest, { value }) => (value.length > 3 ? rest.replaceAll(value, '***') : rest),
    name,
  );
}

function boxOf(element: Element): ElementDescription['box'] {
  const { left, top, width, height } = element.getBoundingClientRect();
  if (!(width || height) || !isShown(element)) return undefined;
  return [Math.round(left + scrollX), Math.round(top + scrollY), Math.round(width), Math.round(height)];
}

export const describeElement = memo((element: Element): ElementDescription => {
  const [kind, box, text] = [kindOf(element), boxOf(element), textIn(element, LONGEST)];
  const name = cut(nameFor(element, kind, !box, !!text), LONGEST);
  const isField = kind !== 'action' && kind !== 'content' && kind !== 'frame';
  return {
    kind,
    tag: tagOf(element),
    role: roleOf(element) || undefined,
    name: name || undefined,
    // What a select or an editor shows is its value.
    text: (!isField && text) || undefined,
    attributes: attributesOf(element, kind),
    caption: isField ? captionOf(element) : undefined,
    icon: kind === 'action' ? iconOf(element) : undefined,
    ...surroundingsOf(element),
    box,
  };
});

/** The words on a control, read in the cheapest way. */
export function wordsOn(control: Element): string {
  if (!matchesCss(control, EDITABLE))
    return normalize(control.textContent) || (control.getAttribute('aria-label') ?? '');
  return control.getAttribute(matchesCss(control, '[type=submit], [type=button]') ? 'value' : 'name') ?? '';
}

export const controlsIn = memo((root: Document) => queryDeep(root, CONTROLS).filter((one) => tagOf(one) !== 'option'));

export function describePage(): PageDescription {
  const words = new Set<string>();
  for (const control of controlsIn(document).slice(0, 4 * MOST_CONTROLS))
    if (words.size < MOST_CONTROLS) words.add(cut(wordsOn(control), 30));
  return {
    url: location.href,
    title: cut(normalize(document.title), LONGEST),
    headings: shownHeadings(document)
      .slice(0, 6)
      .map((heading) => textIn(heading, 50)),
    controls: [...words].filter(Boolean),
    asksForPassword: passwordFields(document).some(isShown) || undefined,
  };
}
