// The settings that Firefox cannot emulate through standard BiDi.
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import { UnsupportedError } from '../../errors';
import { untilMediaMatches } from '../../in-page/scripts/document';
import { dropCsp } from '../../in-page/scripts/firefox/network';
import { overrideTabs } from '../../in-page/scripts/firefox/tabs';
import { BidiEmulation } from '../../protocol/bidi/emulation';
import type { FrameTree } from '../../protocol/bidi/frame-tree';
import type { Bidi } from '../../protocol/bidi/socket';
import { ProtocolError } from '../../protocol/classify-error';
import { cssFeatures, type MediaOptions, type Settings } from '../../protocol/emulation';
import type { Where } from '../../protocol/features';
import { runScript, topFrame, type Scripts } from '../../protocol/script';
import type { Transport } from '../../protocol/transport';
import { overClassic } from './privileged';
import { isOlderEsr } from './version';

const NEEDS_ACCESS: Record<string, string> = { scripts: '`javaScriptEnabled: false`', csp: '`bypassCSP`' };

/** Properties of a tab's `BrowsingContext` in Firefox, by name. */
type Fields = Record<string, unknown>;

const PLAIN_MEDIA = {
  prefersColorSchemeOverride: 'none',
  prefersReducedMotionOverride: 'none',
  forcedColorsOverride: 'none',
  mediumOverride: '',
};

function mediaOverrides({ colorScheme, reducedMotion, forcedColors, media }: MediaOptions): Fields {
  return {
    prefersColorSchemeOverride: colorScheme === 'dark' ? 'dark' : 'light',
    prefersReducedMotionOverride: reducedMotion ?? 'no-preference',
    forcedColorsOverride: forcedColors ?? 'none',
    mediumOverride: media ?? '',
  };
}

function mediaQuery(wanted: MediaOptions): string {
  const features = Object.entries(cssFeatures(wanted)).filter(([name]) => name !== 'prefers-contrast');
  // Do not check the colour scheme with forced colours or print, which set their own.
  const checked = features.slice(wanted.forcedColors === 'active' || wanted.media === 'print' ? 1 : 0);
  return checked.map(([name, value]) => `(${name}: ${value})`).join(' and ');
}

export class FirefoxEmulation extends BidiEmulation {
  private readonly changed = new Set<string>();

  constructor(
    bidi: Bidi,
    tree: FrameTree,
    private readonly transport: Transport,
    private readonly scripts: Scripts,
  ) {
    super(bidi, tree);
  }

  set<Name extends keyof Settings>(scope: Scope, where: Where, name: Name, value: Settings[Name]): Promise<void> {
    if (name === 'scripts')
      return this.overrideTabs(scope, where, name, { allowJavascript: false }, { allowJavascript: true });
    if (name === 'deviceScaleFactor' && this.transport.isLocal && isOlderEsr(this.transport))
      return this.overrideTabs(scope, where, name, { overrideDPPX: value }, { overrideDPPX: 0 });
    if (name === 'bypassCSP') {
      const drop = (isOn: boolean): Promise<unknown> => overClassic(this.transport)(dropCsp, where.userContext, isOn);
      return this.privileged(scope, `csp ${where.userContext}`, drop);
    }
    const setting = super.set(scope, where, name, value);
    if (name !== 'timezone') return setting;
    // Firefox accepts only the canonical name of a time zone, so retry with the name that Node resolves it to.
    return setting.catch((error: unknown) => {
      log.protocol.dropped('the zone may have another name')(error);
      const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: value as string }).resolvedOptions();
      return super.set(scope, where, 'timezone', timeZone);
    });
  }

  async setMedia(scope: Scope, { userContext, tab }: Where, wanted: MediaOptions): Promise<boolean> {
    const { transport } = this;
    if (wanted.contrast === 'more') throw new UnsupportedError("`contrast: 'more'` in Firefox", 'Use Chrome or Edge.');
    if (tab && !transport.isLocal) {
      throw new UnsupportedError(
        'emulateMedia() in Firefox on a Grid',
        'Set `colorScheme`, `reducedMotion` or `forcedColors` with test.use().',
      );
    }
    // On a Grid, the browser was started with these preferences.
    if (!transport.isLocal) return true;
    await this.overrideTabs(scope, { userContext, tab }, 'media', mediaOverrides(wanted), PLAIN_MEDIA);
    // An override reaches the page a moment later, so wait until its media query matches.
    if (tab && this.tree.isTab(tab))
      await runScript(this.scripts, topFrame(tab), 'engine', untilMediaMatches, { args: [mediaQuery(wanted)] });
    return true;
  }

  private overrideTabs(
    scope: Scope,
    { userContext, tab }: Where,
    topic: string,
    fields: Fields,
    plain: Fields,
  ): Promise<void> {
    return this.privileged(scope, `${topic} ${tab ?? userContext}`, (isOn) =>
      overClassic(this.transport)(overrideTabs, { userContext, tab }, topic, isOn ? fields : null, plain),
    );
  }

  private async privileged(scope: Scope, key: string, change: (isOn: boolean) => Promise<unknown>): Promise<void> {
    await change(true).catch((error: unknown) => {
      if (this.transport.isLocal || !(error instanceof ProtocolError)) throw error;
      throw new UnsupportedError(
        `${NEEDS_ACCESS[key.split(' ')[0] ?? '']} in Firefox on a Grid without system access`,
        "Start the node's geckodriver with `--allow-system-access`, or use Chrome or Edge.",
      );
    });
    if (this.changed.has(key)) return;
    this.changed.add(key);
    scope.add(() => this.changed.delete(key) && change(false));
  }
}
