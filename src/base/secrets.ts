// The values that must appear in no output, and their removal from text.
import { isUtf8 } from 'node:buffer';
import { unescape } from 'node:querystring';
import { stripVTControlCharacters } from 'node:util';
import { parseUrl } from './parse-url';
import { DrivewrightError } from '../errors';
import { reword } from './call-site';
import { shareSecret } from './secret-channel';
import { CUT_MARK, patternsFor, type SecretPattern } from './secret-patterns';

export const MASK = '***';

const URL_CREDENTIALS = /(?<=\b(?:https?|wss?|smtps?):\/\/)[^\s/?#"'<>\\]+(?=@)/gi;

const BASIC_CREDENTIALS = /(?<=\bBasic )[a-z\d+/]{4,}={0,2}/gi;

const KEY_NAME = /(key|token|secret|pass(word|wd|phrase)|credentials?|authorization)$/i;

const PLAIN_WORD = /^[a-z]{1,10}$/;

const known = new Set<string>();
const patterns: SecretPattern[] = [];

/**
 * Keeps `value` out of steps, logs, errors, attachments and mail from now on, and returns it unchanged.
 *
 * @example const token = secret(process.env.API_TOKEN);
 */
export function secret(value: string | undefined): string {
  if (typeof value !== 'string') {
    throw new DrivewrightError(`secret() needs a string, but got ${typeof value}. Is the environment variable set?`);
  }
  registerSecret(value);
  return value;
}

/** Hides `value` in this process and in the reporter's. */
export function registerSecret(value: string | undefined): void {
  if (value && rememberSecret(value)) shareSecret(value);
}

/** Hides `value` in this process. Returns whether it is new. */
export function rememberSecret(value: string): boolean {
  if (known.has(value)) return false;
  known.add(value);
  patterns.push(...patternsFor(value));
  // Longest first, so that masking a secret that is part of a longer one does not leave the rest of that visible.
  patterns.sort((a, b) => b.length - a.length);
  return true;
}

/**
 * Registers the password of a login, and the Base64 form in which Basic authentication sends the two. A password that is
 * a plain word, such as "admin", is hidden by the reporter alone, so that the errors which a test catches keep that word.
 */
export function registerLogin({ username = '', password }: { username?: string; password?: string } = {}): void {
  if (typeof password !== 'string' || !password) return;
  const encoded = Buffer.from(`${username}:${password}`).toString('base64');
  if (known.has(encoded)) return;
  registerSecret(encoded);
  if (PLAIN_WORD.test(password)) shareSecret(password);
  else registerSecret(password);
}

/** Registers the password of an address such as `https://user:password@host`. */
export function registerUrlPassword(address: string | undefined): void {
  const { username = '', password = '' } = parseUrl(address ?? '') ?? {};
  registerSecret(unescape(password));
  registerLogin({ username: unescape(username), password: unescape(password) });
}

/** Registers the values of capabilities with names such as `accessKey`, and the passwords in any URLs among them. */
export function registerKeys(value: unknown, name = ''): void {
  if (typeof value === 'string') return KEY_NAME.test(name) ? registerSecret(value) : registerUrlPassword(value);
  // Browser preferences often have such words in their names, but are not secrets.
  if (typeof value !== 'object' || !value || name === 'prefs') return;
  for (const [key, inner] of Object.entries(value)) registerKeys(inner, Array.isArray(value) ? name : key);
}

/** Replaces every known secret, and the credentials of any URL or Basic header, with `***`. */
export function redact(text: string): string {
  return hide(text, patterns);
}

export function redactError<T>(error: T): T {
  if (error instanceof Error && redact(error.message) !== error.message) reword(error, redact(error.message));
  return error;
}

/** Truncates a text to `longest` characters and adds an ellipsis. It redacts first, so no secret is cut in half. */
export function shorten(text: string, longest: number): string {
  const clean = text.length > longest ? redact(text) : text;
  return clean.length > longest ? `${clean.slice(0, longest)}…` : clean;
}

/** The same as `redact`, for a text whose end may have been cut off without a mark. */
export function redactCut(text: string): string {
  return redact(`${text}…`).replace(/…$/, '');
}

/** The same as `redact` for bytes that are not text as a whole, such as a form with a file in it. */
export function redactBinary(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  const asBytes = [...known].map((value) => Buffer.from(value).toString('latin1')).filter((value) => !known.has(value));
  const clean = asBytes.reduce((rest, value) => rest.replaceAll(value, MASK), replace(text, patterns));
  return clean === text ? bytes : Buffer.from(clean, 'latin1');
}

export const hasSecrets = (): boolean => known.size > 0;

/** Whether a field with this text shows a secret, or the part of one that has been typed so far. */
export function showsSecret(text: string): boolean {
  return redact(text) !== text || (text.length > 1 && [...known].some((value) => value.startsWith(text)));
}

/** Redacts a test's title, but leaves passwords that are plain words, such as "wrong": there they are just words. */
export function redactTitle(title: string): string {
  return hide(
    title,
    patterns.filter(({ needle, length }) => needle.length < length || !PLAIN_WORD.test(needle)),
  );
}

function hide(text: string, secrets: SecretPattern[]): string {
  // A coloured diff puts escape codes in the middle of a value.
  const plain = text.includes('\u001b') ? stripVTControlCharacters(text) : text;
  const withoutLogins = (plain.includes('@') ? plain.replace(URL_CREDENTIALS, MASK) : plain).replace(
    BASIC_CREDENTIALS,
    (word) => (isEncodedLogin(word) ? MASK : word),
  );
  const clean = replace(withoutLogins, secrets);
  return clean === plain ? text : clean;
}

function replace(text: string, secrets: SecretPattern[]): string {
  const hasCut = secrets.length > 0 && CUT_MARK.test(text);
  return secrets.reduce((rest, { needle, regExp, beforeCut }) => {
    const clean = rest.includes(needle) ? rest.replace(regExp, MASK) : rest;
    return hasCut && beforeCut ? clean.replace(beforeCut, MASK) : clean;
  }, text);
}

/** Tells `Basic YW5uOnRlYQ==` from "Basic settings". */
function isEncodedLogin(word: string): boolean {
  const bytes = Buffer.from(word, 'base64');
  return bytes.toString('base64') === word && isUtf8(bytes) && /^\P{Cc}*:\P{Cc}*$/u.test(bytes.toString());
}
