// ivya parses selectors and runs CSS and XPath. It is a copy of an older Playwright's engine, so roles, labels and text,
// which have changed since, are ours.
import { Ivya, type SelectorEngine } from 'ivya';
import { isElementVisible } from 'ivya/utils';
import { findByRef } from '../aria/refs';
import { isElement } from '../dom';
import type { Request } from '../protocol';
import { textOf, type ElementText } from '../text';
import { findByAttribute } from './by-attribute';
import { findByLabel } from './by-label';
import { findByRole } from './by-role';

const ENGINES: Record<string, SelectorEngine['queryAll']> = {
  role: (scope, body: string) => findByRole(scope, body, false),
  'internal:role': (scope, body: string) => findByRole(scope, body, true),
  'aria-ref': (_scope, body: string) => findByRef(body),
  'internal:label': findByLabel,
  'internal:attr': findByAttribute,
  'internal:testid': findByAttribute,
  'internal:describe': (scope) => (isElement(scope) ? [scope] : []),
  visible: (scope, body) => (isElement(scope) && isElementVisible(scope) === (body === 'true') ? [scope] : []),
};

/** Each of ivya's text selectors and pseudo-classes asks this cache before it reads an element itself. */
class Texts extends Map<Element | ShadowRoot, ElementText> {
  override get(node: Element | ShadowRoot): ElementText {
    return document.head?.contains(node) ? { full: '', normalized: '', immediate: [] } : textOf(node);
  }
}

export function createSelectors({ browser, testIdAttribute }: Pick<Request, 'browser' | 'testIdAttribute'>): Ivya {
  const ivya = Ivya.create({ browser, testIdAttribute: testIdAttribute.split(',')[0], exact: false });
  if (ivya._evaluator._cacheText instanceof Texts) return ivya;
  ivya._evaluator._cacheText = new Texts();
  for (const [name, queryAll] of Object.entries(ENGINES)) ivya._engines.set(name, { queryAll });
  return ivya;
}
