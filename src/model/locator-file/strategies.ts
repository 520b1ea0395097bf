// What each strategy finds, and the mistakes in its value that show without a CSS or XPath parser.
import type { AriaRole, Locator, LocatorRoot } from '../../api/public-types';
import { cssString, fillCss, fillText, fillXpath, type Values } from './placeholders';
import { error, type Finding } from './problem';
import { parseRole, type Role } from './role';

type Find = (root: LocatorRoot) => Locator;

interface Strategy {
  /** Fills the placeholders at once, so that a bad value fails where it is given. */
  compile(template: string, values: Values): Find;
  mistake?(template: string): Finding | undefined;
}

function bySelector(selector: string): Find {
  return (root) => root.locator(selector);
}

function byText(find: (root: LocatorRoot, text: string) => Locator): Strategy {
  return { compile: (template, values) => (root) => find(root, fillText(template, values)) };
}

const byAttribute = (test: string): Strategy => byText((root, text) => root.locator(`css=[${test}${cssString(text)}]`));

/** As in Playwright's text selector, double quotes ask for the whole text, in the same case. */
function byWords(method: 'getByText' | 'getByLabel'): Strategy {
  return {
    compile(template, values) {
      const quoted = /^"(.*)"$/s.exec(template)?.[1];
      return (root) => root[method](fillText(quoted ?? template, values), { exact: quoted !== undefined });
    },
  };
}

function classMistake(value: string): Finding | undefined {
  if (!/\s|^\./.test(value)) return undefined;
  const selector = value.replace(/^\.?|\s+\.?/g, '.');
  const message = /\s/.test(value) ? 'A class name cannot hold spaces.' : 'A class name is written without a dot.';
  return error(message, `Name one class, or write "css==${selector}".`);
}

export const strategies = {
  id: byAttribute('id='),
  name: byAttribute('name='),
  class: { ...byAttribute('class~='), mistake: classMistake },
  tag: {
    compile: (template, values) => bySelector(`css=${fillCss(template.replaceAll(':', '\\:'), values)}`),
    mistake: (value) =>
      /^[\p{L}{][\p{L}\p{N}{}_:-]*$/u.test(value)
        ? undefined
        : error(`"${value}" is not a tag name.`, 'Name one tag, as in "tag==h1", or use the css strategy.'),
  },
  css: { compile: (template, values) => bySelector(`css=${fillCss(template, values)}`) },
  xpath: { compile: (template, values) => bySelector(`xpath=${fillXpath(template, values)}`) },
  link: byText((root, value) => root.locator({ using: 'link text', value })),
  'partial-link': byText((root, value) => root.locator({ using: 'partial link text', value })),
  testid: byText((root, text) => root.getByTestId(text)),
  role: {
    compile(template, values) {
      const { role, options } = parseRole(template) as Role;
      const name = options.name && fillText(options.name, values);
      return (root) => root.getByRole(role as AriaRole, { ...options, name });
    },
    mistake(value) {
      const parsed = parseRole(value);
      return 'role' in parsed ? undefined : parsed;
    },
  },
  label: byWords('getByLabel'),
  text: byWords('getByText'),
} satisfies Record<string, Strategy>;

export type StrategyName = keyof typeof strategies;

export const strategyNames = Object.keys(strategies) as StrategyName[];

/** Selenium's own names, as `By` spells them in its several languages. */
const synonyms = new Map<string, StrategyName>([
  ['classname', 'class'],
  ['tagname', 'tag'],
  ['cssselector', 'css'],
  ['linktext', 'link'],
  ['partiallink', 'partial-link'],
  ['partiallinktext', 'partial-link'],
]);

/** The strategy that `word` names, in any case and with any separators. */
export function strategyNamed(word: string): StrategyName | undefined {
  const plain = word.toLowerCase().replace(/[\s_-]/g, '');
  return strategyNames.find((name) => name === plain) ?? synonyms.get(plain);
}

export function mistakeIn(strategy: StrategyName, value: string): Finding | undefined {
  return (strategies[strategy] as Strategy).mistake?.(value);
}
