// Getting a page to a URL, and waiting until it is there.
import { NavigationError } from '../../errors';
import { load, setContent, traverse, waitForLoad, wantedState } from '../actions/navigate';
import type { LoadState, NavigationOptions } from '../actions/navigate';
import type { Call } from '../call/call';
import type { WaitOptions } from '../call/run-call';
import type { Response } from '../network/response';
import { show } from '../query';
import { NotYet, retry } from '../retry';
import { resolveUrl, urlMatcher, type UrlMatch } from '../url-match';
import { PageWithEvents } from './events';

export abstract class PageWithNavigation extends PageWithEvents {
  /** The current URL. To wait for one, use `expect(page).toHaveURL()`. */
  url(): string {
    return this.tab.url;
  }

  /** Loads `url`, which may be relative to `baseURL`. Gives the document's response, or null if there is none. */
  goto(url: string, options: NavigationOptions = {}): Promise<Response | null> {
    const shown = String(url).replace(/^(\w+:\/\/)[^/@]*@/, '$1');
    return this.travel(`goto ${shown.slice(0, 200)}`, options, async (call) => {
      await load(call, resolveUrl(url, this.tab.options.baseURL), options);
    });
  }

  reload(options: NavigationOptions = {}): Promise<Response | null> {
    return this.travel('reload', options, (call) => load(call, undefined, options));
  }

  /** Does nothing if there is no earlier page. */
  goBack(options: NavigationOptions = {}): Promise<Response | null> {
    return this.travel('goBack', options, (call) => traverse(call, -1, options));
  }

  goForward(options: NavigationOptions = {}): Promise<Response | null> {
    return this.travel('goForward', options, (call) => traverse(call, 1, options));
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

  /** Waits for the next navigation, or the next to `url`. Start it before the action. `waitForURL` has no such race. */
  async waitForNavigation(options: NavigationOptions & { url?: UrlMatch } = {}): Promise<Response | null> {
    const { tab } = this;
    tab.session.requireBidi('waitForNavigation()', 'Use waitForURL().');
    const matches = urlMatcher(options.url ?? '', tab.options.baseURL);
    const response = tab.owner.documents.expect(tab);
    const visited: string[] = [];
    const onChange = (id: string, url: string): unknown => id === tab.id && visited.push(url);
    tab.session.wire.on('urlChanged', onChange);
    const spec = { kind: 'navigation', options, accepts: ['waitUntil', 'url'] } as const;
    return this.run('waitForNavigation', spec, async (call) => {
      const state = wantedState(call, options.waitUntil);
      await retry(call, () => Promise.resolve(visited.some(matches) || new NotYet('no such navigation has happened')));
      await waitForLoad(call, state);
      return response('last');
    }).finally(() => tab.session.wire.off('urlChanged', onChange));
  }

  private travel(title: string, options: WaitOptions, body: (call: Call) => Promise<void>): Promise<Response | null> {
    return this.navigate(title, options, async (call) => {
      const response = this.tab.owner.documents.expect(this.tab);
      const document = async (): Promise<Response | null> => {
        const found = await response();
        if (/^\s*attachment/i.test(found?.headers()['content-disposition'] ?? ''))
          throw new NavigationError('Download is starting');
        return found;
      };
      await body(call).catch(async (error: unknown) => {
        if (error instanceof NavigationError && this.tab.session.bidi) await document();
        throw error;
      });
      return this.tab.session.bidi ? document() : response();
    });
  }

  private navigate<T>(title: string, options: WaitOptions, body: (call: Call) => Promise<T>): Promise<T> {
    return this.run(title, { kind: 'navigation', options, accepts: ['waitUntil'] }, body);
  }
}
