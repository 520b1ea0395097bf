// The types that users see are Playwright's own, with our additions merged into them. So a helper that is typed with
// either package takes the objects of the other. The classes beside this file implement these types.
// They match one release of Playwright only, so no declaration that users load may import them.
import type { ElementHandle, Frame, FrameLocator, LaunchOptions, Locator } from '@playwright/test';
import type { By, ByHash, RelativeBy, WebElement } from 'selenium-webdriver';
import type { SessionSettings } from '../browsers/settings';

export type { BrowserContext, Locator, Page } from '@playwright/test';

/** Playwright's options for `launch()`, and those that say where Selenium finds the browser. */
export type BrowserLaunchOptions = LaunchOptions & Pick<SessionSettings, 'capabilities' | 'driverPath' | 'gridUrl'>;

export type AriaRole = Parameters<Locator['getByRole']>[0];
export type FilterOptions = NonNullable<Parameters<Locator['filter']>[0]>;

/** A page, a frame or a locator, as a place to look in. */
export type LocatorRoot = Pick<Locator, Extract<keyof FrameLocator, `getBy${string}`> | 'frameLocator' | 'locator'>;

/** An entry of a locator file. `page.locator()` takes it, and steps and errors show its name. */
export interface NamedLocator {
  /** The entry's name in its file. */
  readonly name: string;
  /** Builds the locator inside `root`: a page, a frame or another locator. */
  within(root: LocatorRoot): Locator;
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- the bindings declare `By.js` this way
export type Selector = string | NamedLocator | Pick<By, 'using' | 'value'> | ByHash | RelativeBy | Function;
export type Findable = Selector | Locator;

interface WaitOptions {
  timeout?: number;
  signal?: AbortSignal;
}

type WithStrict<Options = object> = Options & { strict?: boolean };

/** A handle that also answers to a locator's methods and matchers. */
export type LocatedHandle<T = SVGElement | HTMLElement> = {
  contentFrame(): FrameLocator & Promise<Frame | null>;
} & ElementHandle<T> &
  Locator;

type HandleFor<Given> = LocatedHandle<
  Given extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Given] : SVGElement | HTMLElement
>;

declare module '@playwright/test' {
  interface Page {
    /** Finds by CSS, XPath, Playwright's selector syntax, a Selenium `By`, or an entry of a locator file. */
    locator(what: Selector | Locator, options?: Omit<FilterOptions, 'visible'>): Locator;
    /** Enters an `<iframe>`, of any origin. */
    frameLocator(selector: Selector): FrameLocator;
    /** The document's HTML, as it is now. */
    content(options: WaitOptions): Promise<string>;
    /** The first match now, or null. */
    $<Given extends string>(selector: Given, options?: WithStrict): Promise<HandleFor<Given> | null>;
    /** Every match now. */
    $$<Given extends string>(selector: Given): Promise<HandleFor<Given>[]>;
    /** Waits for the first match. */
    waitForSelector<Given extends string>(
      selector: Given,
      options?: WithStrict<WaitOptions> & { state?: 'attached' | 'visible' },
    ): Promise<HandleFor<Given>>;
    /** Waits until the first match is gone or hidden. */
    waitForSelector(
      selector: string,
      options: WithStrict<WaitOptions> & { state: 'detached' | 'hidden' },
    ): Promise<null>;
  }

  interface Locator {
    /** Finds by CSS, XPath, Playwright's selector syntax, a Selenium `By`, an entry of a locator file, or a locator. */
    locator(what: Selector | Locator, options?: Omit<FilterOptions, 'visible'>): Locator;
    /** Enters an `<iframe>`, of any origin. */
    frameLocator(selector: Selector): FrameLocator;
    /** Selects all the text in the element. */
    selectText(options?: WaitOptions & { force?: boolean; noWaitAfter?: boolean }): Promise<void>;
    /** Waits for the one match, and gives it as Selenium's element. Only Drivewright's locators have this. */
    webElement(options?: WaitOptions): Promise<WebElement>;
  }

  interface Frame {
    /** Finds by CSS, XPath, Playwright's selector syntax, a Selenium `By`, or an entry of a locator file. */
    locator(what: Selector | Locator, options?: Omit<FilterOptions, 'visible'>): Locator;
    /** Enters an `<iframe>`, of any origin. */
    frameLocator(selector: Selector): FrameLocator;
  }

  interface FrameLocator {
    /** Finds by CSS, XPath, Playwright's selector syntax, a Selenium `By`, an entry of a locator file, or a locator. */
    locator(what: Selector | Locator, options?: Omit<FilterOptions, 'visible'>): Locator;
    /** Enters an `<iframe>`, of any origin. */
    frameLocator(selector: Selector): FrameLocator;
    /** The code that makes this frame locator. */
    toString(): string;
  }
}
