// The elements that could be taken for another once that is gone: its twins, its look-alikes and those next to it.
import { matchesCss, tagOf } from '../dom';
import { xpathString } from '../picker/propose';
import { CONTROLS, controlsIn, wordsOn } from './describe';
import { shapeOf } from './surroundings';
import { textsIn } from './texts';

const TWINS = 5;
const LOOK_ALIKES = 3;
const NEXT_TO_IT = 4;
const MOST_COMPARED = 200;

/** The others of `list`, which is in the document's order, from the nearest to the furthest. */
function byDistance(element: Element, list: Element[], most: number): Element[] {
  let at = list.indexOf(element);
  if (at < 0) at = list.findIndex((other) => element.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
  if (at < 0) at = list.length;
  const nearest: Element[] = [];
  for (let gap = 0; gap <= list.length && nearest.length < most; gap++) {
    for (const other of [list[at + gap], list[at - gap - 1]])
      if (other && !other.contains(element) && !element.contains(other)) nearest.push(other);
  }
  return nearest.slice(0, most);
}

/** Those with nearly this text, such as "Books" for "book". XPath is many times as fast as a walk over the text nodes. */
function withText(text: string): Element[] {
  const core = /^\P{L}?\p{L}(\p{L}{3,}?)s?\P{L}?$/u.exec(text)?.[1] ?? text;
  const test = `contains(normalize-space(), ${xpathString(core)}) and string-length(normalize-space()) < ${core.length + 5}`;
  const path = `//body//text()[${test}]/parent::*[not(self::script or self::option or self::textarea)]`;
  const found = document.evaluate(path, document, null, 7 /* ORDERED_NODE_SNAPSHOT_TYPE */);
  return Array.from({ length: Math.min(found.snapshotLength, MOST_COMPARED) }, (_item, index) => {
    const holder = found.snapshotItem(index) as Element;
    return holder.closest('a[href], button') ?? holder;
  });
}

export function neighboursOf(element: Element): Element[] {
  const root = element.getRootNode() as Document;
  const sameShape = byDistance(element, [...root.querySelectorAll(shapeOf(element))], MOST_COMPARED);
  const isControl = matchesCss(element, CONTROLS) && tagOf(element) !== 'option';
  const controls = isControl ? byDistance(element, controlsIn(document), MOST_COMPARED) : [];
  const [text] = textsIn(element, 1);
  const own = isControl ? wordsOn(element).toLowerCase() : '';
  const words = own.match(/\p{L}{3,}/gu) ?? [];
  const others = controls.map((control) => ({ control, says: wordsOn(control).toLowerCase() }));
  const taken = new Set<Element>();
  const take = (list: Element[], most: number): void => {
    for (const other of list.filter((one) => !taken.has(one)).slice(0, most)) taken.add(other);
  };
  const twins = text ? byDistance(element, withText(text), MOST_COMPARED) : [];
  take(twins, TWINS - 2);
  // The nearest twins are those of the next rows. One of another shape may stand anywhere, such as in a footer.
  take(
    twins.filter((twin) => shapeOf(twin) !== shapeOf(element) || textsIn(twin, 1)[0] !== text),
    3,
  );
  take(
    others.filter(({ says }) => says === own).map(({ control }) => control),
    2,
  );
  take(
    others
      .filter(({ says }) => says !== own && words.some((word) => says.includes(word)))
      .map(({ control }) => control),
    LOOK_ALIKES,
  );
  take(sameShape, 2);
  take(
    isControl ? controls : byDistance(element, [...(element.parentElement?.children ?? [])], NEXT_TO_IT),
    NEXT_TO_IT,
  );
  return [...taken];
}
