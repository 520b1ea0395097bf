// Ways to find an element that has twins: through its row, or through an ancestor that has a name.
import { describeElement } from '../sighting/describe';
import { ancestorsOf, itemOf } from '../sighting/surroundings';
import type { Finder } from './finder';
import { cssNames, cssString, fitsForm, proposeFinders, xpathString, type Preferences } from './propose';

const ANCESTORS = 8;
const OWN = 6;

const isUsable = (text: string): boolean => /\p{L}|\d{2}/u.test(text) && !text.endsWith('…');

/** XPath conditions that say what the element is. */
function xpathTests(element: Element, byWords: boolean): string[] {
  const { text, attributes = {} } = describeElement(element);
  const names = ['name', 'aria-label', 'title', 'type'].filter((name) => attributes[name]);
  const classes = cssNames(describeElement(element))[1].flatMap((css) => /^\.([\w-]+)$/.exec(css)?.[1] ?? []);
  return [
    ...(byWords && text && isUsable(text) ? [`[normalize-space()=${xpathString(text)}]`] : []),
    ...names.map((name) => `[@${name}=${xpathString(attributes[name] ?? '')}]`),
    ...classes.map((name) => `[contains(@class, "${name}")]`),
    '',
  ];
}

function* throughItem(element: Element, own: Finder[], preferences: Preferences): Generator<Finder[]> {
  const { item, texts = [] } = itemOf(element) ?? {};
  if (!item || preferences.avoidsRows) return;
  const [row, target] = [describeElement(item), describeElement(element)];
  const rowCss = [...(row.inRow ? [row.tag] : []), ...cssNames(row)[1]].slice(0, 3);
  const rows: Finder[] = [
    ...(/^(row|listitem|article)$/.test(row.role ?? '') ? [{ by: 'role', role: row.role ?? '' } as const] : []),
    ...rowCss.map((text): Finder => ({ by: 'css', text })),
  ];
  const keys = texts.filter((text) => isUsable(text) && (preferences.byWords || text !== target.text)).slice(0, 3);
  for (const key of keys) {
    const hasText: Finder = { by: 'hasText', text: key };
    if (item === element) for (const one of rows) yield [one, hasText];
    else for (const one of rows.slice(0, 2)) for (const finder of own) yield [one, hasText, finder];
    const inner = item === element ? [''] : cssNames(target).flat().slice(0, OWN);
    // The whole text comes first, since "Emma" is a part of "Emma II".
    const tests = [`:has(:text-is(${cssString(key)}))`, `:has-text(${cssString(key)})`];
    if (preferences.form === 'call' || preferences.form === 'entry')
      for (const test of tests)
        for (const css of inner) yield [{ by: 'css', text: `${rowCss[0]}${test} ${css}`.trim() }];
    const [rowClass = ''] = row.inRow ? [] : xpathTests(item, false);
    const path = `.//${row.tag}${rowClass}[.//text()[normalize-space()=${xpathString(key)}]]`;
    const tails =
      item === element ? [''] : xpathTests(element, preferences.byWords).map((test) => `//${target.tag}${test}`);
    for (const tail of tails) yield [{ by: 'xpath', text: path + tail }];
  }
}

function* throughAncestor(element: Element, own: Finder[], preferences: Preferences): Generator<Finder[]> {
  const target = describeElement(element);
  const ownCss = cssNames(target).flat();
  const ancestors = ancestorsOf(element).slice(0, -2);
  const isLandmark = (ancestor: Element): boolean =>
    ancestor.matches('[id], [role], nav, main, header, footer, aside, form, dialog');
  const scopes = ancestors.filter((ancestor, index) => index < ANCESTORS || isLandmark(ancestor));
  // An ancestor's name, however far up, will outlast the class of a nearer one.
  for (const tier of [0, 1] as const) {
    for (const ancestor of scopes) {
      const scope = describeElement(ancestor);
      const named = proposeFinders(scope, { ...preferences, form: 'call', byWords: scope.name !== scope.text }).filter(
        ({ by }) => by === 'testId' || (by === 'role' && !/^(row|cell|list|listitem|rowgroup)$/.test(scope.role ?? '')),
      );
      const names = cssNames(scope)[tier];
      const css = names.filter((name) => name !== 'div' && name !== 'span').slice(0, 3);
      const outer = [...(tier ? [] : named.slice(0, 2)), ...css.map((text): Finder => ({ by: 'css', text }))];
      for (const first of outer) for (const finder of own) if (finder.by !== 'css') yield [first, finder];
      for (const first of css) {
        for (const inner of [...ownCss.slice(0, OWN), target.tag]) yield [{ by: 'css', text: `${first} ${inner}` }];
        if (ancestor === element.parentElement) yield [{ by: 'css', text: `${first} > ${target.tag}` }];
      }
      if (preferences.form === 'css') continue;
      const [scopeTest] = tier
        ? xpathTests(ancestor, false)
        : css.flatMap((name) => (/^#/.test(name) ? `[@id="${name.slice(1)}"]` : []));
      const [test] = xpathTests(element, preferences.byWords);
      if (scopeTest !== undefined) yield [{ by: 'xpath', text: `.//${scope.tag}${scopeTest}//${target.tag}${test}` }];
    }
  }
}

/** `own` are the element's single finders. None of these counts positions, which would find the next row after a change. */
export function* scopedFinders(element: Element, own: Finder[], preferences: Preferences): Generator<Finder[]> {
  const best = own.filter(({ by }) => by !== 'xpath').slice(0, OWN);
  const ways = [throughItem(element, best, preferences), throughAncestor(element, best, preferences)];
  // A block that is merely repeated may be a column of the layout, whose first words say little.
  for (const way of itemOf(element)?.inRow ? ways : ways.reverse())
    for (const finders of way) if (fitsForm(finders, preferences.form)) yield finders;
}
