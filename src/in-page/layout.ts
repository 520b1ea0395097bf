// Where the viewport and the document lie, in the coordinates of `scrollX` and `scrollY`.
import type { Layout } from './protocol';

/** The viewport takes its direction from the body. */
function reversedAxes(): { x: boolean; y: boolean } {
  const root = document.body ?? document.documentElement;
  if (!root) return { x: false, y: false };
  const { direction, writingMode } = getComputedStyle(root);
  const isRtl = direction === 'rtl';
  if (writingMode === 'horizontal-tb') return { x: isRtl, y: false };
  return { x: writingMode.endsWith('-rl'), y: isRtl !== (writingMode === 'sideways-lr') };
}

export function readLayout(): Layout {
  const reversed = reversedAxes();
  const scroller = document.scrollingElement ?? document.documentElement;
  const roots = [document.documentElement, document.body].filter(Boolean);
  const widths = (reversed.x ? [scroller] : roots).map((root) => root.scrollWidth);
  const heights = (reversed.y ? [scroller] : roots).map((root) => root.scrollHeight);
  return {
    viewport: { x: scrollX, y: scrollY, width: innerWidth, height: innerHeight },
    document: {
      x: reversed.x ? scroller.clientWidth - scroller.scrollWidth : 0,
      y: reversed.y ? scroller.clientHeight - scroller.scrollHeight : 0,
      width: Math.max(innerWidth, ...widths),
      height: Math.max(innerHeight, ...heights),
    },
    isReversed: reversed.x || reversed.y,
  };
}
