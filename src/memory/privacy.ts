// Keeps secrets, typed values and tokens out of the memory. A page is masked in the same way before it is compared.
import { createHash } from 'node:crypto';
import { unescape } from 'node:querystring';
import { escapeRegExp } from '../base/escape-regexp';
import { redact, redactTitle } from '../base/secrets';
import type { ElementDescription, PageDescription, Sighting } from '../in-page/sighting/types';
import type { Break, Link, RememberedTest } from './types';

type Mask = (text: string) => string;

const SHORTEST_TYPED = 3;
/** Enter, Tab, and the private characters that stand for WebDriver's other keys. */
const KEYS = /[\t\n\r\uE000-\uE05D]/;
const SECRET_NAME =
  /token|secret|passw|csrf|xsrf|nonce|session|auth(?!or)|signature|credential|(api|access|private)[-_]?key/i;
const URL_ATTRIBUTE = /^(href|src|action|formaction)$/;
const FIXED_ATTRIBUTE = /^(type|role)$/;

/** A key or a token is long, and mixes letters with digits or has no words in it. `order-1207-details` is none. */
function isToken(word: string): boolean {
  if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(word)) return true;
  const digitsBeforeLetters = word.match(/\d[a-z]/gi)?.length ?? 0;
  const capitals = word.match(/[a-z][A-Z]/g)?.length ?? 0;
  const longestPart = Math.max(...word.split(/[-_]|(?=[A-Z][a-z]{3})/).map(({ length }) => length));
  return digitsBeforeLetters >= 2 || capitals > word.length / 4 || longestPart >= 24;
}

const withoutTokens: Mask = (text) => text.replace(/[\w+=-]{12,}/g, (word) => (isToken(word) ? '{token}' : word));

/** A value is kept only as four digits of its hash. That tells `?page=2` from `?page=3`, and gives nothing away. */
const digestValues: Mask = (query) =>
  query.replace(/(?<=[?&#;])([^=&#;?]*=)?([^&#;?]+)/g, (_pair, key: string | undefined = '', value: string) =>
    SECRET_NAME.test(key) ? key : `${key}~${createHash('sha256').update(value).digest('hex').slice(0, 4)}`,
  );

/** Without the origin, which differs between machines, and without anything that may be a token. */
export function cleanUrl(url: string): string {
  if (/^(data|blob|javascript|mailto|tel):/i.test(url)) return url.replace(/:.*/s, ':');
  const [, path = '', query = '', fragment = ''] = /^(?:(?:\w+:)?\/\/[^/?#]*)?([^?#;]*)([^#]*)(.*)$/s.exec(url) ?? [];
  const [, route = '', rest = ''] = /^(#[^?=&]*(?=\?|$))?(.*)$/s.exec(fragment) ?? [];
  // What follows `/reset/` or `/invite/` is a token however short it is.
  const cleanPath: Mask = (part) =>
    withoutTokens(unescape(part)).replace(
      /(?<=\/[\w-]*(?:token|reset|invit|verif|confirm|activat|magic|session|key)[\w-]*\/(?:[^/]*\/)?)[^/]*\d[^/]*/gi,
      '{token}',
    );
  return cleanPath(path) + digestValues(query) + cleanPath(route) + digestValues(rest);
}

const cleanText: Mask = (text) =>
  withoutTokens(
    text.includes('/') ? text.replace(/(?:\b\w+:\/\/|(?<=^|[\s'"(])\/)[^\s'"]*[?#][^\s'"]+/g, cleanUrl) : text,
  );

/** `attribute` gets the attribute's name too, and drops it by returning nothing. */
function mapElement(
  element: ElementDescription,
  mask: Mask,
  attribute: (value: string, name: string) => string | undefined = mask,
): ElementDescription {
  const mapped = { ...element };
  for (const key of ['name', 'text', 'caption', 'icon', 'column', 'section'] as const)
    if (element[key]) mapped[key] = mask(element[key]);
  for (const key of ['item', 'path'] as const) if (element[key]) mapped[key] = element[key].map((text) => mask(text));
  const entries = Object.entries(element.attributes ?? {}).flatMap(([name, value]) => {
    const kept = FIXED_ATTRIBUTE.test(name) ? value : attribute(value, name);
    return kept ? [[name, kept] as const] : [];
  });
  if (element.attributes) mapped.attributes = Object.fromEntries(entries);
  return mapped;
}

const mapPage = (page: PageDescription, mask: Mask, url = mask): PageDescription => ({
  ...page,
  url: url(page.url),
  title: mask(page.title),
  headings: page.headings.map((text) => mask(text)),
  controls: page.controls.map((text) => mask(text)),
});

/** One way of masking, for each thing that can be masked. */
export interface Masking {
  element(this: void, element: ElementDescription): ElementDescription;
  page(page: PageDescription): PageDescription;
}

export const maskingWith = (mask: Mask): Masking => ({
  element: (element) => mapElement(element, mask, (value) => mask(value)),
  page: (page) => mapPage(page, mask),
});

// Secrets go first, so that none is changed in a way that hides it from `redact`.
export const TOKENS: Masking = {
  element: (element) =>
    mapElement(
      element,
      (text) => cleanText(redact(text)),
      (value, name) =>
        SECRET_NAME.test(name) ? undefined : (URL_ATTRIBUTE.test(name) ? cleanUrl : cleanText)(redact(value)),
    ),
  page: (page) =>
    mapPage(
      page,
      (text) => cleanText(redact(text)),
      (url) => cleanUrl(redact(url)),
    ),
};

export const maskSighting = (sighting: Sighting, masking: Masking): Sighting => ({
  page: masking.page(sighting.page),
  count: sighting.count,
  elements: sighting.elements.map(masking.element),
  neighbours: sighting.neighbours.map(masking.element),
  waypoints: sighting.waypoints?.map((point) => ({
    ...point,
    element: point.element && masking.element(point.element),
  })),
});

export function maskLink(link: Link, mask: Mask): Link {
  const { by, entry } = link;
  const values = Object.entries(entry?.values ?? {}).map(([name, value]) => {
    return [name, mask(String(value)) === String(value) ? value : mask(String(value))] as const;
  });
  return {
    ...link,
    code: mask(link.code),
    by: by && { ...by, value: mask(by.value) },
    entry: entry && { ...entry, values: Object.fromEntries(values) },
  };
}

/** What a test has typed so far. Each value stands as `{typed 1}` and so on, so one made up for each run is recognised too. */
export class TypedValues {
  constructor(private readonly values: readonly string[] = []) {}

  /** It never changes, so it can be kept for what was seen at that moment. */
  with(text: string): TypedValues {
    const parts = text.split(KEYS).map((part) => part.trim().replace(/\s+/g, ' '));
    const added = parts.filter((part) => part.length >= SHORTEST_TYPED && !this.values.includes(part));
    return added.length ? new TypedValues([...this.values, ...new Set(added)]) : this;
  }

  /** Names the values that may be in some JSON in lower case. A value may have been cut short, so its start is enough. */
  thoseIn(json: string): string {
    const mayBeIn = (value: string): boolean =>
      json.includes(JSON.stringify(value.slice(0, 6).toLowerCase()).slice(1, -1));
    return this.values.map((value, index) => (mayBeIn(value) ? `${index} ${value}\n` : '')).join('');
  }

  readonly mask: Mask = (text) => {
    const longestFirst = [...this.values.entries()].sort(([, a], [, b]) => b.length - a.length);
    return longestFirst.reduce((rest, [index, value]) => {
      const lower = rest.toLowerCase();
      const start = lower.indexOf(value.slice(0, 6).toLowerCase());
      if (start < 0) return rest;
      const mask = `{typed ${index + 1}}`;
      const isCut = rest.endsWith('…') && value.toLowerCase().startsWith(lower.slice(start, -1));
      if (isCut) return `${rest.slice(0, start)}${mask}…`;
      // A short word such as "tea" is masked only where it stands alone, and so not in `#tea-list` or in "steam".
      const alone = value.length < 8 ? String.raw`[\p{L}\p{N}_{-]` : '[{]';
      return rest.replace(new RegExp(`(?<!${alone})${escapeRegExp(value)}(?!${alone})`, 'giu'), mask);
    }, text);
  };

  /** For an error, which may show what the test has typed. */
  readonly unmask: Mask = (text) =>
    text.replace(/\{typed (\d+)\}/g, (mask, number: string) => this.values[Number(number) - 1] ?? mask);
}

/** A locator may spell out a token, as in `a[href="/reset?key=…"]`. */
export const cleanCode: Mask = (code) =>
  withoutTokens(code.replace(/(?<=[?&][\w-]*(?:token|key|secret|code|sig)[\w-]*=)[^&"'\s]+/gi, '{token}'));

/** Takes out the secrets that are known by now. `done` spares the work for sightings that tests share. */
export function redactTest(
  { test, time, locators }: RememberedTest,
  done: WeakMap<Sighting, Sighting>,
): RememberedTest {
  const clean = (sighting: Sighting): Sighting => {
    if (!done.has(sighting)) done.set(sighting, maskSighting(sighting, maskingWith(redact)));
    return done.get(sighting) as Sighting;
  };
  return {
    test: { ...test, titles: test.titles.map(redactTitle) },
    time,
    locators: locators.map((locator) => ({
      ...locator,
      links: locator.links.map((link) => maskLink(link, redact)),
      matches: locator.matches.map(({ nth, sighting }) => ({ nth, sighting: sighting && clean(sighting) })),
    })),
  };
}

/** Whether `text` is `stored`, in which a secret may stand as `***`. That secret need not be known yet. */
export function isStoredAs(text: string, stored: string): boolean {
  if (text === stored) return true;
  return stored.includes('***') && new RegExp(`^${stored.split('***').map(escapeRegExp).join('.+')}$`, 's').test(text);
}

/** A broken locator may show what the test has typed, as its error does, but no secret. */
export function redactBreak(broken: Break): Break {
  const { test, locator, links, url, reason, last, successor, changes, fixes } = broken;
  const isClean = (finders: unknown): boolean => redact(JSON.stringify(finders)) === JSON.stringify(finders);
  return {
    ...broken,
    test: { ...test, titles: test.titles.map(redactTitle) },
    locator: redact(locator),
    links: links.map((link) => maskLink(link, redact)),
    url: redact(url),
    reason: reason && redact(reason),
    last: last && redact(last),
    successor: successor && redact(successor),
    changes: changes.map(redact),
    fixes: fixes
      .map(({ link, options }) => ({ link: maskLink(link, redact), options: options.filter(isClean) }))
      .filter(({ options }) => options.length),
  };
}
