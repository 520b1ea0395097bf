// What a page needs in a desktop browser that plays a phone.

/**
 * Firefox marks a page as zoomable when it first lays it out, and fails to if the page has no element yet. If such a page
 * is zoomed out and cannot scroll, clicks then go where they would without the zoom. Any new `<meta>` makes it try again.
 */
export function markZoomable(): void {
  const view = visualViewport;
  if (window !== top || !view) return;
  const mark = (): void => {
    if (view.scale === 1) return;
    const meta = document.createElementNS('http://www.w3.org/1999/xhtml', 'meta');
    document.documentElement?.append(meta);
    meta.remove();
  };
  for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, mark);
  view.addEventListener('resize', mark);
}
