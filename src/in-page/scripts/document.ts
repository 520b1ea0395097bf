// Small scripts that read or change a whole document.
import { followWrittenDocument } from '../written-document';

const POLL_MS = 10;
const MOST_POLLS = 200;
const MOST_TIMERS = 5000;

export const readUrl = (): string => location.href;

export const readOrigin = (): string => window.origin;

export const readAge = (): number => performance.now();

export const readPixelRatio = (): number => devicePixelRatio;

export const readViewport = (): { width: number; height: number } => ({ width: innerWidth, height: innerHeight });

export function writeDocument(html: string): void {
  document.open();
  followWrittenDocument();
  document.write(html);
  document.close();
}

/** Opening the document drops all its listeners, so no unload handler can prompt, store or send anything. */
export function dropListeners(clearsBase: boolean): void {
  // Timers survive `document.open()`, and one that polls a server would delay the reset. Their ids are consecutive.
  const newest = Number(setTimeout(() => undefined));
  for (let count = 0; count < Math.min(newest, MOST_TIMERS); count++)
    [count + 1, newest - count].forEach((id) => clearTimeout(id));
  // Only HTML can be opened, and a picture or a PDF has no handlers of the application.
  if (document.contentType !== 'text/html') return;
  document.open();
  if (clearsBase) document.append(Object.assign(document.createElement('base'), { href: 'about:blank' }));
}

/**
 * Clears what a blank page has of the page before it. In Firefox that can be its base URL, unless `dropListeners` has
 * cleared it. Only another navigation drops that. Returns whether one is needed.
 */
export function forgetLastPage(): boolean {
  window.name = '';
  if (document.baseURI === 'about:blank') return false;
  document.head.append(Object.assign(document.createElement('base'), { href: 'about:blank' }));
  return true;
}

export async function untilMediaMatches(query: string): Promise<void> {
  for (let polls = 0; polls < MOST_POLLS && !matchMedia(query).matches; polls++)
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

/** Waits until the part of the page that is in view, however it is zoomed, takes up this size on the screen. */
export async function untilShownIn(width: number, height: number): Promise<void> {
  const isShown = (view = visualViewport as VisualViewport): boolean =>
    Math.abs(view.width * view.scale - width) < 1 && Math.abs(view.height * view.scale - height) < 1;
  for (let polls = 0; polls < MOST_POLLS && !isShown(); polls++)
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

export function blockServiceWorkers(): void {
  if (!navigator.serviceWorker) return;
  navigator.serviceWorker.register = () => Promise.resolve(console.warn('Service workers are blocked') as never);
}

/** The document's own body, in base64. JSON and plain text that may not be cached are still there, as its only text. */
export async function readCachedBody(): Promise<string> {
  const cached = await fetch(location.href, { cache: 'only-if-cached', mode: 'same-origin' }).then(
    (response) => response.blob(),
    (error: unknown) => {
      if (!/json$|^text\/plain$/.test(document.contentType)) throw error;
      return document.body.textContent ?? '';
    },
  );
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([cached]));
  await new Promise((resolve) => reader.addEventListener('loadend', resolve));
  return (reader.result as string).split(',')[1] ?? '';
}
