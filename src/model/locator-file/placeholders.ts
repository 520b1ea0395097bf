// Puts values into a locator's {placeholders}, so that each stays text and cannot change what the selector means.
import { LocatorError } from '../../errors';

export type Values = Readonly<Record<string, string | number>>;

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_-]*`;
/** `{{name}}` stands for the text `{name}`. */
const PLACEHOLDER = String.raw`\{\{(?<literal>${NAME})\}\}|\{(?<name>${NAME})\}`;

type Groups = Partial<Record<'literal' | 'name' | 'quoted', string>>;

export function placeholdersIn(template: string): string[] {
  if (!template.includes('{')) return [];
  return [
    ...new Set([...template.matchAll(new RegExp(PLACEHOLDER, 'gu'))].flatMap(({ groups }) => groups?.name ?? [])),
  ];
}

/** The placeholders in their order, and the text before, between and after them. */
export function splitAtPlaceholders(template: string): { names: string[]; texts: string[] } {
  const found = [...template.matchAll(new RegExp(PLACEHOLDER, 'gu'))].filter(({ groups }) => groups?.name);
  const starts = [0, ...found.map((match) => match.index + match[0].length)];
  return {
    names: found.map(({ groups }) => groups?.name ?? ''),
    texts: starts.map((start, index) => fillText(template.slice(start, found[index]?.index), {})),
  };
}

/** Writes text so that no part of it is read as a placeholder. */
export const withLiteralBraces = (text: string): string => text.replace(new RegExp(`\\{${NAME}\\}`, 'gu'), '{$&}');

export function fillText(template: string, values: Values, escape = (text: string): string => text): string {
  return template.replace(new RegExp(PLACEHOLDER, 'gu'), (...match) => {
    const { literal, name = '' } = match.at(-1) as Groups;
    return literal ? `{${literal}}` : escape(String(values[name]));
  });
}

interface Syntax {
  /** Matches a string in quotes. */
  strings: string;
  fillString(quoted: string, values: Values): string;
  /** Writes a value that stands outside quotes, between `before` and `after`. */
  fillBare(value: string | number, name: string, before: string, after: string): string;
}

function fill(syntax: Syntax, template: string, values: Values): string {
  if (!template.includes('{')) return template;
  return template.replace(new RegExp(`(?<quoted>${syntax.strings})|${PLACEHOLDER}`, 'gsu'), (token, ...match) => {
    const { quoted, name } = match.at(-1) as Groups;
    if (quoted) return placeholdersIn(quoted).length ? syntax.fillString(quoted, values) : fillText(quoted, values);
    if (!name) return token;
    const offset = match.at(-3) as number;
    return syntax.fillBare(values[name] ?? '', name, template.slice(0, offset), template.slice(offset + token.length));
  });
}

function position(value: string | number, name: string): string {
  if (/^\d+$/.test(String(value))) return String(value);
  throw new LocatorError(`{${name}} is a position and takes a whole number, but got ${JSON.stringify(value)}.`);
}

/** Hex escapes mean the same in a CSS name and in a CSS string, and leave no quote or `>>` for a parser to trip on. */
const escapeCss = (text: string): string =>
  text.replace(/^[\d-]|[^\w\u0080-\u{10ffff}-]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `);

const escapeCssString = (text: string): string =>
  text.replace(/["'\\]/g, '\\$&').replace(/[\n\r\f]/g, (character) => escapeCss(character));

export const cssString = (text: string): string => `"${escapeCssString(text)}"`;

const css: Syntax = {
  strings: String.raw`\\.|"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'`,
  fillString: (quoted, values) => fillText(quoted, values, escapeCssString),
  fillBare(value, name, before, after) {
    if (/:nth-[a-z-]+\([^():.#[]*$|:nth-match\(.*,\s*$/i.test(before)) return position(value, name);
    if (/(=|:(has-text|text|text-is)\()\s*$/.test(before) && /^\s*[\])]/.test(after)) return cssString(String(value));
    if (value === '') throw new LocatorError(`{${name}} is part of a CSS name, so it cannot be empty.`);
    return escapeCss(String(value));
  },
};

/** XPath has no escapes, so text with both kinds of quote is joined from pieces. */
function xpathString(text: string): string {
  // The selector engine would take a last backslash as an escape for the closing quote.
  if (text.endsWith('\\')) {
    const padded = xpathString(`${text} `);
    return `substring(${padded}, 1, string-length(${padded}) - 1)`;
  }
  if (!text.includes('"')) return `"${text}"`;
  if (!text.includes("'")) return `'${text}'`;
  return `concat(${text.split(/("+)/).filter(Boolean).map(xpathString).join(', ')})`;
}

const xpath: Syntax = {
  strings: `"[^"]*"|'[^']*'`,
  fillString: (quoted, values) => xpathString(fillText(quoted.slice(1, -1), values)),
  fillBare(value, name, before, after) {
    if (/\[\s*$/.test(before) && /^\s*\]/.test(after)) return position(value, name);
    return typeof value === 'number' && /^[\d.]+$/.test(String(value)) ? String(value) : xpathString(String(value));
  },
};

export function fillCss(template: string, values: Values): string {
  // The selector engine drops the escape from a name that is only a hyphen, and the browser then refuses it.
  return fill(css, template, values).replace(/([#.])\\2d (?![\w\\\u0080-\uffff-])/g, (_name, sign) =>
    sign === '#' ? '[id="-"]' : '[class~="-"]',
  );
}

export const fillXpath = (template: string, values: Values): string => fill(xpath, template, values);
