// An element's ARIA role, by HTML-AAM and with Playwright's choices where browsers disagree.
import { closestAround, matchesCss, parentOrHost, referencedBy, tagOf } from '../dom';
import { memo } from '../memo';

export const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));

const ROLES = wordSet(`alert alertdialog application article banner blockquote button caption cell checkbox code
  columnheader combobox complementary contentinfo definition deletion dialog directory document emphasis feed figure form
  generic grid gridcell group heading img insertion link list listbox listitem log main mark marquee math meter menu menubar
  menuitem menuitemcheckbox menuitemradio navigation none note option paragraph presentation progressbar radio radiogroup
  region row rowgroup rowheader scrollbar search searchbox separator slider spinbutton status strong subscript superscript
  switch tab table tablist tabpanel term textbox time timer toolbar tooltip tree treegrid treeitem`);

/** The tags that can have each role without a `role` attribute. */
const TAGS: Record<string, string> = {
  article: 'article',
  banner: 'header',
  blockquote: 'blockquote',
  button: 'button,input',
  caption: 'caption',
  cell: 'td',
  checkbox: 'input',
  code: 'code',
  columnheader: 'th',
  combobox: 'input,select',
  complementary: 'aside',
  contentinfo: 'footer',
  definition: 'dd',
  deletion: 'del',
  dialog: 'dialog',
  document: 'html',
  emphasis: 'em',
  figure: 'figure',
  form: 'form',
  gridcell: 'td',
  group: 'details,fieldset,optgroup',
  heading: 'h1,h2,h3,h4,h5,h6',
  img: 'img,svg',
  insertion: 'ins',
  link: 'a,area',
  list: 'menu,ol,ul',
  listbox: 'datalist,select',
  listitem: 'li',
  main: 'main',
  mark: 'mark',
  math: 'math',
  meter: 'meter',
  navigation: 'nav',
  option: 'option',
  paragraph: 'p',
  progressbar: 'progress',
  radio: 'input',
  region: 'section',
  row: 'tr',
  rowgroup: 'tbody,tfoot,thead',
  rowheader: 'th',
  search: 'search',
  searchbox: 'input',
  separator: 'hr',
  slider: 'input',
  spinbutton: 'input',
  status: 'output',
  strong: 'strong',
  subscript: 'sub',
  superscript: 'sup',
  table: 'table',
  term: 'dfn,dt',
  textbox: 'input,textarea',
  time: 'time',
};

const USUAL_ROLE = new Map(Object.entries(TAGS).flatMap(([role, tags]) => tags.split(',').map((tag) => [tag, role])));

const SECTIONS = ['article', 'aside', 'main', 'nav', 'section']
  .map((tag) => `${tag}:not([role])`)
  .concat(['article', 'complementary', 'main', 'navigation', 'region'].map((role) => `[role=${role}]`))
  .join();

const NAMED = '[aria-label],[aria-labelledby]';
const GLOBAL_ARIA =
  'atomic busy controls current describedby details dropeffect flowto grabbed hidden keyshortcuts live owns relevant roledescription'
    .split(' ')
    .map((name) => `[aria-${name}]`)
    .join();
const NAME_IS_VOID = wordSet(
  'caption code deletion emphasis insertion paragraph presentation strong subscript superscript',
);
const FOCUSABLE = ':is(button,select,textarea,input:not([hidden])):enabled,details,a[href],area[href]';

/** The parents whose `role=presentation` an element shares. */
const OWNERS = new Map([
  ['li', 'ol ul'],
  ['div', 'dl'],
  ['tr', 'table tbody tfoot thead'],
  ...['dd', 'dt'].map((tag) => [tag, 'dl div'] as const),
  ...['td', 'th'].map((tag) => [tag, 'tr'] as const),
  ...['tbody', 'tfoot', 'thead'].map((tag) => [tag, 'table'] as const),
]);

export const isPresentational = (role: string): boolean => role === 'none' || role === 'presentation';

/** A CSS selector for all the elements that might have `role`. */
export function candidatesFor(role: string): string {
  if (isPresentational(role)) return '*';
  return Object.hasOwn(TAGS, role) ? `[role],${TAGS[role]}` : '[role]';
}

/** The empty string for an element without a role. */
export const roleOf = memo((element: Element): string => {
  const declared = declaredRole(element);
  if (declared && !isPresentational(declared)) return declared;
  const native = nativeRole(element);
  const implied = native && (inheritedPresentation(element) ?? native);
  return declared && !keepsItsRole(element, implied) ? declared : implied;
});

function declaredRole(element: Element | null): string {
  const listed = element?.getAttribute('role')?.toLowerCase().split(' ');
  return listed?.map((word) => word.trim()).find((word) => ROLES.has(word)) ?? '';
}

/** ARIA ignores `role=presentation` on an element that is focusable or has global ARIA attributes. */
function keepsItsRole(element: Element, role: string): boolean {
  if (matchesCss(element, GLOBAL_ARIA) || (matchesCss(element, NAMED) && !NAME_IS_VOID.has(role))) return true;
  const hasTabIndex = !Number.isNaN(Number(element.getAttribute('tabindex') ?? NaN));
  return matchesCss(element, FOCUSABLE) || (hasTabIndex && !matchesCss(element, ':disabled:not(fieldset)'));
}

function inheritedPresentation(element: Element): string | undefined {
  const owners = OWNERS.get(tagOf(element));
  const parent = owners && parentOrHost(element);
  if (!parent || !owners.split(' ').includes(tagOf(parent))) return undefined;
  const role = declaredRole(parent);
  return isPresentational(role) && !keepsItsRole(parent, role) ? role : inheritedPresentation(parent);
}

function nativeRole(element: Element): string {
  const tag = tagOf(element);
  const usual = USUAL_ROLE.get(tag) ?? '';
  switch (tag) {
    case 'a':
    case 'area':
      return element.hasAttribute('href') ? usual : '';
    case 'header':
    case 'footer':
      return closestAround(element, SECTIONS) ? '' : usual;
    case 'form':
    case 'section':
      return matchesCss(element, NAMED) ? usual : '';
    case 'img':
      return matchesCss(element, '[alt=""]') && !element.getAttribute('title') && !keepsItsRole(element, usual)
        ? 'presentation'
        : usual;
    case 'input':
      return inputRole(element as HTMLInputElement);
    case 'select':
      return (element as HTMLSelectElement).multiple || (element as HTMLSelectElement).size > 1
        ? 'listbox'
        : 'combobox';
    case 'td':
      return /grid$/.test(declaredRole(closestAround(element, 'table'))) ? 'gridcell' : 'cell';
    case 'th':
      return headerRole(element);
    default:
      return usual;
  }
}

function inputRole(input: HTMLInputElement): string {
  const { type } = input;
  if (/^(button|file|image|reset|submit)$/.test(type)) return 'button';
  if (type === 'checkbox' || type === 'radio') return type;
  const suggests = /^(email|search|tel|text|url)$/.test(type) && referencedBy(input, 'list')[0]?.matches('datalist');
  return suggests
    ? 'combobox'
    : ({ hidden: '', number: 'spinbutton', range: 'slider', search: 'searchbox' }[type] ?? 'textbox');
}

/** Without a `scope`, a `<th>` next to a filled `<td>` is a row header. */
function headerRole(header: Element): string {
  const [, axis] = /^(col|row)(group)?$/.exec(header.getAttribute('scope') ?? '') ?? [];
  if (axis) return axis === 'row' ? 'rowheader' : 'columnheader';
  const beside = [header.previousElementSibling, header.nextElementSibling].filter((cell) => !!cell);
  const table = header.parentElement?.matches('tr') ? closestAround(header, 'table') : null;
  if (!beside.length && table && (table as HTMLTableElement).rows.length < 2) return '';
  const holdsData = (cell: Element): boolean =>
    cell.matches('td') && !!(cell.firstElementChild ?? cell.textContent.trim());
  return beside.some(holdsData) ? 'rowheader' : 'columnheader';
}
