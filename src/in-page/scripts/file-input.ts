import type { FileData } from '../protocol';

export function clearFiles(input: HTMLInputElement): void {
  input.value = '';
}

/** For an input that a file chooser names. It may never have been in the document, where a locator could find it. */
export function supplyFiles(input: HTMLInputElement, files: FileData[]): void {
  const transfer = new DataTransfer();
  for (const { name, mimeType, base64 } of files) {
    const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    transfer.items.add(new File([bytes], name, { type: mimeType }));
  }
  input.files = transfer.files;
  for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }));
}

/** Hides the `cancel` event of intercepted file dialogs. It runs in the page's realm, before the page's scripts. */
export function hideCancelledDialogs(): void {
  const stop = (event: Event): unknown =>
    event.isTrusted && (event.target as HTMLInputElement).type === 'file' && event.stopImmediatePropagation();
  const watch = (target?: EventTarget): unknown =>
    (target as HTMLInputElement | undefined)?.type === 'file' && target?.addEventListener('cancel', stop, true);
  const add = addEventListener.bind(window);
  const onClick = (event: Event): unknown => watch(event.composedPath()[0]);
  const listen = (): void => {
    add('cancel', stop, true);
    add('click', onClick, true);
  };
  listen();
  // `document.open()` drops all listeners.
  new MutationObserver(listen).observe(document, { childList: true });

  // The events of an input outside the document do not reach the window, so listen on the input when it is opened.
  const { prototype } = HTMLInputElement;
  const showPicker = Reflect.get(prototype, 'showPicker') as unknown;
  for (const name of ['click', 'dispatchEvent', 'showPicker']) {
    const value = function (this: HTMLInputElement, ...args: unknown[]): unknown {
      watch(this);
      const method: unknown = name === 'showPicker' ? showPicker : Reflect.get(HTMLElement.prototype, name);
      return (method as (...args: unknown[]) => unknown).apply(this, args);
    };
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
  }
}
