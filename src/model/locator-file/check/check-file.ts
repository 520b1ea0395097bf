// Everything that can be told about a locator file without a browser.
import type { ReadOptions } from '../../../base/decode-text';
import { fillCss, fillXpath, placeholdersIn } from '../placeholders';
import { warning, type Finding, type Problem } from '../problem';
import { readEntries, type Entry } from '../read-entries';
import { generatedName } from './brittle';
import { checkCss } from './check-css';
import { checkXpath } from './check-xpath';

/** `entries` are those without an error. */
export function checkFile(path: string, options?: ReadOptions): { entries: Entry[]; problems: Problem[] } {
  const { entries, problems } = readEntries(path, options);
  const valid = entries.filter((entry) => {
    const findings = checkEntry(entry);
    problems.push(...findings.map((finding) => ({ ...finding, name: entry.name, line: entry.line })));
    return findings.every(({ severity }) => severity !== 'error');
  });
  return { entries: valid, problems };
}

function checkEntry({ strategy, value }: Entry): Finding[] {
  const samples = Object.fromEntries(placeholdersIn(value).map((name) => [name, '1']));
  if (strategy === 'css') return checkCss(fillCss(value, samples));
  if (strategy === 'xpath') return checkXpath(fillXpath(value, samples));
  if (strategy !== 'id' && strategy !== 'class') return [];
  if (strategy === 'id' && value.startsWith('#')) {
    return [warning('The # counts as part of the id.', `Write "id==${value.slice(1)}".`)];
  }
  return generatedName(strategy, value);
}
