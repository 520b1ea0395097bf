// BiDi cannot set a navigation's referrer, so the navigation is started from Firefox's privileged context.
import { Scope } from '../../base/scope';
import { UnsupportedError } from '../../errors';
import { loadWithReferrer } from '../../in-page/scripts/firefox/tabs';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import { overBidi } from './privileged';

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
  const begun = run(loadWithReferrer, frame, url, referrer).catch((error: unknown) => {
    if (error instanceof ProtocolError && error.code === 'javascript error') refuse();
    throw error;
  });
  await Promise.all([begun, committed]).finally(() => scope.close());
}
