// Goes through a document once, and sorts its elements into controls, tables, lists and frames.
import { matchesCss } from '../dom';
import { ancestorsOf } from '../sighting/surroundings';
import { childrenOf, isControl, isOutput, standsInForSelect } from './controls';
import { repeatsIn, withCousins } from './repeats';
import { headerControls, isDataTable, isPageNumber } from './tables';

export interface Outline {
  /** With the texts that a test would check, in the order of the page. */
  controls: Element[];
  tables: Element[];
  lists: Element[][];
  frames: Element[];
}

/** `isList` may refuse a group of items, whose controls then count one by one. */
export function outline(testIdAttribute: string, isList: (items: Element[]) => boolean): Outline {
  const found: Outline = { controls: [], tables: [], lists: [], frames: [] };
  const listed = new Set<Element>();
  const visit = (element: Element): void => {
    if (matchesCss(element, 'iframe, frame')) return void found.frames.push(element);
    if (isDataTable(element)) {
      found.tables.push(element);
      return void found.controls.push(...headerControls(element));
    }
    if (isControl(element)) {
      if (!standsInForSelect(element) && !isPageNumber(element)) found.controls.push(element);
      return;
    }
    if (isOutput(element, testIdAttribute)) found.controls.push(element);
    for (const group of matchesCss(element, 'svg') ? [] : repeatsIn(element, testIdAttribute)) {
      const list = listed.has(group[0] as Element) ? undefined : [...new Set([withCousins(group), group])].find(isList);
      if (list) found.lists.push(list);
      for (const item of list ?? []) listed.add(item);
    }
    for (const child of childrenOf(element)) if (!listed.has(child)) visit(child);
  };
  visit(document.body ?? document.documentElement);
  // An item that stands alone in its row may have been passed before its list was found.
  return { ...found, controls: found.controls.filter((one) => !ancestorsOf(one).some((above) => listed.has(above))) };
}
