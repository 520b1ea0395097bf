// An element's description, broken into the words that are compared.
import type { ElementDescription } from '../../in-page/sighting/types';
import { isGenerated, isLastingClass } from '../../in-page/scripts/finders';
import { meaningOf, plainWords } from './words';

export interface Profile {
  element: ElementDescription;
  /** What a person calls it: its name, or else its text, caption or placeholder. */
  wording: string[];
  /** Every text that it goes by, that one first. */
  wordings: string[][];
  /** Its text word for word, which tells it from a wrapper that holds a little more. */
  text: string;
  /** The attributes that an application gives to one element alone, as in `id=save`. */
  anchors: string[];
  /** The words in those, in its other data attributes and in its icon. */
  hints: string[];
  classes: string[];
  item: string[][];
  column: string[];
  section: string[];
  area: string[];
  path: string[];
}

const ANCHOR =
  /^(id|name|for|href|formaction|action|src|data-((test|qa|cy|automation|e2e).*|name|id|key|action|field|command|(bs-)?target))$/;
const NOT_A_HINT = /^(class|type|role|title|alt|placeholder|aria-label|data-(v-|react|(bs-)?(toggle|placement)))/;
const ICON_NOISE = new Set('fa fas far fw icon glyphicon svg bi mdi material outlined solid regular sm lg'.split(' '));

const unique = (words: string[]): string[] => [...new Set(words)];

function anchorsOf({ attributes = {}, kind }: ElementDescription): string[] {
  return Object.entries(attributes).flatMap(([name, value]) => {
    if (!ANCHOR.test(name) || /^[#/]?$|^javascript:/.test(value) || (name === 'id' && isGenerated(value))) return [];
    // The buttons of one group share their name.
    return `${name}=${value}${name === 'name' && kind === 'toggle' ? `=${attributes.value ?? ''}` : ''}`;
  });
}

export function profileOf(element: ElementDescription): Profile {
  const { name, text, caption, icon, attributes = {} } = element;
  const wordings = [name, text, caption, attributes.placeholder, attributes.title, attributes.alt]
    .map((one) => meaningOf(one))
    .filter((words) => words.length);
  const values = Object.entries(attributes).flatMap(([key, value]) =>
    NOT_A_HINT.test(key) || (key === 'id' && isGenerated(value)) ? [] : value.replace(/=~\w+/g, ''),
  );
  return {
    element,
    wording: wordings[0] ?? [],
    wordings,
    text: plainWords(text).join(' '),
    anchors: anchorsOf(element),
    hints: unique([...values, icon].flatMap((value) => meaningOf(value))).filter(
      (word) => /[\p{L}\p{N}]/u.test(word) && !ICON_NOISE.has(word),
    ),
    classes: unique((attributes.class?.split(' ') ?? []).flatMap((one) => (isLastingClass(one) ? meaningOf(one) : []))),
    item: (element.item ?? []).map((one) => meaningOf(one)),
    column: meaningOf(element.column),
    section: meaningOf(element.section),
    area: plainWords(element.area),
    path: unique((element.path ?? []).flatMap((one) => plainWords(one))),
  };
}

/** Whether a locator could name it by more than its tag. */
export const hasName = ({ anchors, classes, element: { role = 'generic' } }: Profile): boolean =>
  anchors.length > 0 || classes.length > 0 || !/^(generic|presentation|none|paragraph)$/.test(role);
