// Finding, filling and listening to elements.
import type { Html } from '../shared/html';

export function find<Found extends HTMLElement = HTMLElement>(selector: string, root: ParentNode = document): Found {
  const element = root.querySelector<Found>(selector);
  if (!element) throw new Error(`The page has no ${selector}`);
  return element;
}

export function render(target: Element, content: Html): void {
  target.innerHTML = content.source;
}

/** Listens on `root` for events inside `selector`, so that the listener outlives re-rendering. */
export function on<Type extends keyof HTMLElementEventMap>(
  root: HTMLElement,
  type: Type,
  selector: string,
  listener: (target: HTMLElement, event: HTMLElementEventMap[Type]) => unknown,
): void {
  root.addEventListener(type, (event) => {
    const target = (event.target as Element).closest<HTMLElement>(selector);
    if (target) listener(target, event);
  });
}

/** Runs `submit` in place of the browser's own submission, with a spinner on the form's button. */
export function onSubmit(form: HTMLElement, submit: () => Promise<void>): void {
  on(form, 'submit', 'form', async (_form, event) => {
    event.preventDefault();
    const button = find<HTMLButtonElement>('button', form);
    button.disabled = true;
    button.classList.add('working');
    await submit().finally(() => {
      button.disabled = false;
      button.classList.remove('working');
    });
  });
}
