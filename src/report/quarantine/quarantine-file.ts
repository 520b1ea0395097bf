// Reads the quarantine file. Any mistake in it is an error, since a misread entry could excuse the wrong test.
import type { Node, YAMLMap } from 'yaml';
import { FileError } from '../../errors';
import { parseYaml, tabbedLine, yaml } from '../../model/files/parse-yaml';
import { readText } from '../../model/files/read-text';

export interface Entry {
  test: string;
  reason: string;
  /** As it is written. */
  until: string;
  /** The first moment at which it excuses nothing. */
  expires: number;
  browser?: string;
  owner?: string;
  line: number;
}

const REQUIRED = ['test', 'reason', 'until'];
const KEYS = [...REQUIRED, 'browser', 'owner'];
const DAY_MS = 24 * 3600 * 1000;
const DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;

/** A date lasts to its end in UTC. Programs that write YAML often give it a time, which is honoured. */
function expiryOf(until: string): number {
  const [, day = '', time] = DATE.exec(until) ?? [];
  const start = Date.parse(day);
  // `Date` would read 30 February as a day in March.
  if (Number.isNaN(start) || !new Date(start).toISOString().startsWith(day)) return NaN;
  return time ? Date.parse(until) : start + DAY_MS;
}

export function readQuarantine(path: string): Entry[] {
  const { isAlias, isMap, isScalar, isSeq } = yaml();
  const text = readText(path);
  // The failsafe schema reads every value as text, so no date becomes a moment in the machine's time zone.
  const parsed = parseYaml(path, text, 'failsafe');
  const [document, second] = parsed.documents;
  const lineOf = (node: unknown): number => parsed.lineOf((node as Node | null)?.range?.[0] ?? 0);
  const problem = (line: number, message: string): Error => new FileError(`${path}:${line}: ${message}`);

  const tabbed = tabbedLine(parsed, text);
  if (tabbed) throw problem(tabbed, 'YAML is indented with spaces, and this line has a tab.');
  const [error] = document?.errors ?? [];
  if (error) {
    const advice = 'If a value holds ": " or begins with a sign, put it in quotes.';
    throw problem(parsed.lineOf(error.pos[0]), `This is not valid YAML: ${error.message}. ${advice}`);
  }
  if (second) throw problem(lineOf(second), 'A second YAML document begins here. Put all entries in one list.');
  const list = document?.contents;
  if (!document || !list || (isScalar(list) && !list.value)) return [];
  if (!isSeq(list)) throw problem(lineOf(list), 'The file must be a list, in which each entry begins with "- test:".');

  const readEntry = (map: YAMLMap): Entry => {
    const fields = new Map<string, string>();
    for (const { key, value } of map.items) {
      const [name, line] = [String(key), lineOf(key)];
      const node = isAlias(value) ? value.resolve(document) : value;
      const given = isScalar(node) && typeof node.value === 'string' ? node.value.trim() : '';
      if (!KEYS.includes(name)) throw problem(line, `"${name}" is not a key of an entry. Use ${KEYS.join(', ')}.`);
      if (fields.has(name)) throw problem(line, `The entry has "${name}" twice. Begin each entry with "- ".`);
      if (!given)
        throw problem(line, `"${name}" needs one text as its value. If that begins with #, [ or {, put it in quotes.`);
      if (name === 'until' && Number.isNaN(expiryOf(given)))
        throw problem(
          line,
          `"until" must be a real date in the form year-month-day, such as 2030-01-31, and is "${given}".`,
        );
      fields.set(name, given);
    }
    const missing = REQUIRED.find((name) => !fields.has(name));
    if (missing) throw problem(lineOf(map), `The entry has no "${missing}". Each needs ${REQUIRED.join(', ')}.`);
    const entry = Object.fromEntries(fields) as Omit<Entry, 'expires' | 'line'>;
    return { ...entry, expires: expiryOf(entry.until), line: lineOf(map) };
  };
  return list.items.map((item) => {
    if (isMap(item)) return readEntry(item);
    throw problem(lineOf(item), `An entry must have the keys ${REQUIRED.join(', ')}.`);
  });
}
