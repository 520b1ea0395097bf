// Finds the blocks that a page repeats for each piece of data, such as cards and search results.
import { closestAround, matchesCss, queryDeep, tagOf } from '../dom';
import { memo } from '../memo';
import { isLastingClass } from '../picker/generated';
import { describeElement, wordsOn } from '../sighting/describe';
import { ancestorsOf } from '../sighting/surroundings';
import { textsIn } from '../sighting/texts';
import { childrenOf, descendantsOf, inputOf, isControl, testIdOf } from './controls';
import { afterHeading } from './locate';
import { holdsTable, PAGERS } from './tables';

const MENUS =
  'nav, footer, body > header, [role=banner], [role=navigation], [role=contentinfo], [role^=menu], [role=tablist], [role=toolbar], [role=radiogroup], [class*=breadcrumb], .nav, .navbar, .dropdown-menu';
const ITEMS = 'li, article, tr, [role=listitem], [role=article]';
/** More links than this are not worth a field each, even in a menu. */
const LONGEST_MENU = 20;
const SAMPLES = 6;

export const controlsOf = memo((item: Element): Element[] => [item, ...descendantsOf(item)].filter(isControl));

/** The first and the last, which most often differ. */
export const samplesOf = (items: Element[]): Element[] =>
  items.length > SAMPLES ? [...items.slice(0, SAMPLES - 1), ...items.slice(-1)] : items;

export const kindOf = (element: Element): string =>
  [tagOf(element), ...[...element.classList].filter(isLastingClass).slice(0, 1)].join('.');

const structureOf = memo((item: Element) => new Set(descendantsOf(item, 60).map(kindOf)));

function isAlike(a: Element, b: Element): boolean {
  const [first, second] = [structureOf(a), structureOf(b)];
  const shared = [...first].filter((kind) => second.has(kind)).length;
  return 2 * shared >= Math.max(first.size, second.size);
}

/** A link's address without what names one record. */
function addressPattern(link?: Element): string | undefined {
  const href = link?.getAttribute('href') ?? '';
  const pattern = href.replace(/\d+/g, '0').replace(/(?<=[?&][^=&]*=)[^&]*/g, '');
  return pattern === href ? undefined : pattern;
}

/** The words on a control without the title of its item, so "Remove" for "Remove Green tea". */
export function actionOf(control: Element, item: Element): string {
  const words = describeElement(control).name ?? wordsOn(control);
  return textsIn(item, 3)
    .reduce((rest, text) => (text === words ? rest : rest.replace(text, '')), words)
    .trim();
}

/** Whether it only groups the real items, as a row of a grid does its cards. */
function holdsList(block: Element, testIdAttribute: string): boolean {
  const inner = [block, ...descendantsOf(block, 40)].flatMap((holder) => repeatsIn(holder, testIdAttribute)).flat();
  const isRich = inner.some((item) => textsIn(item, 2).length > 1);
  return isRich && 2 * inner.flatMap(controlsOf).length > controlsOf(block).length;
}

function isRepeated(items: Element[], holder: Element, testIdAttribute: string): boolean {
  const samples = samplesOf(items);
  const [first] = samples;
  if (!first || matchesCss(first, 'fieldset, form, td, th, tbody, option') || closestAround(holder, PAGERS) === holder)
    return false;
  const isMost = (test: (item: Element) => unknown): boolean => 3 * samples.filter(test).length > 2 * samples.length;
  if (!isMost((item) => textsIn(item, 1).length) || !isMost((item) => isAlike(item, first)) || samples.some(holdsTable))
    return false;
  const isMarked = matchesCss(first, ITEMS) || !!testIdOf(first, testIdAttribute);
  if (!isMarked && holdsList(first, testIdAttribute)) return false;
  const isNamed =
    !!testIdOf(first, testIdAttribute) ||
    !!testIdOf(holder, testIdAttribute) ||
    matchesCss(holder, '[id], [aria-label], [aria-labelledby]');
  const controls = samples.flatMap((item) =>
    controlsOf(item).map((control) => ({ control, words: actionOf(control, item) })),
  );
  const recurs = ({ words }: (typeof controls)[number]): boolean =>
    controls.filter((one) => one.words === words).length > 1;

  // The rows of a form look alike too, but each asks for something else.
  const fields = controls.filter(({ control }) => /text|select|multiple|file/.test(inputOf(control) ?? ''));
  // Nothing is left of a label such as "Email *" once the item's texts are taken out of it.
  const isSameField = ({ control, words }: (typeof controls)[number]): boolean =>
    describeElement(control).name
      ? /\p{L}/u.test(words)
      : samples.every((item) =>
          controlsOf(item).some((one) => wordsOn(one).replace(/\d+/g, '') === wordsOn(control).replace(/\d+/g, '')),
        );
  if (fields.length && (!fields.every((one) => recurs(one) && isSameField(one)) || (items.length < 3 && !isMarked)))
    return false;
  if (items.length > LONGEST_MENU && controls.length) return true;
  if (closestAround(holder, MENUS)) return false;
  if (!controls.length) return isMarked && isNamed && tagOf(first) !== 'tr';
  const hasData = isMost(
    (item) => textsIn(item, 20).length > controlsOf(item).filter((one) => textsIn(one, 1).length).length,
  );
  if (items.length === 1) return isMarked && isNamed && hasData && !fields.length;
  if (controls.every(({ control }) => /checkbox|radio/.test(inputOf(control) ?? '')))
    return isMarked && isNamed && !closestAround(holder, 'form, fieldset');
  if (controls.filter(recurs).length * 3 >= controls.length && (hasData || !controls.every(recurs))) return true;

  const linkOf = (item: Element): Element | undefined => controlsOf(item).find((one) => matchesCss(one, 'a[href]'));
  if (!isMost(linkOf) || !isMost((item) => controlsOf(item).length <= 3)) return false;
  const pattern = addressPattern(linkOf(samples.at(-1) ?? first));
  const folderOf = (item: Element): string | undefined =>
    /^(.*\w\/)[^/]+\/?$/.exec(
      linkOf(item)
        ?.getAttribute('href')
        ?.replace(/^\w+:\/\/[^/]+/, '') ?? '',
    )?.[1];
  const isOnePattern =
    pattern &&
    samples.filter((item) => addressPattern(linkOf(item)) === pattern).length >= Math.max(2, samples.length - 1);
  const isOneFolder = folderOf(first) && isMost((item) => folderOf(item) === folderOf(first));
  return !!isOnePattern || (isMarked && isNamed && !!isOneFolder) || (hasData && (isMarked || items.length > 2));
}

/** The groups among an element's children. */
export function repeatsIn(holder: Element, testIdAttribute: string): Element[][] {
  return groupsIn(holder)(testIdAttribute);
}

const groupsIn = memo((holder: Element) => {
  let groups: Element[][] | undefined;
  return (testIdAttribute: string) => (groups ??= findGroups(holder, testIdAttribute));
});

function findGroups(holder: Element, testIdAttribute: string): Element[][] {
  const groups = new Map<string, Element[]>();
  for (const child of childrenOf(holder)) {
    const testId = testIdOf(child, testIdAttribute)?.replace(/[-_]?\d.*/, '');
    const key = `${matchesCss(child, 'li, tr') ? tagOf(child) : kindOf(child)} ${testId}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(child);
  }
  return [...groups.values()]
    .filter(
      (items) => items.length > 1 || (groups.size === 1 && matchesCss(items[0] as Element, 'li, [role=listitem]')),
    )
    .filter((items) => isRepeated(items, holder, testIdAttribute));
}

/** The items with those that stand in other holders of the same kind, as the cards in a grid's other rows do. */
export function withCousins(items: Element[]): Element[] {
  const [first] = items as [Element];
  const placeOf = (item: Element): string => [item, ...ancestorsOf(item).slice(0, 4)].map(kindOf).join();
  const [holder, ...outer] = ancestorsOf(first);
  if (!holder || matchesCss(holder, '[id], [aria-label], [aria-labelledby]') || afterHeading(holder)) return items;
  const own = new Set(items);
  const place = placeOf(first);
  const all = queryDeep(outer[4] ?? document, CSS.escape(tagOf(first))).filter(
    (one) => own.has(one) || (placeOf(one) === place && isAlike(one, first)),
  );
  // A title has to pick one item.
  const titles = new Set(all.map((item) => textsIn(item, 1)[0]));
  return all.length > items.length && titles.size === all.length ? all : items;
}
