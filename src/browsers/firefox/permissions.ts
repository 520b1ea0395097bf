import { BidiPermissions } from '../../protocol/bidi/permissions';

/** Firefox has no such permissions. It is started with a preference that lets every page use the clipboard. */
const ALWAYS_GRANTED = ['clipboard-read', 'clipboard-write'];

export class FirefoxPermissions extends BidiPermissions {
  async grant(userContext: string, name: string, origin?: string): Promise<void> {
    if (!ALWAYS_GRANTED.includes(name)) await super.grant(userContext, name, origin);
  }
}
