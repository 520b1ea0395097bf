// Chooses the user name and password for a server or proxy that asks.
import type { CredentialsProvider, Login } from '../../protocol/network';
import type { CoreContext } from '../context';
import { Traffic } from './traffic';

export interface Credentials extends Login {
  /** Give them to this origin only. */
  origin?: string;
  /** Applies only to `context.request`. A browser sends credentials when the server asks for them. */
  send?: 'unauthorized' | 'always';
}

export async function answerChallenges(
  context: CoreContext,
  forServers: Credentials[],
  forProxy?: Login,
): Promise<void> {
  const tried = new Set<string>();
  const choose: CredentialsProvider = ({ id, hop, url }, isFromProxy) => {
    const fits = ({ origin }: Credentials): boolean =>
      !origin || origin.toLowerCase().replace(/\/$/, '') === new URL(url).origin;
    // A second challenge for the same request means that the credentials are wrong, so cancel it.
    const attempt = `${id} ${hop} ${isFromProxy}`;
    if (tried.has(attempt)) return undefined;
    tried.add(attempt);
    return isFromProxy ? forProxy : forServers.find(fits);
  };
  const { network } = context.browser.require('A password');
  await Promise.all([
    context.part(Traffic).expectChallenges(),
    network.answerChallenges(context.scope, context.userContext, choose),
  ]);
}
