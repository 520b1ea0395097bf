// The background script of the add-on that clears a Firefox without system access.
type CookieChange = { removed: boolean; cookie: { domain: string } };

declare const browser: {
  cookies: { onChanged: { addListener(listener: (change: CookieChange) => Promise<void>): void } };
  browsingData: { remove(when: object, kinds: object): Promise<void>; removeCookies(when: object): Promise<void> };
};

/** A cookie for `host` asks for a wipe. Cookies go last, so its going is the answer. */
export function wipeOnCookie(host: string): void {
  browser.cookies.onChanged.addListener(async ({ removed, cookie }) => {
    if (removed || cookie.domain.replace(/^\./, '') !== host) return;
    await browser.browsingData.remove({}, { cache: true, history: true, indexedDB: true, localStorage: true });
    await browser.browsingData.removeCookies({});
  });
}
