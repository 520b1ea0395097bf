// Finds the repeated block that an element is in, so that a test's data stays out of the page objects.
import { roleOf } from '../aria/roles';
import { isControl, withoutText } from '../generate/controls';
import { lastingFinders, matchesOf, scopeOf, type LastingSearch } from '../generate/lasting';
import { repeatsIn } from '../generate/repeats';
import { listFinders, titleOf } from '../generate/rows';
import type { Finder } from '../picker/finder';
import { stepOf } from '../picker/finder-steps';
import type { Step } from '../protocol';
import { ancestorsOf, isShown } from '../sighting/surroundings';
import { textsIn } from '../sighting/texts';
import { find, having, isPlain } from './known';
import type { Item, RecorderSettings } from './types';

const LEVELS = 8;

/** The only checkbox of a block is better known by its role than by a class. */
function findersBelow(element: Element, search: LastingSearch): Finder[] | undefined {
  const found = lastingFinders(element, search);
  const byRole: Finder[] = [{ by: 'role', role: roleOf(element) }];
  const [only, another] = isControl(element) && found?.[0]?.by === 'css' ? matchesOf(byRole, search) : [];
  return only === element && !another ? byRole : found;
}

function itemFrom(
  element: Element,
  item: Element,
  items: Element[],
  { dialect, known }: RecorderSettings,
  byWords: boolean,
): Item | undefined {
  const all = listFinders(items, { dialect });
  if (!all) return undefined;
  const picks = (steps: Step[], text: string): boolean => {
    const [only, another] = find([...steps, having(text)]);
    return only === item && !another;
  };
  const steps = all.map((finder) => stepOf(finder, 'call', dialect.testIdAttribute));
  const hasText = [titleOf(item), ...textsIn(item, 3)].filter(isPlain).find((text) => picks(steps, text));
  if (!hasText) return undefined;

  const finders =
    element === item ? undefined : findersBelow(element, { dialect, scope: scopeOf(item), byWords, data: [hasText] });
  if (element !== item && !finders) return undefined;
  const findsAll = (own: Step[]): boolean => {
    const found = new Set(find(own));
    return items.every((one) => found.has(one) || !isShown(one));
  };
  const matches = known.flatMap(({ steps: own, placeholder }, index) =>
    !placeholder && findsAll(own) && picks(own, hasText) ? { known: index } : [],
  );
  const description = withoutText(ancestorsOf(item)[0] as Element);
  return { list: { description, finders: all, matches }, block: withoutText(item), hasText, finders };
}

export function itemAround(element: Element, settings: RecorderSettings, byWords: boolean): Item | undefined {
  for (const item of [element, ...ancestorsOf(element).slice(0, LEVELS)]) {
    const [holder] = ancestorsOf(item);
    const items = holder && repeatsIn(holder, settings.dialect.testIdAttribute).find((all) => all.includes(item));
    // A lone block may be part of the page's design.
    if (items && items.length > 1) return itemFrom(element, item, items, settings, byWords);
  }
  return undefined;
}
