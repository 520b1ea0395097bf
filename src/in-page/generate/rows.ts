// Locators for all the items of a list, and for what each item or row holds.
import { roleOf } from '../aria/roles';
import { matchesCss, tagOf } from '../dom';
import type { Search } from '../picker/choose-locator';
import type { Finder } from '../picker/finder';
import { isGenerated, isLastingClass } from '../picker/generated';
import { cssString } from '../picker/propose';
import { describeElement } from '../sighting/describe';
import { ancestorsOf, isShown } from '../sighting/surroundings';
import { textIn, textsIn } from '../sighting/texts';
import { childrenOf, descendantsOf, handleOf, isControl, testIdOf, withoutText } from './controls';
import { lastingFinders, matchesOf, scopeOf } from './lasting';
import { lastingWords } from './lasting-words';
import { afterHeading, HEADINGS } from './locate';
import { actionOf, controlsOf, samplesOf } from './repeats';
import type { Located } from './types';

const MOST_PARTS = 12;

const isPlain = (name: string): boolean => /^[a-z_][\w-]*$/i.test(name);

/** They match these items and nothing else. */
export function listFinders(items: Element[], search: Search): Finder[] | undefined {
  const [first] = items as [Element];
  const css = (text: string): Finder => ({ by: 'css', text });
  const testId = testIdOf(first, search.dialect.testIdAttribute);
  const start = testId && /^[^\d]+[-_]/.exec(testId)?.[0];
  const classes = [...first.classList]
    .filter((name) => isPlain(name) && isLastingClass(name))
    .map((name) => `.${name}`);
  const role = roleOf(first);
  const tag = isPlain(tagOf(first)) ? tagOf(first) : '*';
  const byRole: Finder[] = /^(listitem|article|row|link|button)$/.test(role) ? [{ by: 'role', role }] : [];
  const own: Finder[] = [
    ...(testId && !isGenerated(testId) && !/\d/.test(testId) ? [{ by: 'testId', text: testId } as const] : []),
    ...(start ? [css(`[${search.dialect.testIdAttribute.split(',')[0]}^=${cssString(start)}]`)] : []),
  ];
  function* candidates(): Generator<Finder[]> {
    yield* own.map((finder) => [finder]);
    const holders = ancestorsOf(first).slice(0, 4);
    const named = holders[0] && lastingFinders(holders[0], { ...search, byWords: !!withoutText(holders[0]).name });
    const isMeaningful = named?.every((one) =>
      one.by === 'role' ? !!one.name : one.by === 'testId' || one.by === 'id',
    );
    if (named && isMeaningful) yield* byRole.map((finder) => [...named, finder]);
    yield* classes.map((name) => [css(name)]);
    if (role === 'article') yield byRole;
    for (const [level, holder] of holders.entries()) {
      const [outer] = lastingFinders(holder, { ...search, form: 'css', byWords: false }) ?? [];
      if (outer?.by === 'css')
        yield* [...classes, tag].map((name) => [css(`${outer.text} ${level ? '' : '> '}${name}`)]);
    }
    // A card often stands in a column that has no name of its own.
    const inner = [...(childrenOf(first)[0]?.classList ?? [])].filter((name) => isPlain(name) && isLastingClass(name));
    if (!classes.length) yield* inner.map((name) => [css(`${tag}:has(> .${name})`)]);
    // Lists that look the same are told apart by the heading above each.
    const headed = holders[0] && afterHeading(holders[0]);
    if (headed) yield [css(`${headed} > ${tag}`)];
    const scope = holders[0] && lastingFinders(holders[0], { ...search, byWords: false, avoidsRows: false });
    if (scope) yield* [...byRole, css(`:scope > ${tag}`)].map((finder) => [...scope, finder]);
  }
  const wanted = new Set(items);
  for (const finders of candidates()) {
    const found = finders.length > 1 && search.form === 'entry' ? [] : matchesOf(finders, search);
    const hasAll = found.length === items.length || found.length === items.filter(isShown).length;
    if (found.length && hasAll && found.every((one) => wanted.has(one))) return finders;
  }
  return undefined;
}

/** What a tester would call the item by. */
export function titleOf(item: Element): string {
  const title = descendantsOf(item).find((one) => matchesCss(one, HEADINGS)) ?? item;
  return textsIn(title, 1)[0] ?? '';
}

export const hasExactTitle = (item: Element, search: Search): boolean =>
  matchesOf([{ by: 'text', text: titleOf(item), exact: true }], { ...search, scope: scopeOf(item) }).length > 0;

/** The texts of an item that the application has named, such as its price. */
function figuresOf(item: Element, testIdAttribute: string): Element[] {
  const hasName = (one: Element): boolean =>
    !childrenOf(one).length && !!textIn(one, 10) && [...one.classList].some(isLastingClass);
  return descendantsOf(item).filter(
    (one) =>
      ![one, ...ancestorsOf(one)].some((at) => at !== item && isControl(at)) &&
      !matchesCss(one, 'label, svg, td, th') &&
      (matchesCss(one, HEADINGS) || (!!testIdOf(one, testIdAttribute) && !controlsOf(one).length) || hasName(one)),
  );
}

/** A part's locator has to work in other rows too, which keeps a row's data out of it. */
export function partsOf(
  rows: Element[],
  search: Search,
  { withFigures, isCovered }: { withFigures: boolean; isCovered: (element: Element) => boolean },
): Located[] {
  const samples = samplesOf(rows);
  const parts: Located[] = [];
  const found = new Set<Element>();
  for (const row of samples) {
    const figures = withFigures ? figuresOf(row, search.dialect.testIdAttribute) : [];
    for (const part of [...controlsOf(row).filter((one) => one !== row), ...figures].slice(0, 2 * MOST_PARTS)) {
      const handle = handleOf(part);
      if (parts.length >= MOST_PARTS || found.has(handle) || isCovered(handle) || !isShown(handle)) continue;
      const action = isControl(part) ? actionOf(part, row) : '';
      const others = samples.filter((other) => other !== row);
      const recurs = others.some((other) => controlsOf(other).some((one) => actionOf(one, other) === action));
      // A lone row has none to compare with. There, a button's words are taken for a label, and a link's for data.
      const isLabel =
        !!action && (others.length ? recurs : matchesCss(part, 'button, input[type=submit], [role=button]'));
      const matchesIn = (finders: Finder[]): Element[][] =>
        samples.map((one) => matchesOf(finders, { ...search, scope: scopeOf(one) }));
      const accepts = (finders: Finder[]): boolean => {
        const counts = matchesIn(finders).map(({ length }) => length);
        const isPersonal = finders.some(
          (one) => one.by === 'id' || (one.by === 'css' && /#|\[(href|value|for)=/.test(one.text)),
        );
        return (
          !isPersonal &&
          counts.every((count) => count < 2) &&
          counts.filter(Boolean).length >= Math.min(2, samples.length)
        );
      };
      const data = textsIn(row, 3).filter((text) => !action.includes(text) || !isLabel);
      const finders = lastingFinders(handle, { ...search, scope: scopeOf(row), byWords: isLabel, data, accepts });
      if (!finders) continue;
      for (const match of matchesIn(finders).flat()) found.add(match);
      const {
        attributes: { id, href, title, value, ...attributes } = {},
        caption,
        section,
        ...rest
      } = describeElement(part);
      const isByTitle = finders.some((one) => one.by === 'title' || (one.by === 'css' && one.text.includes('[title=')));
      parts.push({
        element: {
          ...rest,
          attributes,
          name: isByTitle ? title && lastingWords(title, data) : isLabel ? action : undefined,
          text: undefined,
        },
        finders,
      });
    }
  }
  return parts;
}
