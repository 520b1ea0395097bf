import type { Scope } from '../../base/scope';
import { BidiEmulation } from '../../protocol/bidi/emulation';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { ignoreCodes } from '../../protocol/classify-error';
import type { Connection, Size } from '../../protocol/connection';
import { cssFeatures, type MediaOptions, type Phone, type Settings } from '../../protocol/emulation';
import type { Where } from '../../protocol/features';
import { devtools } from './devtools';

function phoneMetrics({ screen, deviceScaleFactor = 1 }: Phone, { width, height }: Size): object {
  return {
    width,
    height,
    deviceScaleFactor,
    mobile: true,
    screenWidth: screen?.width ?? width,
    screenHeight: screen?.height ?? height,
    screenOrientation: width > height ? { angle: 90, type: 'landscapePrimary' } : { angle: 0, type: 'portraitPrimary' },
  };
}

export class ChromiumEmulation extends BidiEmulation {
  /** Phone settings by user context. BiDi cannot apply them, and DevTools only tab by tab. */
  private readonly phones = new Map<string | undefined, Phone>();
  private readonly withoutCsp = new Set<string | undefined>();

  constructor(
    bidi: Bidi,
    tree: FrameTree,
    private readonly connection: Connection,
  ) {
    super(bidi, tree);
  }

  async set<Name extends keyof Settings>(scope: Scope, where: Where, name: Name, value: Settings[Name]): Promise<void> {
    const { userContext } = where;
    const inEachTab = (job: (tab: string) => unknown): Promise<unknown> =>
      Promise.all(this.connection.knownTabs(userContext).map(job));
    // After touch emulation, Chromium does not give a tab its mouse back, so the tab has to be replaced.
    if (name === 'touch' || name === 'phone') await inEachTab((tab) => this.connection.emit('tabAltered', tab));
    if (name === 'phone') {
      this.phones.set(userContext, value as Phone);
      scope.add(() => this.phones.delete(userContext));
    } else if (name === 'bypassCSP') {
      this.withoutCsp.add(userContext);
      scope.add(() => this.withoutCsp.delete(userContext) && inEachTab((tab) => this.bypassCsp(tab, false)));
      await inEachTab((tab) => this.bypassCsp(tab, true));
    } else await super.set(scope, where, name, value);
  }

  /** Applies the per-tab settings. It runs for every new tab, and again because `setViewport` resets phone metrics. */
  async afterViewport(tab: string, size: Size | null): Promise<void> {
    const userContext = this.tree.userContextOf(tab);
    const phone = this.phones.get(userContext);
    if (this.withoutCsp.has(userContext)) await this.bypassCsp(tab, true);
    if (phone && size) await devtools(this.bidi, 'Emulation.setDeviceMetricsOverride', phoneMetrics(phone, size), tab);
  }

  /** Falls back to DevTools, since BiDi cannot set the media type, and in older versions not the features either. */
  async setMedia(scope: Scope, where: Where, wanted: MediaOptions): Promise<boolean> {
    const isKnown = await super.setMedia(scope, where, wanted).catch(ignoreCodes('unknown command'));
    const { tab } = where;
    if (!tab) return !!isKnown;
    if (isKnown && !wanted.media) return true;
    const send = (bidi: Bidi, _targets: unknown, given?: MediaOptions): Promise<unknown> => {
      const features = Object.entries(given ? cssFeatures(given) : {}).map(([name, value]) => ({ name, value }));
      return devtools(bidi, 'Emulation.setEmulatedMedia', { media: given?.media ?? '', features }, tab);
    };
    if (this.tree.isTab(tab)) await this.override(scope, where, 'media type', send, wanted);
    return true;
  }

  private bypassCsp(tab: string, enabled: boolean): Promise<unknown> {
    return devtools(this.bidi, 'Page.setBypassCSP', { enabled }, tab);
  }
}
