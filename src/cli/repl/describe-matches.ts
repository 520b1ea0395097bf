import type { Locator } from '../../api/locator';
import { previewMatches } from '../../in-page/scripts/repl';
import { counted } from '../../base/counted';

const SHOWN = 10;

export async function describeMatches(locator: Locator): Promise<string> {
  const { count, starts } = await locator.evaluateAll(previewMatches, SHOWN);
  const lines = starts.map((start) => `\n  ${start.length > 110 ? `${start.slice(0, 110)}…` : start}`);
  const rest = count > SHOWN ? `\n  and ${count - SHOWN} more` : '';
  return `${String(locator)} matches ${counted(count, 'element')}${lines.join('')}${rest}`;
}
