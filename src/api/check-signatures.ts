// `implements` lets a method drop a parameter, narrow one or leave out an option. The types here make each of those a
// compile error that names the method.
import type * as playwright from '@playwright/test';
import type { BrowserType } from './browser-type';
import type { CDPSession } from './cdp-session';
import type { JSHandle } from './js-handle';
import type { Page } from './page';
import type { Tracing } from './tracing';
import type { Wrappers } from './wrappers';

type Method<Args extends unknown[]> = (...args: Args) => unknown;
type KeysOf<T> = T extends unknown ? keyof T & string : never;
/** A parameter that names no option, such as `object`, takes any. */
type OptionsOf<T> = [KeysOf<T>] extends [never] ? string : KeysOf<T>;

/** Callbacks are left to `implements`, which checks them strictly. */
type Data<T> = Exclude<T, { apply: unknown } | undefined>;

type Accepts<Ours, Theirs> = unknown extends Ours
  ? true
  : [Data<Theirs>, string extends Theirs ? never : KeysOf<Data<Theirs>>] extends [Ours, OptionsOf<Ours>]
    ? true
    : false;

type AcceptsAll<Ours extends unknown[], Theirs extends unknown[]> = {
  [Index in keyof Theirs]-?: Accepts<Index extends keyof Ours ? Ours[Index] : never, Theirs[Index]>;
}[number];

/** The names of our methods that take less than Playwright's. One that returns `never` is refused whatever it is given. */
type Narrower<Ours, Theirs> = {
  [Name in Exclude<keyof Ours & keyof Theirs, 'waitForEvent'>]: Ours[Name] extends () => never
    ? never
    : [Ours[Name], Theirs[Name]] extends [Method<infer OurArgs>, Method<infer TheirArgs>]
      ? false extends AcceptsAll<OurArgs, TheirArgs>
        ? Name
        : never
      : never;
}[Exclude<keyof Ours & keyof Theirs, 'waitForEvent'>];

type None<Names extends never> = Names;
type Wrapper<Name extends keyof Wrappers> = ReturnType<Wrappers[Name]>;

export type Checked = [
  None<Narrower<Wrapper<'browser'>, playwright.Browser>>,
  None<Narrower<Wrapper<'context'>, playwright.BrowserContext>>,
  None<Narrower<BrowserType, playwright.BrowserType>>,
  None<Narrower<CDPSession, playwright.CDPSession>>,
  None<Narrower<Wrapper<'clock'>, playwright.Clock>>,
  None<Narrower<Page['coverage'], playwright.Coverage>>,
  None<Narrower<Wrapper<'dialog'>, playwright.Dialog>>,
  None<Narrower<Wrapper<'download'>, playwright.Download>>,
  None<Narrower<Wrapper<'element'>, playwright.ElementHandle>>,
  None<Narrower<Wrapper<'fileChooser'>, playwright.FileChooser>>,
  None<Narrower<Wrapper<'frame'>, playwright.Frame>>,
  None<Narrower<Wrapper<'frameLocator'>, playwright.FrameLocator>>,
  None<Narrower<JSHandle, playwright.JSHandle>>,
  None<Narrower<Page['keyboard'], playwright.Keyboard>>,
  None<Narrower<Wrapper<'locator'>, playwright.Locator>>,
  None<Narrower<Page['mouse'], playwright.Mouse>>,
  None<Narrower<Page, playwright.Page>>,
  None<Narrower<Wrapper<'request'>, playwright.Request>>,
  None<Narrower<Wrapper<'response'>, playwright.Response>>,
  None<Narrower<Wrapper<'route'>, playwright.Route>>,
  None<Narrower<Page['touchscreen'], playwright.Touchscreen>>,
  None<Narrower<Tracing, playwright.Tracing>>,
  None<Narrower<Wrapper<'video'>, playwright.Video>>,
  None<Narrower<Wrapper<'socket'>, playwright.WebSocket>>,
  None<Narrower<Wrapper<'socketRoute'>, playwright.WebSocketRoute>>,
  None<Narrower<Page['localStorage'], playwright.WebStorage>>,
  None<Narrower<Wrapper<'worker'>, playwright.Worker>>,
];
