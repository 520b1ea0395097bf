// A finder as the steps that the engine follows. They are those that the call of the same name makes.
import type { Step } from '../protocol';
import type { Finder, FinderForm } from './finder';
import { cssString } from './propose';

const quoted = (text: string, exact?: boolean): string => `"${text.replace(/["\\]/g, '\\$&')}"${exact ? 's' : 'i'}`;
const ATTRIBUTES = { placeholder: 'placeholder', altText: 'alt', title: 'title' };
const CSS_TESTS = { id: 'id=', name: 'name=', className: 'class~=' };

export function stepOf(finder: Finder, form: FinderForm, testIdAttribute: string): Step {
  const select = (selector: string): Step => ({ kind: 'selector', selector });
  // Selenium's strategies do not look into shadow roots, and know none of Playwright's additions to CSS.
  const isNative = form === 'by' || form === 'css';
  const css = (value: string): Step =>
    isNative ? { kind: 'by', using: 'css selector', value } : select(`css=${value}`);
  switch (finder.by) {
    case 'role': {
      const { role, name, exact } = finder;
      return select(`internal:role=${role}${name === undefined ? '' : `[name=${quoted(name, exact)}]`}`);
    }
    case 'label':
    case 'text':
      return select(`internal:${finder.by}=${JSON.stringify(finder.text)}${finder.exact ? 's' : 'i'}`);
    case 'hasText':
      return select(`internal:has-text=${JSON.stringify(finder.text)}i`);
    case 'placeholder':
    case 'altText':
    case 'title':
      return select(`internal:attr=[${ATTRIBUTES[finder.by]}=${quoted(finder.text, finder.exact)}]`);
    case 'testId':
      return select(`internal:attr=[${testIdAttribute}=${quoted(finder.text, true)}]`);
    case 'id':
    case 'name':
    case 'className':
      return css(`[${CSS_TESTS[finder.by]}${cssString(finder.text)}]`);
    case 'css':
      return css(finder.text);
    case 'linkText':
      return { kind: 'by', using: 'link text', value: finder.text };
    case 'xpath':
      return isNative ? { kind: 'by', using: 'xpath', value: finder.text } : select(`xpath=${finder.text}`);
  }
}
