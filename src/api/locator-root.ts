// The ways of finding elements that pages, frames and locators share.
import type { Locator as PlaywrightLocator } from '@playwright/test';
import type { RoleOptions, TextOptions, TextPattern } from '../core/locators/query';
import type { SeleniumLocator } from '../core/locators/selenium-query';
import type { FrameLocator } from './frame-locator';
import type { Locator } from './locator';
import type { NamedLocator } from './public-types';

export type AriaRole = Parameters<PlaywrightLocator['getByRole']>[0];
export type AnyElement = HTMLElement | SVGElement;
export type Findable = string | Locator | NamedLocator | SeleniumLocator;

export interface FilterOptions {
  /** Keep elements with a descendant that this matches. */
  has?: Locator;
  hasNot?: Locator;
  /** Keep elements that contain this text. */
  hasText?: TextPattern;
  hasNotText?: TextPattern;
  visible?: boolean;
}

export interface LocatorRoot {
  /** Finds by CSS, XPath, Playwright's selector syntax, a Selenium `By`, an entry of a locator file, or another locator. */
  locator(what: Findable, options?: Omit<FilterOptions, 'visible'>): Locator;
  /** Finds by ARIA role and, with `name`, by accessible name. */
  getByRole(role: AriaRole, options?: RoleOptions): Locator;
  /** Finds the smallest elements that contain the text. */
  getByText(text: TextPattern, options?: TextOptions): Locator;
  /** Finds controls by their `<label>`, `aria-label` or `aria-labelledby`. */
  getByLabel(text: TextPattern, options?: TextOptions): Locator;
  getByPlaceholder(text: TextPattern, options?: TextOptions): Locator;
  getByAltText(text: TextPattern, options?: TextOptions): Locator;
  getByTitle(text: TextPattern, options?: TextOptions): Locator;
  /** Finds by `data-testid`, or by the attribute that the `testIdAttribute` option names. */
  getByTestId(testId: TextPattern): Locator;
  /** Enters an `<iframe>`, of any origin. */
  frameLocator(selector: string | NamedLocator | SeleniumLocator): FrameLocator;
}
