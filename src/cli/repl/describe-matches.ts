import type { Locator } from '../../page/locator';
import { counted } from '../counted';

const SHOWN = 10;

/** The locator, and the start of each element that it matches now. */
export async function describeMatches(locator: Locator): Promise<string> {
  const { count, starts } = await locator.evaluateAll(
    (elements, shown) => ({
      count: elements.length,
      starts: elements.slice(0, shown).map(({ outerHTML }) => outerHTML.replace(/\s+/g, ' ').slice(0, 111)),
    }),
    SHOWN,
  );
  const lines = starts.map((start) => `\n  ${start.length > 110 ? `${start.slice(0, 110)}…` : start}`);
  const rest = count > SHOWN ? `\n  and ${count - SHOWN} more` : '';
  return `${String(locator)} matches ${counted(count, 'element')}${lines.join('')}${rest}`;
}
