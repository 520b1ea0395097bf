// The ways to find an element, the most lasting first. It needs only a description, so it also works on a remembered one.
import type { ElementDescription } from '../sighting/types';
import type { Finder, FinderForm } from './finder';
import { isGenerated, isLastingClass } from './generated';

export interface Preferences {
  form: FinderForm;
  testIdAttribute: string;
  /** Whether the element's own words may find it. They must not if a test checks them, or if they vary. */
  byWords: boolean;
  /** Whether it must not be found through the text of its row, since that varies. */
  avoidsRows?: boolean;
}

/** A page usually has one of each, so these need no name. */
export const SINGULAR_ROLE = /^(alert|status|(alert)?dialog|main|table|grid|search)$/;
const LONGEST_WORDS = 60;
const TEST_ATTRIBUTE = /^data-(test|qa|cy|automation|e2e)/;
const NO_ROLE = ['', 'generic', 'presentation', 'none', 'paragraph'];
const ENTRY_KINDS = ['testId', 'role', 'label', 'text', 'id', 'name', 'className', 'linkText', 'css', 'xpath'];
const BY_KINDS = ['id', 'name', 'className', 'linkText', 'css', 'xpath'];

/** A `>>` would end a selector, even in quotes. */
export const cssString = (text: string): string =>
  `"${text.replace(/["\\]/g, '\\$&').replace(/[\n>]/g, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;

export function xpathString(text: string): string {
  if (!text.includes('"')) return `"${text}"`;
  return text.includes("'") ? `concat("${text.split('"').join(`", '"', "`)}")` : `'${text}'`;
}

const isPlainName = (name: string): boolean => /^[a-z_][\w-]*$/i.test(name);
const isWhole = (text?: string): text is string => !!text && text.length <= LONGEST_WORDS && !text.endsWith('…');

/** The words without the icon font's glyphs, a count or a colon around them, and then as they are. */
function wordings(text: string | undefined): string[] {
  // A name that is only an icon font's glyph cannot be read in code, and changes with the font.
  if (!isWhole(text) || /^[\s\p{Co}]+$/u.test(text)) return [];
  const bare = text.replace(/^[^\p{L}\p{N}]+|[\s:*\p{Co}\p{So}\p{Sm}]+$|\s*\(\d+\)$/gu, '');
  return [...new Set([bare || text, text])];
}

const looseThenExact = <T extends Finder>(finder: T): T[] => [finder, { ...finder, exact: true }];

/** Plain CSS selectors by the element's own attributes. `[0]` name what it is, and `[1]` merely narrow it down. */
export function cssNames({ tag, attributes = {} }: ElementDescription): [string[], string[]] {
  const type = isPlainName(tag) ? tag : '*';
  const by = (names: string[], prefix = type): string[] =>
    names.flatMap((name) => {
      const value = attributes[name];
      return isWhole(value) && isPlainName(name) ? `${prefix}[${name}=${cssString(value)}]` : [];
    });
  const names = Object.keys(attributes);
  const { id = '', href = '' } = attributes;
  const classes = (attributes.class?.split(' ') ?? []).filter((name) => isPlainName(name) && isLastingClass(name));
  const data = names.filter((name) => name.startsWith('data-') && !isGenerated(attributes[name] ?? ''));
  const radio = attributes.value ? by(['name']).flatMap((name) => by(['value'], name)) : [];
  return [
    [
      ...by(
        names.filter((name) => TEST_ATTRIBUTE.test(name)),
        '',
      ),
      ...(id && !isGenerated(id) ? [isPlainName(id) ? `#${id}` : `[id=${cssString(id)}]`] : []),
      ...by(['name']),
      ...radio,
      ...by(['aria-label', 'placeholder', 'alt', 'title', 'for']),
      ...(/\?|\d{3}|^#?$|^javascript:/.test(href) ? [] : by(['href'])),
    ],
    [
      // The last class is usually the most particular one, as in `btn btn-primary save`.
      ...[...classes].reverse().map((name) => `.${name}`),
      ...classes.map((name) => `${type}.${name}`),
      ...(classes.length > 1 ? [`${type}.${classes.join('.')}`] : []),
      ...by([...data, 'type', 'role', 'value']),
      type,
    ],
  ];
}

export function fitsForm(finders: Finder[], form: FinderForm): boolean {
  const [first, second] = finders;
  if (form === 'call') return first?.by !== 'linkText';
  if (second || !first) return false;
  return form === 'css' ? first.by === 'css' : (form === 'entry' ? ENTRY_KINDS : BY_KINDS).includes(first.by);
}

/** Single finders that match the element. Whether they match it alone is for the caller to find out. */
export function proposeFinders(element: ElementDescription, { form, testIdAttribute, byWords }: Preferences): Finder[] {
  const { kind, tag, role = '', attributes = {} } = element;
  const isField = kind !== 'action' && kind !== 'content' && kind !== 'frame';
  // A field's label, or a dialog's, is not its content.
  const names = byWords || (isField && element.name !== element.text) ? wordings(element.name) : [];
  const texts = byWords && !isField ? wordings(element.text) : [];
  const hasRole = !NO_ROLE.includes(role);
  const testId = testIdAttribute.split(',').find((name) => isWhole(attributes[name.trim()]));
  const byAttribute = (by: 'placeholder' | 'altText' | 'title', name: string): Finder[] =>
    wordings(attributes[name]).flatMap((text) => looseThenExact({ by, text }));
  const [naming, narrowing] = cssNames(element).map((list) => list.map((text): Finder => ({ by: 'css', text })));
  const { id, name } = attributes;
  const byText = (text: string): string => `.//${isPlainName(tag) ? tag : '*'}[normalize-space()=${xpathString(text)}]`;

  const finders: (Finder | Finder[] | false | undefined)[] = [
    testId !== undefined && { by: 'testId', text: attributes[testId.trim()] ?? '' },
    hasRole && names.flatMap((text) => looseThenExact({ by: 'role', role, name: text })),
    isField && names.flatMap((text) => looseThenExact({ by: 'label', text })),
    byAttribute('placeholder', 'placeholder'),
    byAttribute('altText', 'alt'),
    kind === 'content' && SINGULAR_ROLE.test(role) && { by: 'role', role },
    form !== 'call' && naming?.filter((finder) => 'text' in finder && finder.text.startsWith('[data-')),
    !!id && isWhole(id) && !isGenerated(id) && { by: 'id', text: id },
    isWhole(name) && !isGenerated(name) && { by: 'name', text: name },
    byAttribute('title', 'title'),
    tag === 'a' && texts.map((text): Finder => ({ by: 'linkText', text })),
    texts.flatMap((text) => looseThenExact({ by: 'text', text })),
    naming,
    form === 'by' && texts.map((text): Finder => ({ by: 'xpath', text: byText(text) })),
    narrowing?.slice(0, -1),
    hasRole && { by: 'role', role },
    narrowing?.at(-1),
    texts.map((text): Finder => ({ by: 'xpath', text: byText(text) })),
  ];
  return finders.flatMap((one) => one || []).filter((finder) => fitsForm([finder], form));
}
