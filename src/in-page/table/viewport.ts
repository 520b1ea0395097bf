// The part of a table that is in view, and scrolling it.
import { children, lineage, nextFrame, outermost } from './dom';
import type { Grid } from './grid';

export interface View {
  scroller: Element;
  /** Whether the scroller belongs to the table, rather than to the page around it. */
  isOwn: boolean;
  top: number;
  bottom: number;
  /** Whether a stretch in view, which should hold rows, has none yet. */
  hasGap(): boolean;
  /** Whether the scrolled content is much taller than the rows that are drawn. */
  hasRoomForMore(): boolean;
  /** Resolves to whether anything moved. */
  scroll(to: 'start' | 'onward', isLoading: boolean): Promise<boolean>;
}

const pageScroller = (): Element => document.scrollingElement ?? document.documentElement;

function scrolls(element: Element): boolean {
  if (element === pageScroller() || element.scrollHeight <= element.clientHeight + 1) return false;
  // Unless the root element has an overflow of its own, the body's belongs to the page.
  if (element === document.body && getComputedStyle(document.documentElement).overflowY === 'visible') return false;
  return /auto|scroll|overlay/.test(getComputedStyle(element).overflowY);
}

/** The virtual lists of Ant Design and Element Plus hide their overflow and draw their own bars, but follow `scrollTop`. */
function hiddenScroller(root: Element, row: Element): Element | undefined {
  const around = lineage(row);
  return around
    .slice(1, around.indexOf(root))
    .find(
      (box) =>
        box.clientHeight > 0 &&
        box.scrollHeight > box.clientHeight + 2 * row.clientHeight &&
        getComputedStyle(box).overflowY === 'hidden' &&
        isPlaced(row),
    );
}

const isPlaced = (row: Element): boolean =>
  lineage(row)
    .slice(0, 2)
    .some((element) => getComputedStyle(element).position === 'absolute');

/** The table with the wrappers and spacers around it, which give a virtual list its full height. */
function frameOf(root: Element, scroller: Element): Element {
  const isSpacer = (element: Element): boolean =>
    element.matches('script, style') || (element.matches('div:not(:has(*))') && !element.textContent.trim());
  let frame = root;
  for (const outer of lineage(root).slice(1)) {
    if (lineage(scroller).includes(frame) || outer === document.body) break;
    if (!children(outer).every((child) => child === frame || isSpacer(child))) break;
    frame = outer;
  }
  return frame;
}

export function findView(
  root: Element,
  { head, rows: all }: Pick<Grid, 'head' | 'rows'>,
  middle = all[all.length >> 1]?.parts[0],
): View {
  const page = pageScroller();
  const rows = all.filter(({ isSpacer }) => !isSpacer);
  const inner = middle ? undefined : outermost(root, scrolls)[0];
  const usual = inner ?? lineage(middle ?? root).find(scrolls) ?? page;
  const scroller = (middle && !lineage(usual).includes(root) && hiddenScroller(root, middle)) || usual;
  const frame = frameOf(root, scroller);
  const isOwn = scroller !== page && lineage(scroller).includes(frame);
  const top = scroller === page ? 0 : scroller.getBoundingClientRect().top + scroller.clientTop;
  const bottom = top + (scroller === page ? innerHeight : scroller.clientHeight);

  function measure(): { start: number; end: number; rowHeight: number; headHeight: number; reach: number } {
    const boxes = rows.flatMap(({ cells }) => cells[0]?.getBoundingClientRect() ?? []).sort((a, b) => a.top - b.top);
    const rowHeight = boxes[boxes.length >> 1]?.height || 20;
    const headHeight = head.reduce((sum, { parts }) => sum + parts[0].getBoundingClientRect().height, 0);
    const box = frame.getBoundingClientRect();
    const start = isOwn ? top - scroller.scrollTop : box.top;
    const end = isOwn ? start + scroller.scrollHeight : Math.max(box.bottom, box.top + frame.scrollHeight);
    // How far down the rows run unbroken. A grid may also keep a focused row, far from the others.
    let reach = Math.max(top, start) + headHeight;
    const slack = Math.max(3 * rowHeight, (bottom - top) / 2);
    for (const row of boxes) if (row.top <= reach + slack) reach = Math.max(reach, row.bottom);
    return { start, end, rowHeight, headHeight, reach };
  }

  function hasGap(): boolean {
    const { end, rowHeight, reach } = measure();
    return rows.length > 0 && reach < bottom - 2 * rowHeight && end - reach > bottom - top;
  }

  function hasRoomForMore(): boolean {
    const { rowHeight, headHeight } = measure();
    const drawn = rows.reduce((sum, { cells }) => sum + (cells[0]?.getBoundingClientRect().height ?? 0), headHeight);
    return rows.length > 0 && scroller.scrollHeight > drawn * 1.2 + 3 * rowHeight;
  }

  async function moveBy(distance: number): Promise<void> {
    scroller.scrollBy({ top: distance, behavior: 'instant' });
    // A feed may watch for its end to enter the window, not its own box.
    if (scroller !== page) scroller.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    await nextFrame(root);
  }

  async function scroll(to: 'start' | 'onward', isLoading: boolean): Promise<boolean> {
    const before = scroller.scrollTop;
    const { start, end, rowHeight, headHeight, reach } = measure();
    const rest = scroller.scrollHeight - scroller.clientHeight - before;
    if (to === 'start') await moveBy(Math.min(0, start - top));
    // The last rows stay in view, so that two readings always overlap.
    else if (end > bottom) await moveBy(Math.max(rowHeight, reach - top - headHeight - 2 * rowHeight));
    else {
      // Some feeds wait for the very bottom of the page, and others for their own end, which a tall footer hides.
      const hidesEnd = end - rest < top + rowHeight;
      if (!hidesEnd || !isLoading) await moveBy(rest + 1);
      if (hidesEnd) await moveBy(before - scroller.scrollTop);
    }
    return Math.abs(scroller.scrollTop - before) >= 1;
  }

  return { scroller, isOwn, top, bottom, hasGap, hasRoomForMore, scroll };
}
