import type { Locator, Page } from '../api/public-types';
import { verifyIdentity, type Identity, isIdentified } from './identity';
import { wrapMethods } from './method-steps';
import type { PageClass, PageObject } from './page-object';

/** A part of a page, such as a header or a dialog. Build its locators on `root`. Each async method is a step in the report. */
export class Component {
  /** The page that `root` belongs to. */
  readonly page: Page;
  /** How to tell that this part is there and ready. By default, `root` has to be visible. */
  declare readonly identity?: Identity;

  /** Keeps `root` as a field, to build locators on. */
  constructor(readonly root: Locator) {
    this.page = root.page();
    wrapMethods(this, Component.prototype, ({ page }) => page);
  }

  /** Waits until the identity matches, or throws a `PageIdentityError`. */
  async verify(options?: { timeout?: number }): Promise<this> {
    await verifyIdentity(
      this.page,
      this.constructor.name,
      this.identity ?? { locator: this.root },
      options,
      !!this.identity,
    );
    return this;
  }

  /** Returns whether the identity matches at this moment, without waiting. */
  isCurrent(): Promise<boolean> {
    return isIdentified(this.page, this.identity ?? { locator: this.root });
  }

  /**
   * Call this after an action that leads to another page. It returns the page object for that page, once its identity
   * matches.
   */
  arriveAt<T extends PageObject>(Destination: PageClass<T>, options?: { timeout?: number }): Promise<T> {
    return new Destination(this.page).verify(options);
  }
}
