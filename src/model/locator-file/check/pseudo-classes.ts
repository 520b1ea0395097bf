const words = (text: string): string[] => text.split(/\s+/);

const standard = words(`active active-view-transition active-view-transition-type any-link autofill buffering checked
  default defined dir disabled empty enabled first-child first-of-type focus focus-visible focus-within fullscreen future
  has has-slotted heading host host-context hover in-range indeterminate invalid is lang last-child last-of-type link
  modal muted not nth-child nth-last-child nth-last-of-type nth-of-type only-child only-of-type open optional
  out-of-range past paused picture-in-picture placeholder-shown playing popover-open read-only read-write required root
  scope seeking stalled state target target-current user-invalid user-valid valid visited volume-locked where`);

const playwright = words(
  'above below has-text left-of light near nth-match right-of text text-is text-matches visible',
);

/** Every pseudo-class that `page.locator()` understands. */
export const pseudoClasses = new Set([...standard, ...playwright]);

/** What to write in place of jQuery's pseudo-classes, which older Selenium suites often hold. */
export const jqueryPseudoClasses = new Map([
  ['contains', ':has-text("…")'],
  ['eq', ':nth-child(), or .nth() on the locator'],
  ['first', ':first-child, or .first() on the locator'],
  ['last', ':last-child, or .last() on the locator'],
  ['selected', ':checked'],
  ['hidden', ':not(:visible)'],
]);
