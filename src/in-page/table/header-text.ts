// Reads a header cell's label, without what sorting adds to it.
import { isVisible, lineage, outermost, textIn, tidy } from './dom';

type Test = (element: Element) => boolean;

const MARK = '[↑↓↕⇅⇵⇧⇩⇡⇣↥↧▲△▴▵▼▽▾▿⬆⬇⬍⭡⭣⮝⮟⯅⯆⏶⏷⌃⌄˄˅🔼🔽🔺🔻\\ue000-\\uf8ff]\\ufe0f?';
const sortMarks = new RegExp(MARK, 'gu');
/** The "2" of "Price ▲2". */
const markWithRank = new RegExp(`(?<=\\p{L}.*)${MARK}\\s*\\(?[1-9¹²³⁴-⁹]\\)?\\s*$`, 'u');

const label = (text: string | null): string =>
  tidy(
    tidy(text ?? '')
      .replace(markWithRank, '')
      .replace(sortMarks, ''),
  );
const isField: Test = (element) => element.matches('input, select, textarea');
const isDigit: Test = (element) => /^[([#]?[1-9][)\]]?$/.test(label(textIn(element)));

function isDecoration(element: Element): boolean {
  if (isField(element) || element.matches('[aria-hidden=true], [role=img], [role=tooltip], [role=menu]')) return true;
  const { position, fontFamily } = getComputedStyle(element);
  const isForScreenReaders = position === 'absolute' && !isVisible(element);
  return isForScreenReaders || /material (icons|symbols)/i.test(fontFamily);
}

/** The direction of a sort, or its rank among several. The digit of "CO<sub>2</sub>" is part of the name. */
function isSortState(element: Element, cell: Element): boolean {
  const text = tidy(textIn(element));
  if (/^\((asc|desc)(ending)?\)$|^(sorted )?(a|de)scending$/i.test(text)) return true;
  const names = ['class', 'id', 'part', 'title', 'aria-label'].map((name) => element.getAttribute(name)).join();
  const saysSort = /sort|rank|priority|(?<!b)order/i.test(names);
  if (/^(asc|desc|[v^∧∨])$/i.test(text)) return saysSort;
  if (!isDigit(element)) return false;
  if (saysSort || text !== label(text)) return true;
  // The name is in the link or button that sorts, and the digit stands beside that.
  const controls = outermost(cell, (other) => other.matches('a, button, [role=button]') && !isDigit(other));
  const named = controls.filter((control) => label(textIn(control, isDecoration)));
  return named.length > 0 && !named.some((control) => lineage(element).includes(control));
}

/** `omit` leaves out more, such as the headers that a group's header holds. */
export function headerText(cell: Element, omit: Test = () => false): string {
  const without = (test: Test): string => label(textIn(cell, (element) => omit(element) || test(element)));
  return (
    without((element) => isDecoration(element) || isSortState(element, cell)) ||
    without(isDecoration) ||
    label(cell.getAttribute('aria-label')) ||
    without(isField)
  );
}

/** The label without any digit that has an element to itself, and so may be a rank that nothing marks as one. */
export const bareHeaderText = (cell: Element): string => headerText(cell, isDigit);
