import type { By, ByHash, RelativeBy } from 'selenium-webdriver';
import { log } from '../../base/log';
import { LocatorError } from '../../errors';
import { functionSource, Source } from '../engine/js-source';
import { show, type Query } from './query';

/** `By.css(…)` and its siblings, `By.js(…)`, a relative locator, or a short form such as `{ id: 'name' }`. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- the bindings declare `By.js` this way
export type SeleniumLocator = Pick<By, 'using' | 'value'> | ByHash | RelativeBy | Function;

/** The method of `By` for each WebDriver strategy that has another name. */
export const BY_METHODS: Record<string, string> = {
  'css selector': 'css',
  'link text': 'linkText',
  'partial link text': 'partialLinkText',
  'tag name': 'tagName',
};

export function seleniumQuery(locator: SeleniumLocator): Query {
  if (typeof locator === 'function') return scriptQuery(locator as (driver: unknown) => unknown);
  if (locator && 'marshall' in locator) return relativeQuery(locator.marshall());
  const { using, value } = locator && 'using' in locator ? locator : expandShortForm(locator);
  const id = /^\*\[id="([\w-]+)"\]$/.exec(value)?.[1];
  const text = id ? `By.id(${show(id)})` : `By.${BY_METHODS[using] ?? using}(${show(value)})`;
  return { steps: [{ kind: 'by', using, value }], text: `locator(${text})` };
}

function expandShortForm(locator: unknown): By {
  const { checkedLocator } = require('selenium-webdriver/lib/by') as { checkedLocator: (locator: unknown) => By };
  try {
    return checkedLocator(locator);
  } catch (error) {
    throw new LocatorError(`locator() takes a selector, a Locator or a Selenium By, but got ${show(locator)}`, {
      cause: error,
    });
  }
}

/** Relative locators run Selenium's own script, so "above" and "near" mean the same as there. */
function relativeQuery(description: unknown): Query {
  const findElements = require('selenium-webdriver/lib/atoms/find-elements') as () => unknown;
  // Selenium's script throws while the anchor element is missing. That becomes "no match", so the call keeps waiting.
  const fn = new Source(`(root, query) => {
    try { return ${functionSource(findElements).code}(query, root); }
    catch (error) { if (error.code === 'no such element') return []; throw error; }
  }`);
  const { root, filters } = (description as { relative: { root: unknown; filters: { kind: string }[] } }).relative;
  const text = `locateWith(${show(root)})${filters.map(({ kind }) => `.${kind}(…)`).join('')}`;
  return { steps: [{ kind: 'script', fn, arg: description }], text: `locator(${text})` };
}

/** `By.js` is a function that calls `driver.executeScript`. A fake driver captures its script and arguments. */
function scriptQuery(locator: (driver: unknown) => unknown): Query {
  let noted: [script: string | (() => unknown), ...args: unknown[]] | undefined;
  try {
    locator({ executeScript: (...call: NonNullable<typeof noted>) => void (noted = call) });
  } catch (error) {
    log.api.dropped('the error below says what is wrong')(error);
    noted = undefined;
  }
  if (!noted) throw new LocatorError('locator() takes no function other than By.js(…)');
  const [script, ...arg] = noted;
  const code = typeof script === 'function' ? functionSource(script).code : `(function () { ${script}\n})`;
  return {
    steps: [{ kind: 'script', fn: new Source(`(root, args) => ${code}(...args)`), arg }],
    text: 'locator(By.js(…))',
  };
}
