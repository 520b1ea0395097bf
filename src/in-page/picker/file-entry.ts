// Writes an element's locator as a line of a locator file. An entry has one strategy, so a chain becomes CSS.
import { nameOf } from '../aria/name';
import { roleOf } from '../aria/roles';
import { normalize } from '../text';
import { cssString } from './propose';

const QUOTED = String.raw`("(?:\\.|[^"\\])*")([is])`;
const LONGEST_TEXT = 40;
const WORDS_IN_NAME = 4;

const unquote = (quoted: string): string => quoted.slice(1, -1).replace(/\\(.)/g, '$1');
const parentOf = (element: Element): Element | undefined =>
  element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;

function byMeaning(selector: string): string | undefined {
  const match = (pattern: string): string[] => new RegExp(`^internal:${pattern}$`).exec(selector)?.slice(1) ?? [];
  const [testId] = match(String.raw`testid=\[[^=]+=${QUOTED}\]`);
  if (testId) return `testid==${unquote(testId)}`;
  const [role, name, nameCase] = match(String.raw`role=(\w+)(?:\[name=${QUOTED}\])?`);
  if (role) return `role==${role}${name ? `[name=${name}]` : ''}${nameCase === 's' ? '[exact]' : ''}`;
  const [strategy, quoted, textCase] = match(`(label|text)=${QUOTED}`);
  if (!quoted) return undefined;
  const text = JSON.parse(quoted) as string;
  if (textCase === 's') return `${strategy}=="${text}"`;
  return /^".*"$/.test(text) ? undefined : `${strategy}==${text}`;
}

/** The ways to name an element in CSS, the steadiest first. */
function namesOf(element: Element, testIdAttribute: string): string[] {
  const tag = CSS.escape(element.localName);
  const byAttribute = [testIdAttribute, 'name', 'placeholder', 'aria-label', 'alt', 'title'].flatMap((name) => {
    const value = element.getAttribute(name);
    return value ? `${tag}[${CSS.escape(name)}=${cssString(value)}]` : [];
  });
  const id = element.getAttribute('id');
  const firstText = [element, ...element.querySelectorAll('*')]
    .map((inner) => (inner.firstElementChild ? '' : normalize(inner.textContent ?? '')))
    .find(Boolean);
  const isItem = !element.firstElementChild || element.matches('tr, li, article, section, fieldset, a, button, [role]');
  return [
    ...(id && !/\d{3}|:/.test(id) ? [`#${CSS.escape(id)}`] : []),
    ...byAttribute,
    ...(isItem && firstText ? [`${tag}:has-text(${cssString(firstText.slice(0, LONGEST_TEXT))})`] : []),
  ];
}

function byCss(element: Element, testIdAttribute: string, isUnique: (css: string) => boolean): string {
  const own = [...namesOf(element, testIdAttribute), CSS.escape(element.localName)];
  const ancestors: Element[] = [];
  for (let above = parentOf(element); above; above = parentOf(above)) ancestors.push(above);
  const alone = own.find(isUnique);
  if (alone) return alone;
  for (const ancestor of ancestors) {
    const scoped = namesOf(ancestor, testIdAttribute).flatMap((scope) => own.map((name) => `${scope} ${name}`));
    const found = scoped.find(isUnique);
    if (found) return found;
  }
  let path = '';
  for (const step of [element, ...ancestors]) {
    const position = [...(step.parentNode?.children ?? [])].indexOf(step) + 1;
    path = `${CSS.escape(step.localName)}:nth-child(${position})${path && ` > ${path}`}`;
    if (isUnique(path)) break;
  }
  return path;
}

function entryName(element: Element): string {
  const wording = nameOf(element) || (element.firstElementChild ? '' : element.textContent) || '';
  const words = wording.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return [...words.slice(0, WORDS_IN_NAME), roleOf(element) || element.localName].join(' ');
}

export function entryFor(
  element: Element,
  selector: string,
  testIdAttribute: string,
  isUnique: (css: string) => boolean,
): string {
  const locator = byMeaning(selector) ?? `css==${byCss(element, testIdAttribute, isUnique)}`;
  const withoutPlaceholders = locator.replace(/\{[\p{L}_][\p{L}\p{M}\p{N}_-]*\}/gu, '{$&}');
  return `${entryName(element)}: '${withoutPlaceholders.replaceAll("'", "''")}'`;
}
