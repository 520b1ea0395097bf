// Captures the screenshot, HTML and URL of one tab. Each part has its own deadline, and can fail without the others.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import { registerSecret } from '../../base/secrets';
import { areaOf } from '../../core/capture/screenshot-area';
import type { CoreBrowser } from '../../core/browser';
import { ask } from '../../core/engine/client';
import { enterFrames } from '../../core/engine/frames';
import type { CoreLocator } from '../../core/locators/locator';
import type { CorePage } from '../../core/page';
import { PageDocument } from '../../core/engine/page-document';
import { NotYet } from '../../core/calls/retry';
import { UnsupportedError } from '../../errors';
import { readUrl } from '../../in-page/scripts/document';
import { outline, readPageInfo, readHtml, type PageInfo } from '../../in-page/scripts/evidence';
import { runScript, topFrame, type FrameRef, type PageScript } from '../../protocol/script';
import { withSecretsCovered, type Covered } from '../../trace/cover-secrets';
import { readAriaSnapshot } from './error-context';

export interface Subject {
  browser: CoreBrowser;
  tab: string;
  /** The URL to report if the page cannot be asked for it. */
  lastUrl?: string;
  isClosed?: boolean;
  failedLocator?: CoreLocator;
  /** Absent in a hook that uses only `driver`. */
  page?: CorePage;
}

export interface PageCapture {
  screenshot?: Buffer;
  html?: string;
  url?: string;
  dialog?: string;
  ariaSnapshot?: string;
  /** For each missing part, the reason why it could not be captured. */
  problems: string[];
}

export const subjectOf = (page: CorePage): Subject => ({
  browser: page.browser,
  tab: page.id,
  lastUrl: page.url,
  page,
});

export type Picture = 'page' | 'viewport' | 'none';

const ANSWER_MS = 5000;
const NAVIGATION_MS = 2000;
const PICTURE_MS = 15_000;
const LONGEST_SIDE = 10_000;
const MOST_OUTLINED = 20;
const MOST_DIALOGS = 5;
const MOST_PAGES = 20;
/** Put before the saved HTML, so that nothing in it can run or load, whichever viewer shows it. */
const HTML_PREFACE =
  '<!doctype html><meta charset="utf-8">' +
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">\n`;

function run<T>({ connection }: CoreBrowser, frame: FrameRef, script: PageScript<T>, elements?: string[]): Promise<T> {
  return runScript(connection, frame, 'engine', script, { elements });
}

/** A dialog stops scripts and screenshots, so it is noted and dismissed. */
async function clearDialogs({ browser: { connection }, tab }: Subject): Promise<string | undefined> {
  const seen: string[] = [];
  for (let dialog; seen.length < MOST_DIALOGS && (dialog = await connection.dialog(tab));) {
    seen.push(`${dialog.type === 'unknown' ? 'dialog' : dialog.type}: ${dialog.message}`);
    await connection.answerDialog(tab, false);
  }
  return [...new Set(seen)].join('\n') || undefined;
}

/** Stops a pending navigation or an endless loop, during which Chromium would run none of our scripts. */
async function unblock({ browser, tab }: Subject): Promise<void> {
  const { connection } = browser;
  if (!connection.unblock) return;
  const answering = Promise.allSettled([run(browser, topFrame(tab), readUrl)]);
  if (!(await within(connection.isNavigating(tab) ? NAVIGATION_MS : ANSWER_MS, answering, () => false)))
    await connection.unblock(tab);
}

/** Outlines the locator's matches for the screenshot. Resolves to the frame that they are in. */
async function drawOutlines({ page, query }: CoreLocator): Promise<FrameRef | undefined> {
  const route = await enterFrames(page, query.steps);
  const found = route instanceof NotYet ? route : await ask(page, route.place, 'elements', { all: true });
  if (route instanceof NotYet || found instanceof NotYet || !found.refs.length) return undefined;
  await run(page.browser, route.place.frame.ref, outline, found.refs.slice(0, MOST_OUTLINED));
  return route.place.frame.ref;
}

async function takeScreenshot({ browser: { connection }, tab }: Subject, page?: PageInfo): Promise<Buffer> {
  if (!page) return connection.screenshot(tab);
  const { document, viewport } = page.layout;
  if (document.width === viewport.width && document.height === viewport.height) return connection.screenshot(tab);
  const [width, height] = [Math.min(document.width, LONGEST_SIDE), Math.min(document.height, LONGEST_SIDE)];
  // A page that is too large is cropped from the side where it begins, which is the right for a right-to-left page.
  const x = document.x && document.x + document.width - width;
  const y = document.y && document.y + document.height - height;
  return connection.screenshot(tab, areaOf({ x, y, width, height }, page.layout)).catch((error: unknown) => {
    if (error instanceof UnsupportedError) return connection.screenshot(tab);
    throw error;
  });
}

/** Takes a screenshot with secrets covered. If the page fills another field meanwhile, it tries once more. */
async function takeMaskedScreenshot(subject: Subject, page?: PageInfo): Promise<Buffer> {
  const top = PageDocument.top({ browser: subject.browser, id: subject.tab });
  const take = (): Promise<Covered<Buffer>> => withSecretsCovered(top, () => takeScreenshot(subject, page));
  const first = await take();
  const { picture, isSafe } = first.isSafe ? first : await take();
  if (!isSafe) throw new Error('it would have shown a secret');
  return picture;
}

/** `isCause` marks the page that the failure is about, for which an ARIA snapshot is taken too. */
export async function capturePage(subject: Subject, picture: Picture, isCause = false): Promise<PageCapture> {
  const { browser, tab, failedLocator, lastUrl, page } = subject;
  if (browser.closed.aborted) return { url: lastUrl, problems: [`page: ${(browser.closed.reason as Error).message}`] };
  if (subject.isClosed) return { url: lastUrl, problems: ['page: the test had closed it'] };
  const problems: string[] = [];
  const take = <T>(piece: string, work: Promise<T>, ms = ANSWER_MS): Promise<T | undefined> =>
    within(ms, work, () => {
      throw new Error(`the browser did not answer within ${ms} ms`);
    }).catch((error: Error) => void problems.push(`${piece}: ${error.message}`));
  const read = <T>(piece: string, script: PageScript<T>): Promise<T | undefined> =>
    take(piece, run(browser, topFrame(tab), script));

  const dialog = await take('dialog', clearDialogs(subject));
  await take('page', unblock(subject), 2 * ANSWER_MS);
  const [facts, html] = await Promise.all([read('url', readPageInfo), read('html', readHtml)]);
  facts?.passwords?.forEach(registerSecret);

  let screenshot: Buffer | undefined;
  if (picture !== 'none') {
    const drawing =
      facts &&
      failedLocator &&
      drawOutlines(failedLocator).catch(log.api.dropped("the test's error says what is wrong with the locator"));
    const outlined = drawing && (await take('outline', drawing));
    const shooting = facts
      ? takeMaskedScreenshot(subject, picture === 'page' ? facts : undefined)
      : takeScreenshot(subject);
    screenshot = await take('screenshot', shooting, facts ? PICTURE_MS : ANSWER_MS);
    if (outlined) await take('outline', run(browser, outlined, outline));
  }
  const wantsSnapshot = isCause && facts && page && !process.env.PLAYWRIGHT_NO_COPY_PROMPT;
  const ariaSnapshot = wantsSnapshot ? await take('ARIA snapshot', readAriaSnapshot(page)) : undefined;
  return { screenshot, html: html && HTML_PREFACE + html, url: facts?.url ?? lastUrl, dialog, ariaSnapshot, problems };
}

/** Captures pages one at a time, since a screenshot needs its tab in front. Only the newest MOST_PAGES count. */
export async function capturePages(pages: CorePage[], picture: Picture, hasCause = false): Promise<PageCapture[]> {
  const captures: PageCapture[] = [];
  for (const page of pages.slice(-MOST_PAGES))
    captures.push(await capturePage(subjectOf(page), picture, hasCause && !captures.length));
  if (pages.length > MOST_PAGES) captures.push({ problems: [`${pages.length - MOST_PAGES} older pages are left out`] });
  return captures;
}
