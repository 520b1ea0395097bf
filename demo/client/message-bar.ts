import { find, on } from './dom';

const bar = find('#message-bar');

export function showMessage(message: string, isError = false): void {
  find('p', bar).textContent = message;
  bar.classList.toggle('error', isError);
  bar.hidden = false;
}

export function startMessageBar(): void {
  on(bar, 'click', 'button', () => (bar.hidden = true));
  // Whatever the API refuses, and no page handles, ends up here.
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    showMessage((event.reason as Error).message, true);
  });
}
