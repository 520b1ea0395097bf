// Finds the places in a script where a locator is written.
import type { Node, ObjectExpression, ObjectProperty } from '@babel/types';
import { nameOf, rangeOf, unwrap, type Script } from './script';

/** The methods that find by a text, under the names of their finders. */
export const TEXT_METHODS = {
  label: 'getByLabel',
  text: 'getByText',
  placeholder: 'getByPlaceholder',
  altText: 'getByAltText',
  title: 'getByTitle',
  testId: 'getByTestId',
} as const;

/** The methods of a page, frame or element whose first argument is a selector. */
const SELECTOR_METHODS = `locator frameLocator $ $$ $eval $$eval waitForSelector check uncheck setChecked click dblclick
  tap hover focus fill type press selectOption setInputFiles dispatchEvent dragAndDrop getAttribute innerHTML innerText
  inputValue textContent isChecked isDisabled isEditable isEnabled isHidden isVisible`.split(/\s+/);

/** On a locator, the first argument of these is a value. They take a selector only if there is a second. */
const WITH_VALUE = ['fill', 'type', 'press', 'selectOption', 'setInputFiles', 'dispatchEvent', 'getAttribute'];

const BY_STRATEGIES = ['id', 'name', 'className', 'css', 'xpath', 'linkText', 'partialLinkText', 'tagName'] as const;

export type ByStrategy = (typeof BY_STRATEGIES)[number];

export interface LocatorCall {
  script: Script;
  /** The call, or the object of Selenium's short form. */
  node: Node;
  /** The name of the method, or the key of the short form. */
  name: Node;
  /** `method` is `getByRole()`, `locator()` and the like, `by` is `By.id()`, and `short` is `{ id: 'save' }`. */
  form: 'method' | 'by' | 'short';
  /** What `text` is. A `selector` is in Playwright's syntax. */
  kind: 'selector' | 'role' | 'hasText' | keyof typeof TEXT_METHODS | ByStrategy;
  /** The selector, the words, or a role's name. */
  text?: Node;
  args: Node[];
}

export function propertyOf(object: Node | undefined, name: string): ObjectProperty | undefined {
  const node = object && unwrap(object);
  if (node?.type !== 'ObjectExpression') return undefined;
  return node.properties.find(
    (property): property is ObjectProperty => property.type === 'ObjectProperty' && nameOf(property.key) === name,
  );
}

const strategyNamed = (name: Node): ByStrategy | undefined => BY_STRATEGIES.find((one) => one === nameOf(name));

function shortForm(script: Script, node: ObjectExpression): LocatorCall[] {
  const [only, ...others] = node.properties;
  const kind = only?.type === 'ObjectProperty' && !others.length && strategyNamed(only.key);
  const parent = script.parentOf(node);
  // The options of getByRole() have a `name` too.
  if (!kind || (parent?.type === 'CallExpression' && nameOf(parent) === 'getByRole')) return [];
  return [{ script, node, name: only.key, form: 'short', kind, text: only.value, args: [] }];
}

function callsAt(script: Script, node: Node): LocatorCall[] {
  if (node.type === 'ObjectExpression') return shortForm(script, node);
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') return [];
  const callee = unwrap(node.callee);
  if (callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression') return [];
  const { arguments: args } = node;
  const [first, second] = args;
  if (!first || callee.computed) return [];
  const [method = '', strategy] = [nameOf(callee), strategyNamed(callee.property)];
  const call = { script, node, name: callee.property, form: 'method', text: first, args } as const;
  if (strategy && nameOf(callee.object)?.toLowerCase() === 'by') return [{ ...call, form: 'by', kind: strategy }];
  if (method === 'getByRole') return [{ ...call, kind: 'role', text: propertyOf(second, 'name')?.value }];
  const kind = (Object.keys(TEXT_METHODS) as (keyof typeof TEXT_METHODS)[]).find((by) => TEXT_METHODS[by] === method);
  if (kind) return [{ ...call, kind }];

  const found: LocatorCall[] = [];
  if (SELECTOR_METHODS.includes(method) && (second || !WITH_VALUE.includes(method)))
    found.push({ ...call, kind: 'selector' });
  if (method === 'dragAndDrop') found.push({ ...call, kind: 'selector', text: second });
  const hasText = propertyOf(method === 'filter' ? first : method === 'locator' ? second : undefined, 'hasText');
  if (hasText) found.push({ ...call, kind: 'hasText', text: hasText.value });
  return found;
}

/** In the order of the source. It goes by the names of methods, since it does not know the types of their objects. */
export function locatorCallsIn(script: Script): LocatorCall[] {
  return script.nodes.flatMap((node) => callsAt(script, node)).sort((a, b) => startOf(a) - startOf(b));
}

export const startOf = ({ name }: LocatorCall): number => rangeOf(name).start;

export const lineOf = (call: LocatorCall): number => call.script.file.lineAt(startOf(call));

/** The language of a selector in Playwright's syntax, and the selector without the prefix that names it. */
export function languageOf(selector: string): { language: 'css' | 'xpath' | 'text' | 'other'; body: string } {
  const [prefix = '', engine] = /^\s*([\w:-]+)\s*=/.exec(selector) ?? [];
  const body = selector.slice(prefix.length);
  if (selector.includes('>>')) return { language: 'other', body: selector };
  if (engine) return { language: engine === 'css' || engine === 'xpath' || engine === 'text' ? engine : 'other', body };
  return { language: /^\(*\/\/|^\.\./.test(selector) ? 'xpath' : /^["']/.test(selector) ? 'text' : 'css', body };
}
