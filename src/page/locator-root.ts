// The ways of finding elements that pages, frames and locators share.
import type { Locator as PlaywrightLocator } from '@playwright/test';
import { UnsupportedError } from '../errors';
import type { FrameLocator } from './frame-locator';
import type { FilterOptions, Locator } from './locator';
import type { NamedLocator } from './named-locator';
import { byAttribute, byRole, byText, extend, showCall } from './query';
import type { Query, RoleOptions, TextOptions, TextPattern } from './query';
import { seleniumQuery, type SeleniumLocator } from './selenium-query';
import type { Tab } from './tab';

export type AriaRole = Parameters<PlaywrightLocator['getByRole']>[0];

export abstract class LocatorRoot {
  /** @internal */
  declare readonly tab: Tab;
  /** @internal */
  declare readonly query: Query;

  /** @internal */
  constructor(tab: Tab, query: Query) {
    // Not enumerable, so that printing or comparing a locator does not walk the whole session.
    Object.defineProperties(this, { tab: { value: tab }, query: { value: query, enumerable: true } });
  }

  /** Finds by CSS, XPath, Playwright's selector syntax, a Selenium `By`, an entry of a locator file, or another locator. */
  locator(what: string | Locator | NamedLocator | SeleniumLocator, options?: Omit<FilterOptions, 'visible'>): Locator {
    const found = this.resolveArgument(what);
    return options ? found.filter(options) : found;
  }

  /** Finds by ARIA role and, with `name`, by accessible name. */
  getByRole(role: AriaRole, options?: RoleOptions): Locator {
    return this.chain(byRole(role, options));
  }

  /** Finds the smallest elements that contain the text. */
  getByText(text: TextPattern, options?: TextOptions): Locator {
    return this.chain(byText('Text', text, options));
  }

  /** Finds controls by their `<label>`, `aria-label` or `aria-labelledby`. */
  getByLabel(text: TextPattern, options?: TextOptions): Locator {
    return this.chain(byText('Label', text, options));
  }

  getByPlaceholder(text: TextPattern, options?: TextOptions): Locator {
    return this.chain(byAttribute('Placeholder', 'placeholder', text, options));
  }

  getByAltText(text: TextPattern, options?: TextOptions): Locator {
    return this.chain(byAttribute('AltText', 'alt', text, options));
  }

  getByTitle(text: TextPattern, options?: TextOptions): Locator {
    return this.chain(byAttribute('Title', 'title', text, options));
  }

  /** Finds by `data-testid`, or by the attribute that the `testIdAttribute` option names. */
  getByTestId(testId: TextPattern): Locator {
    return this.chain(byAttribute('TestId', this.tab.options.testIdAttribute, testId));
  }

  /** Enters an `<iframe>`, of any origin. */
  frameLocator(selector: string | NamedLocator | SeleniumLocator): FrameLocator {
    if (selector === undefined) throw new UnsupportedError('frameLocator() without a selector', 'Name the <iframe>.');
    return this.locator(selector).contentFrame();
  }

  /** @internal */
  protected chain(link: Query): Locator {
    return this.tab.locate(extend(this.query, link));
  }

  private resolveArgument(what: Parameters<LocatorRoot['locator']>[0]): Locator {
    if (typeof what === 'string') {
      return this.chain({ steps: [{ kind: 'selector', selector: what }], text: showCall('locator', what) });
    }
    if (what instanceof LocatorRoot) {
      const { steps, text, label } = what.query;
      const entersFrame = steps.some(({ kind }) => kind === 'frame');
      return this.chain({ steps: entersFrame ? steps : [{ kind: 'inside', steps }], text: `locator(${text})`, label });
    }
    if (what && 'within' in what) return what.within(this).describe(what.name);
    return this.chain(seleniumQuery(what));
  }
}
