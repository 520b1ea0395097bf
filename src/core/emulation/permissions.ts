import { log } from '../../base/log';
import { checkOptions } from '../../base/options';
import { parseUrl } from '../../base/parse-url';
import { DrivewrightError, UnsupportedError } from '../../errors';
import { ProtocolError } from '../../protocol/classify-error';
import type { PermissionStore } from '../../protocol/emulation';
import type { CoreContext } from '../context';
import { Router } from '../network/router';

/** Each permission is first granted to this unused origin, so that an unknown name fails at once. */
const NOWHERE = 'https://permissions.invalid';

export class GrantedPermissions {
  private readonly store: PermissionStore;
  private readonly everywhere = new Set<string>();

  constructor(private readonly context: CoreContext) {
    this.store = context.browser.require('A permission').permissions;
    context.scope.add(() => this.clear());
  }

  async grant(names: readonly string[], options: { origin?: string } = {}): Promise<void> {
    checkOptions(options, ['origin']);
    const { origin } = options;
    if (origin && !URL.canParse(origin)) throw new DrivewrightError(`${JSON.stringify(origin)} is not an origin`);
    for (const name of names) {
      await (origin ? this.grantTo(name, origin) : this.grantToAll(name)).catch((error: unknown) => {
        if (!(error instanceof ProtocolError)) throw error;
        throw new UnsupportedError(
          `The permission '${name}' in ${this.context.browser.session.label}`,
          'Check its spelling, or grant it only in the projects whose browser has it.',
        );
      });
    }
  }

  clear(): Promise<void> {
    this.everywhere.clear();
    return this.store.clear(this.context.userContext);
  }

  private async grantToAll(name: string): Promise<void> {
    if (this.store.grantsToAll) return this.store.grant(this.context.userContext, name);
    await this.grantTo(name, NOWHERE);
    // Firefox grants only to a named origin. So pause each document's request, and grant to its origin first.
    this.everywhere.add(name);
    const router = this.context.part(Router);
    router.beforeDocument = (url) =>
      Promise.all([...this.everywhere].map((each) => this.grantTo(each, url))).catch(
        log.api.dropped('the document has to load in any case'),
      );
    await router.intercept();
    await Promise.all((await this.store.openOrigins()).map((origin) => this.grantTo(name, origin)));
  }

  private async grantTo(name: string, url: string): Promise<void> {
    const origin = parseUrl(url)?.origin ?? 'null';
    if (origin !== 'null') await this.store.grant(this.context.userContext, name, origin);
  }
}
