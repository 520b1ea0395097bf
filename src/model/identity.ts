// Checks that the browser shows the page that a page object describes.
import { coreOf } from '../api/core-of';
import type { Locator, Page } from '../api/public-types';
import { CallSite } from '../base/call-site';
import type { Call } from '../core/calls/call';
import type { Line } from '../core/calls/page-activity';
import type { CorePage } from '../core/page';
import { runCall } from '../core/calls/run-call';
import { readOne, watch } from '../core/engine/operate';
import { show, type TextPattern } from '../core/locators/query';
import { NotYet, retry } from '../core/calls/retry';
import { urlMatcher, type UrlMatch } from '../core/network/url-match';
import { PageIdentityError, TimeoutError } from '../errors';
import { quote, textMatcher } from '../expect/compare-text';

/** How to recognise a page or a component. Every part that you give has to match. */
export interface Identity {
  /** The whole title, or a RegExp. */
  title?: TextPattern;
  /** A path, glob, RegExp or predicate. A string with no `?` or `#` ignores the query and the fragment. */
  url?: UrlMatch;
  /** Must match a visible element. Choose one that appears when the page is ready for use. */
  locator?: Locator;
}

type Heading = { title: string; url: string };

function headingMismatch(page: CorePage, { title, url }: Identity, heading: Heading): Line[] {
  const details: Line[] = [];
  if (title !== undefined && !textMatcher(title, { normalizeSpace: true })(heading.title))
    details.push(['Expected', `title ${quote(title)}`], ['Actual', `title ${quote(heading.title)}`]);
  if (url !== undefined) {
    const compared = typeof url === 'string' && !/[?#]/.test(url) ? heading.url.replace(/[?#].*/s, '') : heading.url;
    if (!urlMatcher(url, page.context.options.baseURL)(compared))
      details.push(['Expected', `URL ${show(url)}`], ['Actual', `URL ${show(heading.url)}`]);
  }
  return details;
}

/** Whether the identity names a title or a URL, and a remembered page had those. Its URL is only a path. */
export function wasIdentified(page: CorePage, identity: Identity, { title, url }: Heading): boolean {
  const { href = url } = URL.canParse(url, page.url) ? new URL(url, page.url) : {};
  return (
    (identity.title ?? identity.url) !== undefined && !headingMismatch(page, identity, { title, url: href }).length
  );
}

/** Returns how the page differs from the identity, or undefined if it matches. */
async function mismatch(call: Call, { title, url, locator }: Identity): Promise<NotYet | undefined> {
  const [heading, shown] = await Promise.all([
    title !== undefined || url !== undefined ? readOne(call, [], 'heading') : undefined,
    locator && watch(call, coreOf(locator).steps, { property: 'visible', all: true }, (values) => values),
  ]);
  const details = heading ? headingMismatch(call.page, { title, url }, heading) : [];
  const differs = (expected: string, actual: string): number =>
    details.push(['Expected', expected], ['Actual', actual]);
  if (shown && !shown.includes(true))
    differs(`${locator && coreOf(locator).title} to be visible`, shown.length ? 'it is hidden' : 'no element matches');
  return details.length ? new NotYet('another page', { details }) : undefined;
}

/** Without `isIdentity` it is a mere wait for a component's root, which `repair` may mend like any other locator. */
export async function verifyIdentity(
  page: Page,
  name: string,
  identity: Identity,
  options?: { timeout?: number },
  isIdentity = true,
): Promise<void> {
  const site = new CallSite();
  const title = `verify ${name}`;
  const locator = identity.locator && coreOf(identity.locator);
  const spec = {
    title,
    kind: 'action',
    locator,
    options,
    isIdentity,
    timeout: coreOf(page).browser.worker.expectTimeout,
  } as const;
  try {
    await runCall(coreOf(page), spec, (call) => retry(call, () => mismatch(call, identity)));
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
    throw site.setStack(
      new PageIdentityError(error.message.replace(`${title}: timed out`, () => `the page is not ${name}`)),
    );
  }
}

export function isIdentified(page: Page, identity: Identity, isInner = false): Promise<boolean> {
  const spec = { title: 'isCurrent', kind: 'read', isIdentity: true, isInner } as const;
  return runCall(coreOf(page), spec, async (call) => !(await mismatch(call, identity)));
}
