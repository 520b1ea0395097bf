import { registerLogin } from '../../base/secrets';
import type { CoreContext } from '../context';
import { answerChallenges, type Credentials } from '../network/credentials';

/** Replaces the `httpCredentials` option. The browser keeps sending a password that a server has accepted. */
export function setHttpCredentials(
  context: CoreContext,
  given: Credentials | readonly Credentials[] | null,
): Promise<void> {
  const { browser, connection } = context;
  const logins = [given ?? []].flat();
  logins.forEach((login) => registerLogin(login));
  if (given && context.userContext === browser.userContext && connection.wipe && !connection.wipe.clearsAll)
    browser.beyondWipe ??= 'the browser remembers a password from setHTTPCredentials()';
  const { username, password = '' } = browser.session.settings.proxy ?? {};
  return answerChallenges(context, logins, username ? { username, password } : undefined);
}
