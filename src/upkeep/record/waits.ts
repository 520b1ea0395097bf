// What a replay has to wait for after a step. Each wait begins before the step, so that it misses nothing.
import { escapeRegExp } from '../../base/escape-regexp';
import { parseUrl } from '../../base/parse-url';
import { isId } from '../pages/identify';
import type { Passwords } from './passwords';
import { effectsOf, type Effect, type RecordedDialog, type RecordedStep } from './steps';

export interface Wait {
  /** For the constant that holds the promise. */
  name: string;
  start: string;
  /** The statement that ends the wait, given that constant. */
  end: (promise: string) => string;
  effect: Effect;
}

export interface Waiting {
  /** The variable of a tab's page. */
  pageOf: (tab: number) => string;
  text: (text: string) => string;
  passwords: Passwords;
  background: Set<string>;
  /** Whether the test then waits for another page object, which the page before does not match. */
  changesPage: boolean;
}

const REPEATS_OF_POLLING = 3;
const awaited = (promise: string): string => `await ${promise};`;

function answerCode([dialog, ...later]: RecordedDialog[], page: string, waiting: Waiting, name = 'dialog'): string {
  const { accepted, text } = dialog?.answer ?? {};
  const typed = accepted && dialog?.type === 'prompt' ? waiting.passwords.code(text ?? '') : '';
  const answer = `${name}.${accepted ? 'accept' : 'dismiss'}(${typed})`;
  // The next dialog opens as soon as this one is answered, so the wait for it begins first.
  const body = later.length
    ? `Promise.all([${answerCode(later, page, waiting, `next${later.length}`)}, ${answer}])`
    : answer;
  return `${page}.waitForEvent(${waiting.text('dialog')}).then((${name}) => ${body})`;
}

function forDialogs(step: RecordedStep, waiting: Waiting): Wait[] {
  // A test leaves a page without being asked.
  const dialogs = effectsOf(step, 'dialog').filter(({ type, answer }) => type !== 'beforeunload' || !answer?.accepted);
  return [...new Set(dialogs.map(({ tab }) => tab))].map((tab) => {
    const own = dialogs.filter((one) => one.tab === tab);
    const start = answerCode(own, waiting.pageOf(tab), waiting);
    return { name: 'answered', start, end: awaited, effect: own.at(-1) as Effect };
  });
}

function forDownloads(step: RecordedStep, { pageOf, text }: Waiting): Wait[] {
  return effectsOf(step, 'download')
    .slice(0, 1)
    .map((effect) => {
      // Digits in a file's name are usually a date or a serial number.
      const pattern = `/^${escapeRegExp(effect.name).replace(/\d+/g, '\\d+')}$/`;
      const check =
        /\d\d/.test(effect.name) && !/[\p{C}\p{Zl}\p{Zp}]/u.test(effect.name)
          ? `toMatch(${pattern})`
          : `toBe(${text(effect.name)})`;
      const start = `${pageOf(effect.tab)}.waitForEvent(${text('download')})`;
      return { name: 'download', start, end: (one) => `expect((await ${one}).suggestedFilename()).${check};`, effect };
    });
}

/** A click or a key waits for the navigation that it starts at once. A later one could be mistaken for the old page. */
function forLoads(step: RecordedStep, { pageOf, text, changesPage }: Waiting): Wait[] {
  const waitsItself = ['click', 'press'].includes(step.action.kind) && !effectsOf(step, 'dialog').length;
  const loads = effectsOf(step, 'arrival').filter(({ tab, isNewDocument }) => {
    return isNewDocument && !effectsOf(step, 'popup').some((popup) => popup.tab === tab);
  });
  return loads
    .filter((one, index) => index === loads.findIndex(({ tab }) => tab === one.tab))
    .filter(
      ({ tab, isDirect }) =>
        !effectsOf(step, 'closed').some((closed) => closed.tab === tab) &&
        (tab !== step.tab || !(changesPage || (isDirect && waitsItself))),
    )
    .map((effect) => ({
      name: 'loaded',
      start: `${pageOf(effect.tab)}.waitForEvent(${text('load')})`,
      end: awaited,
      effect,
    }));
}

function forClosing(step: RecordedStep, { pageOf, text }: Waiting): Wait[] {
  return effectsOf(step, 'closed')
    .filter(({ tab }) => !effectsOf(step, 'popup').some((popup) => popup.tab === tab))
    .map((effect) => ({
      name: 'closed',
      start: `${pageOf(effect.tab)}.waitForEvent(${text('close')})`,
      end: awaited,
      effect,
    }));
}

/** Its path without ids and, after typing, the parameter that holds the whole text. */
function urlPattern({ pathname, search }: URL, typed: string): string {
  const path = pathname.split('/').map((one) => (isId(one) ? '[^/]+' : escapeRegExp(one)));
  const pair = search
    .slice(1)
    .split('&')
    .find((one) => typed && [...new URLSearchParams(one).values()].some((value) => value === typed));
  return `/${path.join('\\/')}${pair ? `\\?(.*&)?${escapeRegExp(pair)}(&|$)` : '(\\?|$)'}/`;
}

/** The last request that the step caused, and whose response the tester waited for. */
export function awaitedRequest(
  step: RecordedStep,
  background: Set<string>,
): (Effect & { kind: 'request' }) | undefined {
  const leaves = step.effects.some((one) => one.kind === 'closed' || (one.kind === 'arrival' && one.isNewDocument));
  if (leaves || ['goto', 'reload', 'close'].includes(step.action.kind)) return undefined;
  const requests = effectsOf(step, 'request').filter(({ tab, answeredAt }) => tab === step.tab && answeredAt);
  const keyOf = ({ method, url }: { method: string; url: string }): string => `${method} ${parseUrl(url)?.pathname}`;
  const isPolling = (key: string): boolean =>
    background.has(key) ||
    (step.action.kind !== 'fill' && requests.filter((one) => keyOf(one) === key).length >= REPEATS_OF_POLLING);
  return requests.findLast((one) => one.method !== 'OPTIONS' && !isPolling(keyOf(one)));
}

function forResponse(step: RecordedStep, { pageOf, text, passwords, background }: Waiting): Wait[] {
  const effect = awaitedRequest(step, background);
  const url = parseUrl(effect?.url ?? '');
  if (!effect || !url || passwords.areIn(url.pathname)) return [];
  const typed = step.action.kind === 'fill' && !passwords.areIn(url.search) ? step.action.value : '';
  const pattern = urlPattern(url, typed);
  const sharesPath = effectsOf(step, 'request').some((one) => one.method !== effect.method);
  const test =
    effect.method === 'GET' && !sharesPath
      ? pattern
      : `\n  (response) => response.request().method() === ${text(effect.method)} && ${pattern}.test(response.url()),\n`;
  return [{ name: 'responded', start: `${pageOf(effect.tab)}.waitForResponse(${test})`, end: awaited, effect }];
}

export const waitsFor = (step: RecordedStep, waiting: Waiting): Wait[] =>
  [forDialogs, forResponse, forDownloads, forLoads, forClosing].flatMap((kind) => kind(step, waiting));
