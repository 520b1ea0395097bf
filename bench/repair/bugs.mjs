// Plants a bug in a page: an element is removed, or another takes its place.

/** Runs in the page, and again after each change, since some applications render late. It signals that it has acted. */
function plant({ title, selector, html }) {
  const find = () =>
    selector.startsWith('//') ? document.evaluate(selector, document).iterateNext() : document.querySelector(selector);
  function apply() {
    if (!find()) return;
    for (let element; (element = find());) element.outerHTML = html ?? '';
    navigator.sendBeacon(`/__signal?${new URLSearchParams({ title })}`);
  }
  document.addEventListener('DOMContentLoaded', () => {
    apply();
    new MutationObserver(apply).observe(document, { childList: true, subtree: true });
  });
}

/** The bug's `html` must not match its `selector`. */
export const scriptOf = (bug) => `(${plant})(${JSON.stringify(bug)})`;
