import { coreOf } from '../api/core-of';
import { CoreLocator } from '../core/locators/locator';
import { CorePage } from '../core/page';
import { DrivewrightError } from '../errors';
import type { Page } from '../api/public-types';
import { isIdentified, verifyIdentity, wasIdentified, type Identity } from './identity';
import { asStep, wrapMethods } from './method-steps';

/** A class that is built from a page, as `withPages` and `arriveAt` take it. */
export type PageClass<T = PageObject> = new (page: Page) => T;

/** One page of an application. Each async method of a subclass is a step in the report. */
export class PageObject {
  /** Where `open()` goes, relative to `baseURL`. */
  declare readonly path?: string;
  /** How to tell that the browser is on this page, and that the page is ready. */
  declare readonly identity?: Identity;

  /** Keeps `page` as a field, to build locators on. */
  constructor(readonly page: Page) {
    wrapMethods(this, PageObject.prototype, (owner) => owner.page);
    const core = coreOf(page as unknown);
    // No successor is offered for one of its locators while the browser shows another page.
    if (core instanceof CorePage)
      core.browser.worker.locatorObserver?.addPageObject({
        locators: () =>
          Object.values(this)
            .map(coreOf)
            .flatMap((field) => (field instanceof CoreLocator ? [field.steps] : [])),
        was: (seen) => wasIdentified(core, this.identity ?? {}, seen),
        isCurrent: () => isIdentified(page, this.identity ?? {}, true),
      });
  }

  /** Goes to `path` and waits until the identity matches. */
  open(): Promise<this> {
    return asStep(this, 'open', this.page, async () => {
      if (this.path === undefined)
        throw new DrivewrightError('it has no `path` to open; give it one, or reach it with arriveAt()');
      await this.page.goto(this.path);
      return this.verify();
    });
  }

  /** Waits until the identity matches, for as long as an assertion would. Otherwise it throws a `PageIdentityError`. */
  async verify(options?: { timeout?: number }): Promise<this> {
    await verifyIdentity(this.page, this.constructor.name, this.identity ?? {}, options);
    return this;
  }

  /** Returns whether the identity matches at this moment, without waiting. */
  isCurrent(): Promise<boolean> {
    return isIdentified(this.page, this.identity ?? {});
  }

  /**
   * Call this after an action that leads to another page. It returns the page object for that page, once its identity
   * matches.
   */
  arriveAt<T extends PageObject>(Destination: PageClass<T>, options?: { timeout?: number }): Promise<T> {
    return new Destination(this.page).verify(options);
  }
}
