// A locator that was chosen in the page, as code and as a `Locator`.
import type { AriaRole, Locator, LocatorRoot } from '../../api/public-types';
import type { Finder } from '../../in-page/picker/finder';
import { finderCode, selectorOf } from '../source/edit-call';
import { TEXT_METHODS } from '../source/locator-calls';
import { WIDTH } from '../source/style';

export interface Target {
  /** The `<iframe>`s around the element, the outermost first. */
  frames?: Finder[][];
  finders: Finder[];
}

/** `linkText` is Selenium's, and a call says the same by role. */
const asCall = (finder: Finder): Finder =>
  finder.by === 'linkText' ? { by: 'role', role: 'link', name: finder.text, exact: true } : finder;

export const callsOf = (finders: Finder[], quote: string): string[] =>
  finders.map((finder) => finderCode(asCall(finder), quote) ?? '');

/** As in `getByRole('button', { name: 'Save' })`. */
export function targetCode({ frames = [], finders }: Target, quote: string): string {
  return [...frames, finders].map((chain) => callsOf(chain, quote).join('.')).join('.contentFrame().');
}

/** A statement that ends in a chain of calls. If it is too long for a member of a class, each call gets a line. */
export function chainCode(start: string, calls: string[], end = ';'): string {
  const line = [start, ...calls].join('.') + end;
  if (line.length + 2 <= WIDTH) return line;
  const [, call, name, exact] = /^(getByRole\(.\w+., \{) (name: .*?)(, exact: true)? \}\)$/.exec(calls.join('.')) ?? [];
  if (calls.length === 1 && call) return `${start}.${call}\n  ${name},${exact ? '\n  exact: true,' : ''}\n})${end}`;
  return calls.length < 2 ? line : [start, ...calls].join('\n  .') + end;
}

function follow(root: LocatorRoot, finder: Finder): Locator {
  const exact = 'exact' in finder ? finder.exact : undefined;
  if (finder.by === 'role') return root.getByRole(finder.role as AriaRole, { name: finder.name, exact });
  if (finder.by === 'hasText') return (root as Locator).filter({ hasText: finder.text });
  if (finder.by === 'testId') return root.getByTestId(finder.text);
  if (finder.by in TEXT_METHODS) return root[TEXT_METHODS[finder.by as 'label']](finder.text, { exact });
  return root.locator(selectorOf(finder) ?? '');
}

export function locatorOf(root: LocatorRoot, { frames = [], finders }: Target): Locator {
  const within = (start: LocatorRoot, chain: Finder[]): Locator => chain.map(asCall).reduce(follow, start) as Locator;
  return within(
    frames.reduce((outer, chain) => within(outer, chain).contentFrame(), root),
    finders,
  );
}
