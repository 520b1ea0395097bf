// How far a document that `setContent` wrote has loaded. It keeps the navigation timing of the one before, and Chromium
// calls it complete while its scripts and images are still on their way, so only its events tell.
// They are heard in the page's realm, which answers the engine by cancelling an event. Opening the document ends that.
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

/** Nothing once it has loaded, or for any other document. */
export function writtenState(): keyof typeof QUESTIONS | undefined {
  const states = ['commit', 'domcontentloaded'] as const;
  return states.find((state) => !document.dispatchEvent(new Event(QUESTIONS[state], { cancelable: true })));
}
