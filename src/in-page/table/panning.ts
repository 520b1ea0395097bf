// Scrolls a grid sideways, for grids that draw only the columns in view.
import { isRemoved, lineage, nextFrame, outermost } from './dom';

const scrolls = (element: Element): boolean =>
  element.scrollWidth > element.clientWidth + 1 &&
  element.clientWidth > 0 &&
  /auto|scroll/.test(getComputedStyle(element).overflowX);

/** The box that scrolls the table's cells sideways, if it has one. */
export function sidewaysScroller(root: Element): Element | undefined {
  const isRow = (element: Element): boolean => element.matches('tr, [role=row]');
  const boxes = scrolls(root) ? [root] : outermost(root, scrolls, (element) => isRow(element) || isRemoved(element));
  const own = boxes.find((box) => box.querySelector('[role=gridcell], [role=cell], td')) ?? boxes[0];
  // A bare table is scrolled by a box around it.
  return (
    own ??
    lineage(root)
      .slice(1, 3)
      .find((box) => box !== document.body && scrolls(box))
  );
}

/** Resolves to false if there is nowhere to go. */
export async function panTable(root: Element, { to }: { to: 'start' | 'onward' }): Promise<boolean> {
  const box = sidewaysScroller(root);
  if (!box) return false;
  const from = box.scrollLeft;
  const sign = getComputedStyle(box).direction === 'rtl' ? -1 : 1;
  // Scroll by half the width, since pinned columns may cover part of the view.
  box.scrollTo({ left: to === 'onward' ? from + (sign * box.clientWidth) / 2 : 0, behavior: 'instant' });
  if (to === 'onward' && Math.abs(box.scrollLeft - from) < 1) return false;
  await nextFrame(root);
  return true;
}
