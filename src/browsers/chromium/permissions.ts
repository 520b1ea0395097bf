// Permissions in Chrome and Edge. A prompt is denied at once, and the browser stores that denial for the origin. No
// command removes it, and every user context inherits what the default one has stored.
import { parseUrl } from '../../base/parse-url';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import { BidiPermissions, descriptorOf } from '../../protocol/bidi/permissions';
import type { Bidi } from '../../protocol/bidi/socket';
import { DEFAULT_USER_CONTEXT, type Connection } from '../../protocol/connection';
import { devtools, inUserContext } from './devtools';

/** Features that never show a permission prompt. Any other that a wipe does not cover might. */
const NEVER_PROMPTS =
  /^(SharedWorker|fetchLater|(serviceWorker|storageBuckets|credentials|login|speechSynthesis)\..*)$/;

/** With these permissions, these features need no prompt and leave nothing behind. */
const NEEDS: [feature: RegExp, permissions: string[]][] = [
  [/^geolocation\./, ['geolocation']],
  [/^Notification\./, ['notifications']],
  [/^clipboard\./, ['clipboard-read']],
  [/^mediaDevices\.getUserMedia$/, ['camera', 'microphone']],
];

export class ChromiumPermissions extends BidiPermissions {
  readonly grantsToAll = true;
  /** The granted permissions of each user context, as `<name> <origin>` or `<name> *`. */
  private readonly grants = new Map<string, Set<string>>();

  constructor(
    bidi: Bidi,
    private readonly tree: FrameTree,
    private readonly connection: Connection,
  ) {
    super(bidi);
  }

  async grant(userContext: string, name: string, origin?: string): Promise<void> {
    const params = { permission: descriptorOf(name), setting: 'granted', origin, ...inUserContext(userContext) };
    await devtools(this.bidi, 'Browser.setPermission', params);
    this.grants.set(userContext, (this.grants.get(userContext) ?? new Set<string>()).add(`${name} ${origin ?? '*'}`));
  }

  async clear(userContext: string): Promise<void> {
    this.grants.delete(userContext);
    await devtools(this.bidi, 'Browser.resetPermissions', inUserContext(userContext));
  }

  /** Reports whether a page's use of a feature calls for a new user context, or for a new browser. */
  noteUse(feature: string, frame?: string): void {
    const { userContext, url = '' } = this.tree.get(frame ?? null) ?? {};
    const granted = this.grants.get(userContext ?? '');
    const has = (name: string): boolean => ['*', parseUrl(url)?.origin].some((to) => granted?.has(`${name} ${to}`));
    if (NEEDS.some(([pattern, names]) => pattern.test(feature) && names.every(has))) return;
    const reason = `a page used ${feature}`;
    if (NEVER_PROMPTS.test(feature) || userContext !== DEFAULT_USER_CONTEXT)
      this.connection.emit('beyondWipe', reason, frame);
    else
      this.connection.emit('profileChanged', `${reason}, and the browser cannot forget that it refused a permission`);
  }
}
