import type { Scope } from '../../base/scope';
import { cssFeatures, type Emulation, type MediaOptions, type Settings } from '../emulation';
import type { Where } from '../features';
import type { FrameTree } from './frame-tree';
import { toWire } from './network-data';
import type { Bidi } from './socket';

type Targets = { contexts: [string] } | { userContexts: [string] };
/** Sends the command for one setting. Without `value`, it restores the default. */
type Sender<T> = (bidi: Bidi, targets: Targets, value?: T) => Promise<unknown>;

const SENDERS: { [Name in keyof Settings]: Sender<Settings[Name]> } = {
  bypassCSP: (bidi, targets, bypass) =>
    bidi.send('browsingContext.setBypassCSP', { ...targets, bypass: bypass ?? null }),
  deviceScaleFactor: (bidi, targets, factor) =>
    bidi.send('browsingContext.setViewport', {
      ...('contexts' in targets ? { context: targets.contexts[0] } : targets),
      devicePixelRatio: factor ?? null,
    }),
  extraHeaders: (bidi, targets, headers = []) =>
    bidi.send('network.setExtraHeaders', { ...targets, headers: toWire(headers) }),
  geolocation: (bidi, targets, place) =>
    bidi.send('emulation.setGeolocationOverride', { ...targets, coordinates: place ?? null }),
  locale: (bidi, targets, locale) => bidi.send('emulation.setLocaleOverride', { ...targets, locale: locale ?? null }),
  offline: (bidi, targets, offline) =>
    bidi.send('emulation.setNetworkConditions', {
      ...targets,
      networkConditions: offline ? { type: 'offline' } : null,
    }),
  phone: (bidi, targets, phone) =>
    bidi.send('emulation.setViewportMetaOverride', { ...targets, viewportMeta: phone ? true : null }),
  screen: (bidi, targets, size) =>
    bidi.send('emulation.setScreenSettingsOverride', { ...targets, screenArea: size ?? null }),
  scripts: (bidi, targets, enabled) =>
    bidi.send('emulation.setScriptingEnabled', { ...targets, enabled: enabled ?? null }),
  touch: (bidi, targets, touch) =>
    bidi.send('emulation.setTouchOverride', { ...targets, maxTouchPoints: touch ? 1 : null }),
  timezone: (bidi, targets, zone) => bidi.send('emulation.setTimezoneOverride', { ...targets, timezone: zone ?? null }),
  userAgent: (bidi, targets, agent) =>
    bidi.send('emulation.setUserAgentOverride', { ...targets, userAgent: agent ?? null }),
};

const sendMediaFeatures: Sender<MediaOptions> = (bidi, targets, wanted) =>
  bidi.send('emulation.setMediaFeaturesOverride', { ...targets, features: wanted ? cssFeatures(wanted) : null });

export class BidiEmulation implements Emulation {
  /** For each setting that has yet to be restored: whether the browser has accepted any value for it. */
  private readonly applied = new Map<string, Promise<boolean>>();

  constructor(
    protected readonly bidi: Bidi,
    protected readonly tree: FrameTree,
  ) {}

  get canEmulateDevices(): boolean {
    return !this.bidi.needs('emulation.setScreenSettingsOverride');
  }

  set<Name extends keyof Settings>(scope: Scope, where: Where, name: Name, value: Settings[Name]): Promise<void> {
    return this.override(scope, where, name, SENDERS[name], value);
  }

  async setMedia(scope: Scope, where: Where, wanted: MediaOptions): Promise<boolean> {
    await this.override(scope, where, 'media features', sendMediaFeatures, wanted);
    return true;
  }

  protected async override<T>(
    scope: Scope,
    { userContext, tab }: Where,
    name: string,
    send: Sender<T>,
    value: T,
  ): Promise<void> {
    const targets: Targets = tab ? { contexts: [tab] } : { userContexts: [userContext] };
    const key = `${name} ${tab ?? userContext}`;
    const sent = send(this.bidi, targets, value);
    const earlier = this.applied.get(key);
    this.applied.set(
      key,
      Promise.allSettled([sent]).then(([{ status }]) => status === 'fulfilled' || (earlier ?? false)),
    );
    if (!earlier) {
      scope.add(async () => {
        const applied = this.applied.get(key);
        this.applied.delete(key);
        if ((await applied) && (!tab || this.tree.isTab(tab))) await send(this.bidi, targets);
      });
    }
    await sent;
  }
}
