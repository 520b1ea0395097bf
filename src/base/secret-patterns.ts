// Finds a secret however it was written out: plainly, in JSON, YAML or source code, in a URL, a selector or HTML.
import { escapeRegExp } from './escape-regexp';

export interface SecretPattern {
  length: number;
  /** A substring of every spelling of the secret. Searching for it first is much faster than running `regExp`. */
  needle: string;
  regExp: RegExp;
  /** Matches the start of the secret at the end of a truncated text. */
  beforeCut?: RegExp;
}

/** A shorter value occurs inside ordinary words, so it is hidden only where it stands alone. */
const SHORTEST_INSIDE_WORDS = 4;
const SHORTEST_LINE = 8;
const LONGEST_PIECE = 200;
const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos', '\xa0': 'nbsp' };

/** The symbols that an element's preview shows for these characters. */
const SYMBOLS: Record<string, string> = { '\n': '↵', '\t': '⇆' };

/** The end of a text that was cut short, by us or by Node's `inspect`. */
export const CUT_MARK = /…|['"`]\.\.\. \d+ more character/;
/** Matches at a truncation mark, which may follow the first part of an escape sequence. */
const AT_CUT = `(?=(?:%[%\\da-fA-F]{0,18}|[&\\\\][#\\w\\\\]{0,11})?(?:${CUT_MARK.source}))`;

const anyCase = (hex: string): string => hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);

function spellings(character: string): string {
  if (/[a-z\d]/i.test(character)) return character;
  const code = character.codePointAt(0) ?? 0;
  const units = character.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
  const forms = [
    anyCase(Buffer.from(character).toString('hex').replace(/../g, '%(?:25)?$&')),
    units.map((unit) => `\\\\{1,2}u${anyCase(unit)}`).join(''),
    code < 256 && `\\\\x${anyCase(code.toString(16).padStart(2, '0'))}`,
    `&#0*${code};|&#x0*${anyCase(code.toString(16))};`,
    character in ENTITIES && `&${ENTITIES[character]};`,
    character === ' ' && '\\+',
    code < 32 && `\\\\?${escapeRegExp(JSON.stringify(character).slice(1, -1))}`,
    SYMBOLS[character],
    character === "'" && "''",
    // String literals, selectors and regular expressions each escape different punctuation with backslashes.
    (/[ -~]/.test(character) ? '\\\\{0,3}' : '') + escapeRegExp(character),
  ];
  return `(?:${forms.filter(Boolean).join('|')})`;
}

function patternFor(characters: string[]): SecretPattern {
  const parts = characters.map(spellings);
  const source = parts.join('');
  const start = parts.map((part, index) => (index < SHORTEST_INSIDE_WORDS ? part : `(?:${part}|${AT_CUT})`)).join('');
  const words = characters.join('').split(/[^a-z\d]/i);
  const mustStandAlone = characters.length < SHORTEST_INSIDE_WORDS;
  return {
    length: characters.length,
    needle: words.reduce((longest, word) => (word.length > longest.length ? word : longest)),
    regExp: new RegExp(mustStandAlone ? `(?<![\\p{L}\\d])${source}(?![\\p{L}\\d])` : source, 'gu'),
    beforeCut: mustStandAlone ? undefined : new RegExp(start + AT_CUT, 'gu'),
  };
}

function inEvenPieces(text: string): string[][] {
  const characters = [...text];
  const count = Math.ceil(characters.length / LONGEST_PIECE);
  const border = (index: number): number => Math.round((index * characters.length) / count);
  return Array.from({ length: count }, (_, index) => characters.slice(border(index), border(index + 1)));
}

/** A diff prints a value line by line, and page text has its white space folded, so those forms count too. */
export function patternsFor(value: string): SecretPattern[] {
  const text = value.trim();
  const lines = text.split(/\s*\n\s*/).filter((line) => line.length >= SHORTEST_LINE);
  const folded = text.replace(/[\u200b\u00ad]/g, '').replace(/\s+/g, ' ');
  return [...new Set([text, folded, ...lines])].flatMap(inEvenPieces).map(patternFor);
}
