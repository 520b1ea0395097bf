// How far a document that `setContent` wrote has loaded. It keeps the previous document's navigation timing, and
// Chromium reports it as complete while scripts and images still load, so only its events are reliable. Listeners in
// the page's realm follow those events, and answer the engine by cancelling a custom event. The next `document.open()`
// removes them.
const QUESTIONS = { commit: 'drivewright:is-parsing', domcontentloaded: 'drivewright:is-loading' } as const;

/** Call it right after `document.open()`. */
export function followWrittenDocument(): void {
  const [isParsing, isLoading] = [0, 1].map(() => (event: Event) => event.preventDefault()) as [
    EventListener,
    EventListener,
  ];
  document.addEventListener(QUESTIONS.commit, isParsing);
  document.addEventListener(QUESTIONS.domcontentloaded, isLoading);
  const parsed = (): void => document.removeEventListener(QUESTIONS.commit, isParsing);
  const loaded = (): void => (parsed(), document.removeEventListener(QUESTIONS.domcontentloaded, isLoading));
  window.addEventListener('DOMContentLoaded', parsed, true);
  window.addEventListener('load', loaded, true);
}

/** Returns undefined once the document has loaded, and for a document that `setContent` did not write. */
export function writtenState(): keyof typeof QUESTIONS | undefined {
  const states = ['commit', 'domcontentloaded'] as const;
  return states.find((state) => !document.dispatchEvent(new Event(QUESTIONS[state], { cancelable: true })));
}
