// Plants a bug in a page: an element is removed, or another takes its place.

/** Runs in the page, and again after each change, since some applications render late. */
function plant({ selector, html }) {
  const find = () =>
    selector.startsWith('//') ? document.evaluate(selector, document).iterateNext() : document.querySelector(selector);
  function apply() {
    for (let element; (element = find());) element.outerHTML = html ?? '';
  }
  document.addEventListener('DOMContentLoaded', () => {
    apply();
    new MutationObserver(apply).observe(document, { childList: true, subtree: true });
  });
}

/** The bug's `html` must not match its `selector`. */
export const scriptOf = ({ selector, html }) => `(${plant})(${JSON.stringify({ selector, html })})`;
