// Goes through a document once, and sorts its elements into controls, tables, lists and frames.
import { matchesCss } from '../dom';
import { childrenOf, isControl, isOutput, standsInForSelect } from './controls';
import { repeatsIn } from './repeats';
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
    const lists = matchesCss(element, 'svg') ? [] : repeatsIn(element, testIdAttribute).filter(isList);
    found.lists.push(...lists);
    const items = new Set(lists.flat());
    for (const child of childrenOf(element)) if (!items.has(child)) visit(child);
  };
  visit(document.body ?? document.documentElement);
  return found;
}
