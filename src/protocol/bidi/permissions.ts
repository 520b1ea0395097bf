import type { PermissionStore } from '../emulation';
import type { Bidi } from './socket';

/** Playwright's permission names that differ from the standard's. */
const DESCRIPTORS: Record<string, { name: string; sysex?: boolean }> = { 'midi-sysex': { name: 'midi', sysex: true } };

export const descriptorOf = (name: string): { name: string } => DESCRIPTORS[name] ?? { name };

export class BidiPermissions implements PermissionStore {
  readonly grantsToAll: boolean = false;
  private readonly granted = new Map<string, { userContext: string; name: string; origin: string }>();

  constructor(protected readonly bidi: Bidi) {}

  async grant(userContext: string, name: string, origin = ''): Promise<void> {
    const key = `${userContext} ${name} ${origin}`;
    if (this.granted.has(key)) return;
    await this.bidi.send('permissions.setPermission', {
      descriptor: descriptorOf(name),
      state: 'granted',
      origin,
      userContext,
    });
    this.granted.set(key, { userContext, name, origin });
  }

  async clear(userContext: string): Promise<void> {
    const own = [...this.granted].filter(([, grant]) => grant.userContext === userContext);
    const revoking = own.map(([key, { name, origin }]) => {
      this.granted.delete(key);
      return this.bidi.send('permissions.setPermission', {
        descriptor: descriptorOf(name),
        state: 'prompt',
        origin,
        userContext,
      });
    });
    await Promise.all(revoking);
  }

  async openOrigins(): Promise<string[]> {
    return (await this.bidi.send('script.getRealms', { type: 'window' })).realms.map(({ origin }) => origin);
  }
}
