// BiDi has no word for a navigation's referrer, but Firefox's own window has.
import { Scope } from '../../base/scope';
import { UnsupportedError } from '../../errors';
import type { Bidi } from '../../protocol/bidi/socket';
import { ignoreCodes, ProtocolError } from '../../protocol/classify-error';
import { overBidi } from './wipe';

const LOAD = `(frame, url, referrer) => {
  const { NavigableManager } = ChromeUtils.importESModule('chrome://remote/content/shared/NavigableManager.sys.mjs');
  const referrerInfo = Cc['@mozilla.org/referrer-info;1'].createInstance(Ci.nsIReferrerInfo);
  referrerInfo.init(Ci.nsIReferrerInfo.UNSAFE_URL, true, Services.io.newURI(referrer));
  const triggeringPrincipal = Services.scriptSecurityManager.getSystemPrincipal();
  NavigableManager.getBrowsingContextById(frame).loadURI(Services.io.newURI(url), { triggeringPrincipal, referrerInfo });
  return true;
}`;

/** Resolves once the new document is there. */
export async function navigateFrom(bidi: Bidi, frame: string, url: string, referrer: string): Promise<void> {
  const refuse = (): never => {
    throw new UnsupportedError(
      '`referer` in a Firefox that is old, or whose driver lacks `--allow-system-access`,',
      'Click a link to the page, or send the header with `setExtraHTTPHeaders()`.',
    );
  };
  const run = await overBidi(bidi).catch(refuse);
  const scope = new Scope();
  const committed = new Promise<void>((resolve, reject) => {
    const fail = (reason: string): void => reject(new ProtocolError('unknown error', reason));
    for (const name of ['navigationCommitted', 'fragmentNavigated'] as const)
      bidi.listen(scope, `browsingContext.${name}`, ({ context }) => context === frame && resolve());
    for (const name of ['navigationFailed', 'downloadWillBegin', 'contextDestroyed'] as const)
      bidi.listen(scope, `browsingContext.${name}`, ({ context }) => context === frame && fail('it brought no page'));
    bidi.listen(scope, 'network.fetchError', ({ context, navigation, errorText }) => {
      if (context === frame && navigation && errorText !== 'NS_BINDING_ABORTED') fail(errorText);
    });
  });
  const begun = run(`(${LOAD})(...${JSON.stringify([frame, url, referrer])})`)
    .catch(ignoreCodes('javascript error'))
    .then((done) => done === true || refuse());
  await Promise.all([begun, committed]).finally(() => scope.close());
}
