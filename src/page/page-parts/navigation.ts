// Getting a page to a URL, and waiting until it is there.
import { load, setContent, traverse, waitForLoad, wantedState } from '../actions/navigate';
import type { LoadState, NavigationOptions } from '../actions/navigate';
import type { Call } from '../call/call';
import type { WaitOptions } from '../call/run-call';
import { show } from '../query';
import { resolveUrl, urlMatcher, type UrlMatch } from '../url-match';
import { PageWithEvents } from './events';

export abstract class PageWithNavigation extends PageWithEvents {
  /** The current URL. To wait for one, use `expect(page).toHaveURL()`. */
  url(): string {
    return this.tab.url;
  }

  /** Loads `url`, which may be relative to `baseURL`. */
  goto(url: string, options: NavigationOptions = {}): Promise<void> {
    const shown = String(url).replace(/^(\w+:\/\/)[^/@]*@/, '$1');
    return this.navigate(`goto ${shown.slice(0, 200)}`, options, async (call) => {
      await load(call, resolveUrl(url, this.tab.options.baseURL), options);
    });
  }

  reload(options: NavigationOptions = {}): Promise<void> {
    return this.navigate('reload', options, (call) => load(call, undefined, options));
  }

  /** Does nothing if there is no earlier page. */
  goBack(options: NavigationOptions = {}): Promise<void> {
    return this.navigate('goBack', options, (call) => traverse(call, -1, options));
  }

  goForward(options: NavigationOptions = {}): Promise<void> {
    return this.navigate('goForward', options, (call) => traverse(call, 1, options));
  }

  /** Replaces the document's HTML. */
  setContent(html: string, options: NavigationOptions = {}): Promise<void> {
    return this.navigate('setContent', options, (call) => setContent(call, html, options));
  }

  /** Waits until the URL matches a glob, a RegExp or a predicate, and that page has loaded. */
  waitForURL(url: UrlMatch, options: NavigationOptions = {}): Promise<void> {
    return this.navigate(`waitForURL ${show(url)}`, options, async (call) => {
      await waitForLoad(call, wantedState(call, options.waitUntil), urlMatcher(url, this.tab.options.baseURL));
    });
  }

  waitForLoadState(state: Exclude<LoadState, 'commit'> = 'load', options: WaitOptions = {}): Promise<void> {
    return this.navigate(`waitForLoadState ${show(state)}`, options, async (call) => {
      await waitForLoad(call, wantedState(call, state));
    });
  }

  private navigate<T>(title: string, options: WaitOptions, body: (call: Call) => Promise<T>): Promise<T> {
    return this.run(title, { kind: 'navigation', options, accepts: ['waitUntil'] }, body);
  }
}
