/** The base of every error that Drivewright raises on purpose. Its message is written for the user. */
export class DrivewrightError extends Error {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    Object.defineProperty(this, 'name', { value: new.target.name, configurable: true, writable: true });
  }
}

/** An action or a wait ran out of time. */
export class TimeoutError extends DrivewrightError {}

/** A locator is malformed, matches several elements, or matches an element that cannot do what was asked. */
export class LocatorError extends DrivewrightError {}

/** The browser shows another page than the page object describes. */
export class PageIdentityError extends DrivewrightError {}

/** The browser could not load a URL. */
export class NavigationError extends DrivewrightError {}

/** The tab was closed, or the test ended, while a call needed it. */
export class PageClosedError extends DrivewrightError {}

/** A Playwright option or method that cannot be honoured. The message names the alternative. */
export class UnsupportedError extends DrivewrightError {
  constructor(what: string, alternative: string) {
    super(`${what} is not supported. ${alternative}`);
  }
}

/** The browser, its driver or the Grid failed. */
export class SessionError extends DrivewrightError {}

/** The browser or its driver is not installed. */
export class BrowserNotFoundError extends SessionError {}

/** A data, locator or settings file is missing, malformed or beyond a limit. */
export class FileError extends DrivewrightError {}

/** A table lacks a column or a row, passes its row limit, or was given an option that makes no sense. */
export class TableError extends DrivewrightError {}
