/**
 * Styles, properties and shadow roots change without a mutation that we can observe, so a wait also polls at this
 * interval.
 */
const UNOBSERVED_MS = 20;
/** A hidden tab gets no animation frames, so a timer stands in for them. */
const FRAMELESS_MS = 100;

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function nextChange(): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      observer.disconnect();
      clearTimeout(timer);
      resolve();
    };
    const observer = new MutationObserver(wake);
    const timer = setTimeout(wake, UNOBSERVED_MS);
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  });
}

export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => resolve());
    setTimeout(resolve, FRAMELESS_MS);
  });
}
