// The picker's best locator that holds no value of the moment, such as a count, a date or a record's id.
import { inOneLook } from '../memo';
import { findersFor, type Search } from '../picker/choose-locator';
import type { Finder } from '../picker/finder';
import { stepOf } from '../picker/finder-steps';
import { isGenerated, isLastingClass } from '../picker/generated';
import { cssString } from '../picker/propose';
import type { Step } from '../protocol';
import { resolve } from '../resolve';
import { controlsIn, describeElement, wordsOn } from '../sighting/describe';
import { textIn } from '../sighting/texts';
import { lastingWords } from './lasting-words';

export interface LastingSearch extends Omit<Search, 'count' | 'most' | 'outdated'> {
  /** Texts that are data, and so must not be part of the locator. */
  data?: string[];
  accepts?: (finders: Finder[]) => boolean;
  /** Match the whole name, even where a part of it would do today. */
  prefersExact?: boolean;
}

const BY_POSITION = /:nth-/;
const ICON_STYLE = /-(solid|regular|light|white|root|icons?|outlined|inline.*)$/i;
const BY_STATE = /\[data-[\w-]*(state|status|active|selected|checked|open|expanded|loading|count|index)[\w-]*=/;
/** A name and a value are what a form sends, whatever digits they have. */
const QUOTED = /(?<!\[(?:name|value)=)"((?:\\.|[^"\\])*)"|"(?:\\.|[^"\\])*"/g;

/** The steps that begin a locator in this element. */
export const scopeOf = (element: Element): Step[] => [{ kind: 'script', fn: () => [element], arg: undefined }];

export function matchesOf(finders: Finder[], { dialect, scope = [], form = 'call' }: Search): Element[] {
  try {
    return resolve([...scope, ...finders.map((finder) => stepOf(finder, form, dialect.testIdAttribute))]);
  } catch {
    // A page's own names may make a selector that does not parse.
    return [];
  }
}

/** Whether its number is part of its name, as in "Address line 2", or in "Last 7 days" beside "Last 30 days". */
function isNumbered(element: Element): boolean {
  const { kind, name = '' } = describeElement(element);
  if (!/\d/.test(name) || /\d{4}|\d[.,:/-]\d|\(\d|\p{Sc}/u.test(name)) return false;
  if (kind !== 'action') return kind !== 'content';
  const masked = (control: Element): string => wordsOn(control).replace(/\d+/g, '#');
  const around = element.parentElement?.parentElement;
  return controlsIn(document).some(
    (one) => one !== element && !!around?.contains(one) && masked(one) === masked(element),
  );
}

function withoutValues(finder: Finder, data: string[], keepsNumbers: boolean): Finder | undefined {
  const text = finder.by === 'role' ? finder.name : finder.text;
  if (text === undefined || finder.by === 'id' || finder.by === 'name' || finder.by === 'className') return finder;
  if (finder.by === 'testId') return isGenerated(text.replace(/[:=+/]/g, '-')) ? undefined : finder;
  if (finder.by === 'css' || finder.by === 'xpath') {
    const holdsValue = [...text.matchAll(QUOTED)].some(([, value]) => value && lastingWords(value, data) !== value);
    return holdsValue || BY_POSITION.test(text) || BY_STATE.test(text) ? undefined : finder;
  }
  // The glyphs of an icon font cannot be read in code, and change with the font.
  const glyphs = text.match(/\p{Co}/gu) ?? [];
  const words = keepsNumbers && !glyphs.length ? text : lastingWords(text, [...data, ...glyphs]);
  // A placeholder that is nothing but a value is an example.
  if (words === text || (!words && finder.by === 'placeholder')) return finder;
  if (!words || finder.by === 'linkText') return undefined;
  return finder.by === 'role' ? { by: 'role', role: finder.role, name: words } : { by: finder.by, text: words };
}

/** A button with no words is known by its icon. That says more than its own classes, which are about its looks. */
function withIcon(element: Element, found: Finder[][]): Finder[][] {
  const { kind, tag, name = '' } = describeElement(element);
  if (kind !== 'action' || /[\p{L}\p{N}]/u.test(name) || !/^[\w-]+$/.test(tag)) return found;
  const marks = [...element.querySelectorAll('i, svg, use, img, span')].slice(0, 3).flatMap((icon) => {
    const attributes = ['data-testid', 'data-icon', 'href'].flatMap((attribute) => {
      const value = icon.getAttribute(attribute);
      return value && !isGenerated(value) ? `[${attribute}=${cssString(value)}]` : [];
    });
    const classes = [...icon.classList].filter((one) => /^[a-z]+-[\w-]{3,}$/i.test(one) && isLastingClass(one));
    return [...attributes, ...classes.filter((one) => !ICON_STYLE.test(one)).map((one) => `.${one}`)];
  });
  const icons = marks.map((mark): Finder[] => [{ by: 'css', text: `${tag}:has(${mark})` }]);
  const isNamed = ([first, second]: Finder[]): boolean =>
    !!first &&
    !second &&
    (first.by === 'role' ? !!first.name : first.by !== 'css' || /^\w*\[(?!type|role)[^\]]+\]$/.test(first.text));
  return [...found.filter(isNamed), ...icons, ...found.filter((finders) => !isNamed(finders))];
}

/** It matches this element alone. By default it does not go through the text of a row. */
export function lastingFinders(
  element: Element,
  { data = [], accepts, prefersExact, ...search }: LastingSearch,
): Finder[] | undefined {
  return inOneLook(() => {
    // The name of a custom select often takes in the option that it shows.
    const shown = describeElement(element).kind === 'choice' ? [textIn(element, 100)] : [];
    const keepsNumbers = !data.length && isNumbered(element);
    // Any text on the page may come to hold these words.
    const exactly = (finder: Finder): Finder =>
      finder.by === 'text' || (prefersExact && finder.by === 'role' && finder.name)
        ? { ...finder, exact: true }
        : finder;
    const works = (finders: Finder[]): boolean => {
      const [only, another] = matchesOf(finders, search);
      return only === element && !another && accepts?.(finders) !== false;
    };
    // The first is mostly good, and looking for all of them is slow.
    for (const most of [1, Infinity])
      for (const found of withIcon(element, findersFor(element, { avoidsRows: true, ...search, most }))) {
        const finders = found.flatMap((finder) => withoutValues(finder, [...data, ...shown], keepsNumbers) ?? []);
        // A file input is a button only to a screen reader.
        const isMisleading = describeElement(element).kind === 'file' && found.at(-1)?.by === 'role';
        if (finders.length < found.length || isMisleading) continue;
        const exact = finders.map(exactly);
        const best = (exact.some((one, at) => one !== finders[at]) ? [exact, finders] : [finders]).find(works);
        if (best) return best;
      }
    return undefined;
  });
}
