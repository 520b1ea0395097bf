// Accessible names and descriptions, by the W3C's accname algorithm as Playwright reads it.
import { isElement, isText, matchesCss, referencedBy, renderedChildren, styleOf, tagOf } from '../dom';
import { inOneLook } from '../memo';
import { generatedContent } from './generated-content';
import { isHidden, isHiddenText, isMetadata } from './hidden';
import { labelledBy, labelsOf } from './labels';
import { isPresentational, roleOf, wordSet } from './roles';
import { invalidity } from './states';

const INLINE_ROLES =
  'caption code definition deletion emphasis insertion mark paragraph strong subscript superscript term time';
const NAMELESS = wordSet(`generic presentation ${INLINE_ROLES}`);
const NAMED_BY_CONTENT = wordSet(`button cell checkbox columnheader gridcell heading link menuitem menuitemcheckbox
  menuitemradio option radio row rowheader switch tab tooltip treeitem`);
/** The content of these roles counts towards an ancestor's name, as does that of an element without a role. */
const TRANSPARENT = wordSet(`contentinfo list listitem none presentation region rowgroup table ${INLINE_ROLES}`);
const RANGES = wordSet('meter progressbar scrollbar slider spinbutton');
const CAPTIONS = new Map(Object.entries({ fieldset: 'legend', figure: 'figcaption', table: 'caption' }));

interface Walk {
  /** Each element adds its text only once, which also ends cycles of references. */
  visited: Set<Element>;
  /** Hidden elements count everywhere. */
  includeHidden?: boolean;
  /** Hidden elements count in this subtree, because a reference led to its hidden root. */
  inHidden?: boolean;
  /** How the walk got to the element. */
  via: 'start' | 'content' | 'labelledby' | 'label' | 'description';
}

export function nameOf(element: Element, includeHidden = false): string {
  return inOneLook(() =>
    NAMELESS.has(roleOf(element))
      ? ''
      : flatten(textAlternative(element, { visited: new Set(), includeHidden, via: 'start' })),
  );
}

/** The elements inside this one whose words are in its name. */
export function nameSourcesOf(element: Element): Element[] {
  const visited = new Set<Element>();
  textAlternative(element, { visited, via: 'start' });
  const hasText = (source: Element): boolean =>
    !!textAlternative(source, { visited: new Set(), via: 'content' }).trim();
  return [...visited].filter((source) => source !== element && element.contains(source) && hasText(source));
}

export function descriptionOf(element: Element, includeHidden = false): string {
  if (element.hasAttribute('aria-describedby')) return described(element, 'aria-describedby', includeHidden);
  return flatten(element.getAttribute('aria-description') ?? element.getAttribute('title') ?? '');
}

export function errorMessageOf(element: Element): string {
  const isInvalid = invalidity(element) || (element as HTMLInputElement).validity?.valid === false;
  return isInvalid ? described(element, 'aria-errormessage') : '';
}

function described(element: Element, attribute: string, includeHidden?: boolean): string {
  const textOf = (part: Element): string => follow(part, { visited: new Set(), includeHidden, via: 'description' });
  return inOneLook(() => flatten(referencedBy(element, attribute).map(textOf).join(' ')));
}

/** Collapses white space, but keeps a no-break space. */
const flatten = (text: string): string =>
  text
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/[^\S\u00a0]+/g, ' ')
    .trim();

const filled = (text: string | null): string | undefined => (text?.trim() ? text : undefined);
const follow = (target: Element, walk: Walk): string =>
  textAlternative(target, { ...walk, inHidden: isHidden(target) });
const seesHidden = (walk: Walk): boolean => !!(walk.includeHidden || walk.inHidden);
const inward = (walk: Walk): Walk => (walk.via === 'start' ? { ...walk, via: 'content' } : walk);

function textAlternative(element: Element, walk: Walk): string {
  if (walk.visited.has(element) || isMetadata(element) || (!seesHidden(walk) && isHidden(element))) return '';
  const references = labelledBy(element);
  if (walk.via !== 'labelledby') {
    const text = references.map((reference) => follow(reference, { ...walk, via: 'labelledby' })).join(' ');
    if (text) return text;
  }
  walk.visited.add(element);
  const role = roleOf(element);
  const isEmbedded = /^(content|label)/.test(walk.via) && !references.includes(element);
  const own =
    (isEmbedded ? valueOf(element, role, walk) : undefined) ??
    filled(element.getAttribute('aria-label')) ??
    (isPresentational(role) ? undefined : nativeName(element, walk, references.length > 0));
  if (own !== undefined) return own;

  const content = readsContent(element, role, walk) ? contentOf(element, inward(walk)) : '';
  if (walk.via === 'start' ? content.trim() : content) return content;
  return isPresentational(role) && !matchesCss(element, 'iframe, frame')
    ? ''
    : (filled(element.getAttribute('title')) ?? '');
}

function readsContent(element: Element, role: string, { via }: Walk): boolean {
  if (NAMED_BY_CONTENT.has(role) || (tagOf(element) === 'summary' && !isPresentational(role))) return true;
  return via === 'content' ? !role || TRANSPARENT.has(role) : via !== 'start';
}

function contentOf(element: Element, walk: Walk): string {
  const textOf = (node: Node): string => {
    if (isText(node)) return !seesHidden(walk) && isHiddenText(node) ? '' : node.data;
    if (!isElement(node)) return '';
    return standsApart(node) ? ` ${textAlternative(node, walk)} ` : textAlternative(node, walk);
  };
  const inner =
    generatedContent(element) ??
    [...renderedChildren(element), ...referencedBy(element, 'aria-owns')].map(textOf).join('');
  return (generatedContent(element, '::before') ?? '') + inner + (generatedContent(element, '::after') ?? '');
}

/** Whether the element's text is set off from its neighbours'. */
export const standsApart = (element: Element): boolean =>
  (styleOf(element).display || 'inline') !== 'inline' || tagOf(element) === 'br';

/** A control inside another element's name stands for its value. */
function valueOf(control: Element, role: string, walk: Walk): string | undefined {
  const typed = matchesCss(control, 'input, textarea') ? (control as HTMLInputElement).value : undefined;
  if (role === 'textbox' || role === 'searchbox') return typed ?? control.textContent;
  if (role === 'combobox' || role === 'listbox') {
    const chosen = chosenOptions(control, role);
    return chosen.length ? chosen.map((option) => textAlternative(option, walk)).join(' ') : (typed ?? '');
  }
  if (!RANGES.has(role)) return role === 'menu' ? '' : undefined;
  return (
    control.getAttribute('aria-valuetext') ??
    control.getAttribute('aria-valuenow') ??
    control.getAttribute('value') ??
    ''
  );
}

function chosenOptions(control: Element, role: string): Element[] {
  if (tagOf(control) === 'select') {
    const { selectedOptions, options } = control as HTMLSelectElement;
    return selectedOptions.length ? [...selectedOptions] : [...options].slice(0, 1);
  }
  const owned = (owner: Element): Element[] => [
    ...owner.querySelectorAll('*'),
    ...referencedBy(owner, 'aria-owns').flatMap((part) => [part, ...part.querySelectorAll('*')]),
  ];
  const list = role === 'listbox' ? control : owned(control).find((part) => roleOf(part) === 'listbox');
  return list
    ? owned(list).filter((part) => roleOf(part) === 'option' && matchesCss(part, '[aria-selected=true i]'))
    : [];
}

/** The name that HTML or SVG gives the element, or undefined if it has to come from the content. */
function nativeName(element: Element, walk: Walk, hasReferences: boolean): string | undefined {
  const tag = tagOf(element);
  const attribute = (name: string): string | undefined => filled(element.getAttribute(name));
  const labelled = (): string | undefined => {
    const texts = labelsOf(element).map((label) => follow(label, { ...walk, via: 'label' }));
    return texts.length ? texts.filter(Boolean).join(' ') : undefined;
  };
  const fromChild = (childTag: string | undefined, via: Walk['via']): string | undefined => {
    const child = [...element.children].find((candidate) => tagOf(candidate) === childTag);
    return child && textAlternative(child, { ...walk, via, inHidden: walk.inHidden || isHidden(child) });
  };
  const caption = (): string | undefined =>
    fromChild(CAPTIONS.get(tag), /^(start|content)$/.test(walk.via) ? 'label' : walk.via);

  const type = tag === 'input' ? (element as HTMLInputElement).type : undefined;
  if (type === 'button') return filled((element as HTMLInputElement).value) ?? attribute('title') ?? '';
  if (type === 'submit') return filled((element as HTMLInputElement).value) ?? 'Submit';
  if (type === 'reset') return filled((element as HTMLInputElement).value) ?? 'Reset';
  if (type === 'file' || type === 'image') {
    const fallback = type === 'file' ? 'Choose File' : (attribute('alt') ?? attribute('title') ?? 'Submit');
    return (walk.via === 'labelledby' ? undefined : labelled()) ?? fallback;
  }
  if (tag === 'img' || tag === 'area') return attribute('alt') ?? attribute('title') ?? '';
  if (tag === 'option' || tag === 'optgroup') return attribute('label');
  if (tag === 'table') return caption() ?? attribute('summary');
  if (element instanceof SVGElement)
    return fromChild('title', 'labelledby') ?? (tag === 'a' ? attribute('xlink:title') : undefined);
  if (hasReferences) return undefined;
  if (CAPTIONS.has(tag)) return caption() ?? attribute('title') ?? '';
  if (!/^(input|meter|output|progress|select|textarea)$/.test(tag)) return labelled();
  const hasPlaceholder = tag === 'textarea' || /^(email|number|password|search|tel|text|url)$/.test(type ?? '');
  return labelled() ?? attribute('title') ?? (hasPlaceholder ? attribute('placeholder') : undefined) ?? '';
}
