// What BiDi has no command for, but Firefox's own window can do to a tab. Runs in that window.
import {
  allTabs,
  CanonicalBrowsingContext,
  Ci,
  containerOf,
  contextOf,
  create,
  once,
  remoteModule,
  Services,
  type BrowsingContext,
} from '../../gecko';

type Fields = Record<string, unknown>;
type Size = { width: number; height: number };

const REDUCED_MOTION = 'prefersReducedMotionOverride';

/**
 * Sets fields of the browsing contexts of a user context or one tab, as Firefox's inspector does. With null it goes back
 * to `plain`. Some navigations give a tab a new browsing context, so the fields are kept and applied to each that appears.
 * For media features, Firefox lacks BiDi's command: https://github.com/w3c/webdriver-bidi/pull/1076
 */
export function overrideTabs(
  { userContext, tab }: { userContext: string; tab?: string },
  topic: string,
  fields: Fields | null,
  plain: Fields,
): void {
  for (const name of Object.keys(plain)) {
    if (name in CanonicalBrowsingContext.prototype) continue;
    // Setting an unknown field would succeed and do nothing. For this one, Firefox 140 has a preference, for all its tabs.
    if (name !== REDUCED_MOTION)
      throw new Error(`This Firefox has no \`${name}\`, which Drivewright needs for this option.`);
    Services.prefs.setIntPref('ui.prefersReducedMotion', fields?.[name] === 'reduce' ? 1 : 0);
  }
  const { wanted, apply } = once(`overrides of ${topic}`, () => {
    const wanted = new Map<string, Fields>();
    const apply = (context?: BrowsingContext, otherwise?: Fields): void => {
      if (!context?.isContent || context.parent) return;
      const own =
        wanted.get(`tab ${context.browserId}`) ?? wanted.get(`user ${context.originAttributes.userContextId}`);
      Object.assign(context, own ?? otherwise);
    };
    Services.obs.addObserver((context: BrowsingContext) => apply(context), 'browsing-context-attached');
    Services.obs.addObserver(
      (page: { browsingContext?: BrowsingContext }) => apply(page.browsingContext),
      'window-global-created',
    );
    return { wanted, apply };
  });
  const key = tab ? `tab ${contextOf(tab)?.browserId}` : `user ${containerOf(userContext)}`;
  if (fields) wanted.set(key, fields);
  else wanted.delete(key);
  for (const context of allTabs()) apply(context, plain);
}

/** With null, the tab fills its window again. */
export function sizeTab(tab: string, size: Size | null): void {
  const browser = contextOf(tab).embedderElement;
  for (const side of ['width', 'height'] as const) browser.style.setProperty(side, size ? `${size[side]}px` : '');
  browser.ownerDocument.synchronouslyUpdateRemoteBrowserDimensions(true);
}

/** BiDi cannot give a navigation a referrer: https://github.com/w3c/webdriver-bidi/issues/742 */
export function loadWithReferrer(frame: string, url: string, referrer: string): void {
  const referrerInfo = create('referrer-info', Ci.nsIReferrerInfo);
  referrerInfo.init(Ci.nsIReferrerInfo.UNSAFE_URL, true, Services.io.newURI(referrer));
  const triggeringPrincipal = Services.scriptSecurityManager.getSystemPrincipal();
  contextOf(frame).loadURI(Services.io.newURI(url), { triggeringPrincipal, referrerInfo });
}

/** Takes a picture as Firefox's own commands do, and gives it as base64. */
export async function drawTab(
  tab: string,
  { x, y, width, height }: Size & { x: number; y: number },
  { type, quality }: { type: string; quality?: number },
): Promise<string> {
  type Capture = { canvas(win: Window, context: BrowsingContext, ...box: number[]): Promise<HTMLCanvasElement> };
  const context = contextOf(tab);
  const canvas = await remoteModule<Capture>('Capture', 'capture').canvas(
    context.topChromeWindow,
    context,
    x,
    y,
    width,
    height,
  );
  return canvas.toDataURL(type, quality).split(',')[1] ?? '';
}
