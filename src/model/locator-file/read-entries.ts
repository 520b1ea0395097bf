import { FileError } from '../../errors';
import type { ReadOptions } from '../../base/decode-text';
import { readText } from '../files/read-text';
import { nearest } from './nearest';
import { error, formatProblem, type Finding, type Problem } from './problem';
import { readLines } from './read-lines';
import { mistakeIn, strategyNamed, strategyNames, type StrategyName } from './strategies';

export interface Entry {
  name: string;
  line: number;
  strategy: StrategyName;
  /** As written, with its placeholders. */
  value: string;
}

const MAX_MEGABYTES = 1;
const MAX_LENGTH = 2000;

/** Names that look the same are the same, whichever way their spaces and accents were typed. */
export function normalName(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ');
}

/** The entries of a locator file that are well formed, and a problem for each one that is not. */
export function readEntries(path: string, options?: ReadOptions): { entries: Entry[]; problems: Problem[] } {
  return parseEntries(path, readText(path, options, MAX_MEGABYTES));
}

export function parseEntries(path: string, text: string): { entries: Entry[]; problems: Problem[] } {
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  const firstLines = new Map<string, number>();
  for (const item of readLines(path, text)) {
    if ('severity' in item) {
      problems.push(item);
      continue;
    }
    const place = { name: normalName(item.name), line: item.line };
    const first = firstLines.get(place.name);
    if (first)
      problems.push({ ...place, ...error(`Duplicate name, first used on line ${first}.`, 'Rename or remove one.') });
    else firstLines.set(place.name, place.line);

    const parsed = typeof item.text === 'string' ? parseLocator(item.text.trim()) : item.text;
    if ('severity' in parsed) problems.push({ ...place, ...parsed });
    else entries.push({ ...place, ...parsed });
  }
  return { entries, problems };
}

/** Throws with every problem, if the file has one. */
export function readValidEntries(path: string, options?: ReadOptions): Entry[] {
  const { entries, problems } = readEntries(path, options);
  if (problems.length) throw new FileError(problems.map((problem) => formatProblem(path, problem)).join('\n'));
  return entries;
}

function parseLocator(text: string): Pick<Entry, 'strategy' | 'value'> | Finding {
  if (!text) return error('The value is empty.', 'Write "strategy==value" after the name. Names cannot be grouped.');
  if (text.length > MAX_LENGTH)
    return error(`The locator is beyond the limit of ${MAX_LENGTH} characters.`, 'Shorten it.');
  if (/^[“”„‘’]/.test(text)) return error('The locator is in curly quotes.', 'Use straight quotes.');
  const split = text.indexOf('==');
  if (split < 0) return error(`"==" is missing between the strategy and the value.`, `Write "${withSeparator(text)}".`);

  const [word, value] = [text.slice(0, split).trim(), text.slice(split + 2).trim()];
  const strategy = strategyNamed(word);
  if (!strategy) {
    const guess = word && nearest(word, strategyNames);
    const fix = `${guess ? `Did you mean "${guess}"? ` : ''}Use one of ${strategyNames.join(', ')}.`;
    return error(`Unknown strategy "${word}".`, fix);
  }
  if (!value) return error(`The value after "${word}==" is empty.`, 'Add the value, or remove the line.');
  return mistakeIn(strategy, value) ?? { strategy, value };
}

/** The likeliest meaning of a locator that has no `==`. */
function withSeparator(text: string): string {
  const [, word = '', value = ''] = /^([\w-]+)\s*[=:]\s*(.*)$/s.exec(text) ?? [];
  const strategy = strategyNamed(word);
  if (strategy) return `${strategy}==${value}`;
  if (/^\(*\.{0,2}\//.test(text)) return `xpath==${text}`;
  return `${/^[\w-]+$/.test(text) ? 'id' : 'css'}==${text}`;
}
