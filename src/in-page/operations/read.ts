// Everything that getters and assertions read. Comparing is left to Node.
import { isElementVisible } from 'ivya/utils';
import { descriptionOf, errorMessageOf, nameOf } from '../aria/name';
import { outline } from '../aria/outline';
import { roleOf } from '../aria/roles';
import { ariaTree } from '../aria/tree';
import { attached, matches, single, Wait, type Attempt, type Operation } from '../attempt';
import { describeNode } from '../describe-node';
import { queryDeep, shadowRootsIn } from '../dom';
import { plainRect } from '../geometry';
import { readLayout } from '../layout';
import type { Properties, Request } from '../protocol';
import { resolve } from '../resolve';
import { activeElement, checkedState, controlOf, isEditable, isEnabled, mismatch } from '../state';
import { fullText } from '../text';
import { writtenState } from '../written-document';

declare module '../protocol' {
  interface Operations {
    /** With `previous`, waits until the JSON of the values differs from it. */
    read: Repeatable<{ property: keyof Properties; of?: string[]; all?: boolean; previous?: string }, unknown[]>;
    /** Returns the elements as references and, to `describe` them, a line of HTML for each. */
    elements: Repeatable<{ all?: boolean; visible?: boolean; describe?: boolean }, string[] | null>;
  }
}

type Readers = {
  [Name in keyof Properties]: (
    element: Element,
    of: string[],
    attempt: Attempt,
  ) => Properties[Name] | Promise<Properties[Name]>;
};

const readers: Readers = {
  present: () => true,
  visible: isElementVisible,
  enabled: (element) => isEnabled(attached(element)),
  editable: (element) => isEditable(attached(element)),
  checked: (element) => checkedState(attached(element)),
  focused: (element) => (element.getRootNode() as Document).activeElement === element,
  empty: (element) =>
    !(element.matches('input, textarea') ? (element as HTMLInputElement).value : element.textContent.trim()),
  text: fullText,
  textContent: (element) => element.textContent,
  innerText: (element) => {
    if (element instanceof HTMLElement) return element.innerText;
    throw mismatch(element, 'an HTMLElement');
  },
  innerHTML: (element) => element.innerHTML,
  value: (element) => {
    const control = controlOf(element);
    if (control.matches('input, textarea, select')) return (control as HTMLInputElement).value;
    throw mismatch(control, 'an <input>, <textarea> or <select> element');
  },
  selectedValues: (element) => {
    const select = controlOf(element);
    if (select instanceof HTMLSelectElement && select.multiple)
      return [...select.selectedOptions].map(({ value }) => value);
    throw mismatch(select, 'a <select multiple> element');
  },
  attribute: (element, [name = '']) => element.getAttribute(name),
  css: (element, [name = '', pseudo]) => getComputedStyle(element, pseudo && `::${pseudo}`).getPropertyValue(name),
  role: roleOf,
  accessibleName: (element) => nameOf(element),
  accessibleDescription: (element) => descriptionOf(element),
  accessibleErrorMessage: errorMessageOf,
  ariaTree: (element, of) => ariaTree(element, of.includes('boxes')),
  ariaOutline: (element, [prefix = '', ...extras]) => ({
    tree: outline(element, prefix, extras.includes('boxes')),
    baseURI: document.baseURI,
    passwords: extras.includes('passwords')
      ? queryDeep(document, 'input[type=password]').map((field) => (field as HTMLInputElement).value)
      : [],
  }),
  viewportRatio,
  box: (element) => (element.getClientRects().length ? plainRect(element.getBoundingClientRect()) : null),
  typingPassword: () => !!activeElement()?.matches('input[type=password]'),
  dragging: (_document, _of, { guard }) => guard.isDragging,
  url: () => location.href,
  title: () => document.title,
  heading: () => ({ url: location.href, title: document.title }),
  html: (_document, of) =>
    (document.doctype ? new XMLSerializer().serializeToString(document.doctype) : '') + rootHtml(of.includes('shadow')),
  load: (_document, _of, { request }) => ({
    url: location.href,
    state: loadState(request.browser),
    since: performance.timeOrigin,
    isErrorPage: isErrorPage(),
  }),
  layout: readLayout,
};

function rootHtml(withShadowRoots: boolean): string {
  const root = document.documentElement as HTMLElement | null;
  if (!root || !withShadowRoots) return root?.outerHTML ?? '';
  const inner = root.getHTML({ shadowRoots: shadowRootsIn(document) });
  const tags = (root.cloneNode() as Element).outerHTML;
  const end = tags.lastIndexOf('</');
  return tags.slice(0, end) + inner + tags.slice(end);
}

const isErrorPage = (): boolean => /^(chrome-error:|about:(\w*error|blocked)\?)/.test(document.documentURI);

function loadState(browser: Request['browser']): Properties['load']['state'] {
  // Chromium reports a `setContent` document as complete too early, so there only its events count. Elsewhere
  // `complete` is right, and also covers a document that has called `stop()`.
  const written = (browser === 'chromium' || document.readyState !== 'complete') && writtenState();
  if (written) return written;
  // An error page may never finish loading.
  if (document.readyState === 'complete' || isErrorPage()) return 'load';
  // The state is already `interactive` while deferred scripts have yet to run.
  const [timing] = performance.getEntriesByType('navigation');
  const parsed = (timing as PerformanceNavigationTiming | undefined)?.domContentLoadedEventEnd ?? 1;
  return document.readyState === 'interactive' && parsed > 0 ? 'domcontentloaded' : 'commit';
}

function viewportRatio(element: Element): Promise<number> {
  return new Promise((done) => {
    const observer = new IntersectionObserver(([entry]) => {
      observer.disconnect();
      done(entry?.intersectionRatio ?? 0);
    });
    observer.observe(element);
  });
}

function matched(all: boolean | undefined, attempt: Attempt): Element[] {
  if (all) return matches(attempt);
  const element = single(attempt);
  return element ? [element] : [];
}

export const read: Operation<'read'> = ({ property, of = [], all, previous }, attempt) => {
  const values = matched(all, attempt).map((element) => readers[property](element, of, attempt));
  const answer = (settled: unknown[]): unknown[] | Wait =>
    previous !== undefined && JSON.stringify(settled) === previous ? new Wait('unchanged') : settled;
  return values[0] instanceof Promise ? Promise.all(values as Promise<unknown>[]).then(answer) : answer(values);
};

export const elements: Operation<'elements'> = ({ all, visible, describe }, attempt) => {
  const [first] = attempt.request.steps;
  // A wait for a selector inside a handle fails once the handle's node has left the document.
  if (visible !== undefined && first?.kind === 'element' && first.exact) resolve([first]).forEach(attached);
  const found = matched(all, attempt);
  if (visible && !found.map(attached).every(isElementVisible)) return new Wait('not visible');
  for (const element of found) attempt.refs.push(element);
  if (!all && !attempt.refs.length) return new Wait('');
  return describe ? found.map(describeNode) : null;
};
