import type * as playwright from '@playwright/test';
import type { CoreLocator } from '../core/locators/locator';
import {
  byAttribute,
  byRole,
  byText,
  type Query,
  type RoleOptions,
  type TextOptions,
  type TextPattern,
} from '../core/locators/query';
import { LocatorError } from '../errors';
import { find } from './find';
import type { Locator } from './locator';
import type { AriaRole, FilterOptions, Findable, Selector } from './public-types';
import type { Wrappers } from './wrappers';

/** The inside of an `<iframe>`. Like a locator, it is found anew at each use. */
export class FrameLocator implements playwright.FrameLocator {
  readonly #iframe?: Locator;
  readonly #core: CoreLocator;
  readonly #wrap: Wrappers;

  constructor(core: CoreLocator, iframe: Locator | undefined, wrap: Wrappers) {
    this.#iframe = iframe;
    this.#core = core;
    this.#wrap = wrap;
  }

  locator(what: Findable, options?: FilterOptions): Locator {
    return this.#wrap.locator(find(this.#core, this, what, options));
  }

  getByRole(role: AriaRole, options?: RoleOptions): Locator {
    return this.#chain(byRole(role, options));
  }

  getByText(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byText('Text', text, options));
  }

  getByLabel(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byText('Label', text, options));
  }

  getByPlaceholder(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byAttribute('Placeholder', 'placeholder', text, options));
  }

  getByAltText(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byAttribute('AltText', 'alt', text, options));
  }

  getByTitle(text: TextPattern, options?: TextOptions): Locator {
    return this.#chain(byAttribute('Title', 'title', text, options));
  }

  getByTestId(testId: TextPattern): Locator {
    return this.#wrap.locator(this.#core.byTestId(testId));
  }

  frameLocator(selector: Selector): FrameLocator {
    return this.locator(selector).contentFrame();
  }

  owner(): Locator {
    return this.#element;
  }

  first(): FrameLocator {
    return this.#element.first().contentFrame();
  }

  last(): FrameLocator {
    return this.#element.last().contentFrame();
  }

  nth(index: number): FrameLocator {
    return this.#element.nth(index).contentFrame();
  }

  toString(): string {
    return this.#core.query.text;
  }

  get #element(): Locator {
    if (!this.#iframe) throw new LocatorError('frameLocator() without a selector stands for no one <iframe>');
    return this.#iframe;
  }

  #chain(link: Query): Locator {
    return this.#wrap.locator(this.#core.chain(link));
  }
}
