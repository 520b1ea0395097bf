// Writes finders as the code that a tester would write.
import { inspect } from 'node:util';
import type { Finder } from './types';

const literal = (value: unknown): string => inspect(value, { breakLength: Infinity, maxStringLength: null });

/** A name that needs no escape in CSS is written after `#` or `.`. */
function selectorOf(by: 'id' | 'className' | 'name', text: string): string {
  const quoted = `"${text.replace(/["\\]/g, '\\$&')}"`;
  if (by === 'name') return `[name=${quoted}]`;
  if (/^[a-z_][\w-]*$/i.test(text)) return (by === 'id' ? '#' : '.') + text;
  return by === 'id' ? `[id=${quoted}]` : `[class~=${quoted}]`;
}

/** The finder as a CSS selector, if it is one. */
export function cssOf(finder: Finder): string | undefined {
  if (finder.by === 'css') return finder.text;
  const { by } = finder;
  return by === 'id' || by === 'className' || by === 'name' ? selectorOf(by, finder.text) : undefined;
}

function callOf(finder: Finder): string {
  switch (finder.by) {
    case 'role': {
      const { role, name, exact } = finder;
      const options = name === undefined ? '' : `, ${literal(exact ? { name, exact } : { name })}`;
      return `getByRole(${literal(role)}${options})`;
    }
    case 'label':
    case 'text':
    case 'placeholder':
    case 'altText':
    case 'title': {
      const method = `getBy${finder.by.charAt(0).toUpperCase()}${finder.by.slice(1)}`;
      return `${method}(${literal(finder.text)}${finder.exact ? ', { exact: true }' : ''})`;
    }
    case 'testId':
      return `getByTestId(${literal(finder.text)})`;
    case 'hasText':
      return `filter({ hasText: ${literal(finder.text)} })`;
    case 'linkText':
      return `locator(${byCodeOf(finder)})`;
    case 'xpath':
      return `locator(${literal(/^\(*\/\//.test(finder.text) ? finder.text : `xpath=${finder.text}`)})`;
    default:
      return `locator(${literal(cssOf(finder))})`;
  }
}

/** As in `getByRole('button', { name: 'Save' })`. */
export const codeOf = (finders: Finder[]): string => finders.map(callOf).join('.');

/** As in `By.id('save')`, if Selenium has such a strategy. */
export function byCodeOf(finder: Finder): string | undefined {
  const isSeleniums = ['id', 'name', 'className', 'linkText', 'css', 'xpath'].includes(finder.by);
  return isSeleniums && 'text' in finder ? `By.${finder.by}(${literal(finder.text)})` : undefined;
}
