// An editor that keeps its text out of the document leaves one sign of having taken it: it reads it from the event.

/** Runs in the page's own realm, and tells the engine when a listener reads the text of the next `beforeinput`. */
export function reportTextRead(): void {
  const onInput = (event: InputEvent): void => {
    const { data } = event;
    const get = (): string | null => {
      window.dispatchEvent(new Event('drivewright:text-read'));
      return data;
    };
    Object.defineProperty(event, 'data', { get, configurable: true });
  };
  window.addEventListener('beforeinput', onInput, { capture: true, once: true });
}
