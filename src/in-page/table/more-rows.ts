// Looks around a table for a sign that it has rows on other pages.
import { cellText, children, isVisible, lineage, outermost, tidy } from './dom';
import { controlState } from './pager';

const isRow = (element: Element): boolean => element.matches('tr, [role=row]');
const holdsRows = (element: Element): boolean => isRow(element) || outermost(element, isRow).length > 0;
const numberIn = (text = ''): number => Number(text.replace(/\D/g, ''));

/** The parts of the table that hold no data, and what stands around it up to the next table. */
function surroundings(root: Element): Element[] {
  const isAside = (element: Element): boolean => element.matches('tfoot, caption') || !holdsRows(element);
  const found = outermost(root, (element) => isRow(element) || isAside(element)).filter(isAside);
  const [, ...outer] = lineage(root);
  for (const [level, box] of outer.slice(0, 4).entries()) {
    if (box === document.documentElement) break;
    const family = children(box);
    const at = family.indexOf(outer[level - 1] ?? root);
    const [before, after] = [family.slice(0, at), family.slice(at + 1)];
    const [earlier, later] = [before.some(holdsRows), after.findIndex(holdsRows)];
    // What stands between two tables is more likely the pager of the first.
    found.push(...(earlier ? [] : before), ...after.slice(0, later < 0 ? undefined : later));
    if (earlier || later >= 0) break;
  }
  return found.filter((element) => !element.matches('script, style') && element.getClientRects().length);
}

function countInText(text: string, seen: number): string | undefined {
  const number = String.raw`\d+(?:[,.]\d{3})*`;
  const range = new RegExp(
    String.raw`(${number}) ?(?:[-–—]|\p{L}{1,3}) ?(${number}) (?:\p{L}+ ){0,2}(?:\p{L}+|/) (${number})`,
    'gu',
  );
  for (const [said, from, to, total] of text.matchAll(range)) {
    if (numberIn(to) - numberIn(from) + 1 === seen && numberIn(total) > seen) return said;
  }
  for (const [said, total] of text.matchAll(new RegExp(String.raw`\b${seen} (?:out )?of (${number})`, 'gi'))) {
    if (numberIn(total) > seen) return said;
  }
  const [pages, page, last] = /\bpage (\d+) ?(?:of|\/) ?(\d+)/i.exec(text) ?? [];
  return numberIn(page) < numberIn(last) ? pages : undefined;
}

/** A line of its own such as "45 rows". In a field or a control it is the size of a page. */
function totalIn(boxes: Element[], seen: number): string | undefined {
  const total = /^(?:total:? )?([\d,]+) (?:rows|results|records|entries)(?: found| in total| sorted .*| where .*)?$/i;
  const isChoice = (element: Element): boolean => element.matches('a, button, label, select, [role=combobox]');
  const isTotal = (element: Element): boolean =>
    numberIn(total.exec(tidy(element.textContent))?.[1]) > seen &&
    isVisible(element) &&
    !outermost(element, isChoice).length;
  const [line] = boxes.flatMap((box) => (isChoice(box) ? [] : isTotal(box) ? box : outermost(box, isTotal, isChoice)));
  return line && tidy(line.textContent);
}

function onwardControl(boxes: Element[]): Element | undefined {
  const isControl = (element: Element): boolean => element.matches('a[href], button, [role=button], li[title]');
  const controls = boxes.flatMap((box) => (isControl(box) ? [box] : outermost(box, isControl))).filter(isVisible);
  const isInPager = (control: Element): boolean =>
    lineage(control)
      .slice(0, 4)
      .some((at) => /pagin|pager|paging/i.test(`${at.getAttribute('class')} ${at.ariaLabel}`));
  const leadsOn = (control: Element): boolean => {
    const names = [cellText(control), control.ariaLabel, control.getAttribute('title')];
    const isNamed = (pattern: RegExp): boolean => names.some((name) => pattern.test(name?.trim() ?? ''));
    if (control.matches('[rel~=next]') || isNamed(/^(go to )?next page\W*$|^(load|show) more\W*$/i)) return true;
    // A plain "Next" may belong to a wizard, so it counts only inside a pager.
    if (isNamed(/^(next\W*|[>›»→])$/i)) return isInPager(control);
    return isNamed(/^(page )?2$/i) && isInPager(control);
  };
  return controls.find((control) => leadsOn(control) && controlState([control]).isUsable);
}

/** What shows that the table has more rows than the `seen`, if anything does. */
export function signOfMoreRows(root: Element, { seen }: { seen: number }): string | undefined {
  const declared = Number((root.closest('[aria-rowcount]') ?? root.querySelector('[aria-rowcount]'))?.ariaRowCount);
  // Header, filter, note and footer rows count too.
  const drawn = new Set(outermost(root, isRow).map((row) => row.getAttribute('aria-rowindex') ?? row));
  const last = Math.max(drawn.size, seen + 1, ...[...drawn].map((index) => Number(index) || 0));
  if (declared > last) return `aria-rowcount="${declared}"`;
  const boxes = surroundings(root);
  const said = countInText(boxes.map(cellText).join(' | '), seen) ?? totalIn(boxes, seen);
  if (said) return JSON.stringify(said);
  const control = onwardControl(boxes);
  return (
    control && `the control ${JSON.stringify(cellText(control) || control.ariaLabel || control.getAttribute('title'))}`
  );
}
