// Names for classes, fields and methods, from the words on the page.
import { isGenerated, isLastingClass, lastingWords } from '../../in-page/scripts/finders';
import type { ElementDescription } from '../../in-page/sighting/types';

const MOST_WORDS = 5;
const LONGEST_WORD = 24;

/** What every page object, component and object has. An object with `then` would be taken for a promise. */
export const BUILT_IN_NAMES = [
  ...'page root path identity open verify isCurrent arriveAt then'.split(' '),
  ...Object.getOwnPropertyNames(Object.prototype),
];

const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' };
const SIGNS: [RegExp, string][] = [
  [/^[×✕✖✗x]$/i, 'close'],
  [/^[+＋➕]$/, 'add'],
  [/^[-−–➖]$/, 'minus'],
  [/^[>›»→▶❯]+$/, 'next'],
  [/^[<‹«←◀❮]+$/, 'previous'],
  [/^[☰≡]$/, 'menu'],
  [/^(…|⋮|⋯|\.\.\.)$/, 'more'],
  [/^\?$/, 'help'],
  [/^[✓✔]/, 'confirm'],
  [/^(🔍|🔎)/, 'search'],
  [/^🗑/, 'delete'],
  [/^[✎✏]/, 'edit'],
  [/^⚙/, 'settings'],
  [/^🛒/, 'cart'],
  [/^[★☆⭐♥♡❤]/, 'favourite'],
];
const ICON_NOISE =
  /^(fa[srlbd]?|bi|mdi|glyphicon|icons?|svg|material|symbols|outlined?|solid|regular|light|fw|lg|sm|xs|\dx|alt|fill|white|lucide|feather|mui|root|nav|o)$/;
const NOISE = /^(id|btn|button|txt|input|field|link|lnk|chk|ddl|js|default|primary|secondary|form|control)$/;
const LAYOUT = /^(container|wrapper|content|main|root|app|\d+)$/;
const SUFFIXES: Record<string, string> = {
  button: 'button',
  link: 'link',
  checkbox: 'checkbox',
  radio: 'radio',
  switch: 'switch',
  tab: 'tab',
  menuitem: 'menu item',
  menuitemcheckbox: 'menu item',
  menuitemradio: 'menu item',
  treeitem: 'item',
  option: 'option',
  slider: 'slider',
  table: 'table',
  grid: 'table',
  treegrid: 'table',
  heading: 'heading',
  dialog: 'dialog',
  img: 'image',
};
const AREAS: Record<string, string> = { banner: 'header', contentinfo: 'footer', complementary: 'sidebar' };

/** In lower case, and Latin letters without their accents. Other scripts stay as they are, which JavaScript allows. */
export function wordsIn(text = ''): string[] {
  const plain = text
    .normalize('NFKD')
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, '')
    .replace(/(?<=\b[eE])-(?=[mM]ail)/g, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\d)(?=\p{Lu}\p{Ll})/gu, ' ')
    .toLowerCase()
    .replace(/\P{ASCII}/gu, (letter) => LETTERS[letter] ?? letter);
  const words = plain.match(/(?:(?=[\p{L}\p{Nd}])\p{ID_Continue}(?:(?=\p{ID_Continue})(?!\p{DI})\p{M})*)+/gu) ?? [];
  return words.map((word) => [...word].slice(0, LONGEST_WORD).join(''));
}

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** A name cannot begin with a digit, so such words go to the end. */
export function camelCase(words: string[]): string {
  const first = words.findIndex((word) => /^\p{ID_Start}/u.test(word));
  const ordered = first < 0 ? ['item', ...words] : [...words.slice(first), ...words.slice(0, first)];
  return ordered.map((word, index) => (index ? capital(word) : word)).join('');
}

export const pascalCase = (words: string[]): string => capital(camelCase(words));

/** The first of `names` that is free, or else the first with a number. */
export function freeName(names: string[], taken: Set<string>): string {
  let name = names.find((one) => !taken.has(one));
  for (let number = 2; !name; number++) if (!taken.has(`${names[0]}${number}`)) name = `${names[0]}${number}`;
  return name;
}

/** `sign in` becomes `SignInPage`. */
export function className(text: string): string {
  const words = wordsIn(text).slice(0, MOST_WORDS + 1);
  const own = words.at(-1) === 'page' ? words.slice(0, -1) : words;
  if (!own.length) return 'HomePage';
  return /^\d/.test(own[0] ?? '') ? `Page${own.map(capital).join('')}` : pascalCase([...own, 'page']);
}

/** `SignInPage` gives `signInPage`, and `FAQPage` gives `faqPage`. */
export const variableOf = (name: string): string =>
  name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^./u, (start) => start.toLowerCase());

export const fileNameOf = (name: string): string => wordsIn(name).join('-');

/** What the application's developers call the element. */
function ownWords({ attributes = {} }: ElementDescription): string[] {
  const testIds = Object.keys(attributes).filter((name) => /^data-(test|qa|cy|automation|e2e)/.test(name));
  const isChoice = attributes.type === 'radio';
  const names = [...testIds, ...(isChoice ? ['value', 'id', 'name'] : ['name', 'id'])].map((name) => attributes[name]);
  const found = names.map((name) =>
    name && !isGenerated(name) ? wordsIn(name).filter((one) => !NOISE.test(one)) : [],
  );
  const words = found.find((one) => /^(q|..+)$/.test(one.join(''))) ?? [];
  return words.join() === 'q' ? ['search'] : words;
}

function lookWords({ icon, attributes = {} }: ElementDescription): string[][] {
  const classes = (attributes.class?.split(' ') ?? []).filter(isLastingClass);
  const marks = icon?.split(' ').filter((name) => isLastingClass(name)) ?? [];
  const address = attributes.href?.replace(/[?#].*/, '').split('/') ?? [];
  return [
    ...marks.map((name) => wordsIn(name).filter((word) => !ICON_NOISE.test(word))),
    ownWords({ kind: 'content', tag: '', attributes }),
    wordsIn(address.findLast((part) => /^[a-z][a-z_-]+$/i.test(part)) ?? (attributes.href === '/' ? 'home' : '')),
    wordsIn(isGenerated(attributes.name ?? '') ? '' : attributes.name),
    ...classes.reverse().map((name) => wordsIn(name).filter((word) => !NOISE.test(word) && !ICON_NOISE.test(word))),
  ];
}

function shortened(words: string[], most: number): string[] {
  const kept = (words.length > 3 ? [...new Set(words)] : words).slice(0, most);
  while (kept.length > 1 && words.length > most && /^(the|an?|of|to|and|or|for|with|your)$/.test(kept.at(-1) ?? ''))
    kept.pop();
  return kept;
}

/** What the element is about, such as `first name`, without what kind of thing it is. */
export function subjectOf(element: ElementDescription, keepsNumbers = false): string[] {
  const { kind, name, text, caption, attributes = {} } = element;
  const isField = kind !== 'action' && kind !== 'content' && kind !== 'frame';
  const sign = SIGNS.find(([pattern]) => pattern.test(name ?? text ?? ''))?.[1];
  // The text of a message or a figure is its value.
  const said = [sign, name, kind === 'action' ? text : undefined, attributes.title, caption, attributes.placeholder]
    .map((one = '') => wordsIn((isField || keepsNumbers) && !/[($€£]/.test(one) ? one : (lastingWords(one) ?? one)))
    .find((words) => words.length);
  const own = ownWords(element);
  const isLatin = said?.every((word) => /^\w+$/.test(word));
  const isFigure = /^\d+( \d+)+$/.test(said?.join(' ') ?? '');
  const prefersOwn = own.length > 0 && (!isLatin || isFigure || (said?.length ?? 0) > MOST_WORDS);
  const words = (prefersOwn ? own : said) ?? lookWords(element).find((one) => one.length) ?? [];
  return shortened(words, MOST_WORDS);
}

function suffixOf({ kind, role = '', tag }: ElementDescription): string {
  if (kind === 'frame') return 'frame';
  if (kind === 'file') return 'upload';
  if (tag === 'summary') return 'toggle';
  if (kind === 'choice' && tag !== 'input') return 'select';
  if (Object.hasOwn(SUFFIXES, role)) return SUFFIXES[role] ?? '';
  return kind === 'content' ? '' : kind === 'action' ? 'button' : 'field';
}

/** Words that may tell an element from a twin: its section, its part of the page, and what its developers call it. */
export function contextsOf(element: ElementDescription): string[][] {
  const { section = '', area = '', path = [], item = [], inRow, attributes = {} } = element;
  const areas = area.split(' ').filter((one) => !/^(main|form|table|head|tablist)$/.test(one));
  const ids = path.flatMap((step) => /#([^.]+)/.exec(step)?.[1] ?? []).filter((id) => !isGenerated(id));
  const plain = (text?: string): string[] => wordsIn(text).filter((word) => !NOISE.test(word) && !LAYOUT.test(word));
  return [
    plain(attributes.type === 'radio' ? attributes.name : inRow ? lastingWords(item[0] ?? '') : ''),
    ...areas.reverse().map((one) => wordsIn(AREAS[one] ?? one)),
    wordsIn(path.some((step) => /breadcrumb/i.test(step)) ? 'breadcrumb' : ''),
    shortened(wordsIn(lastingWords(section)), 2),
    ownWords(element),
    ...ids.map(plain),
  ].map((words) => shortened(words, 3));
}

/** The name for an element, with `context` before it. */
export function nameWith(element: ElementDescription, context: string[] = [], keepsNumbers = false): string {
  const [subject, suffix] = [subjectOf(element, keepsNumbers), wordsIn(suffixOf(element))];
  const words = [...context.filter((word) => !subject.includes(word)), ...subject];
  const all = [...words, ...(words.at(-1) === suffix.at(-1) ? [] : suffix)];
  return camelCase(all.length ? all : wordsIn(element.role?.replace(/generic|paragraph/, 'text') ?? 'text'));
}

/** A name such as `saveButton` or `emailField` that is not among `taken`. */
export function fieldName(element: ElementDescription, taken: Set<string>): string {
  const names = [[], ...contextsOf(element)].map((context) => nameWith(element, context));
  const [plain = ''] = names;
  const all = BUILT_IN_NAMES.includes(plain) ? [`${plain}Text`, ...names] : names;
  return freeName(all, new Set([...BUILT_IN_NAMES, ...taken]));
}
