// Some editors keep their text out of the document. The only sign that they took it is that they read it from the
// event.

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
