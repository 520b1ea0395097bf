// Applies a test's context options. An option at its default needs no command, since the browser starts that way.
import { requireOneOf } from '../../base/options';
import type { ProxySettings } from '../../browsers/proxy';
import { blockServiceWorkers } from '../../in-page/scripts/document';
import type { ContextOptionName } from '../../launch/option-types';
import type { Size } from '../../protocol/connection';
import type { Geolocation, MediaFeatures } from '../../protocol/emulation';
import type { Headers } from '../../protocol/headers';
import { applyChange } from '../lifetime/apply-change';
import type { CoreContext, Modes } from '../context';
import type { RecordHarOptions } from '../har/recorder';
import { recordHar } from '../har/route-from-har';
import { answerChallenges, type Credentials } from '../network/credentials';
import { addInitScript } from '../scripts/init-scripts';
import { Media } from './media';
import { override, setExtraHeaders, setGeolocation, setTimezone } from './overrides';
import { GrantedPermissions } from './permissions';
import { emulatePhone } from './phone';

export interface EmulationOptions extends MediaFeatures, Modes {
  bypassCSP?: boolean;
  deviceScaleFactor?: number;
  extraHTTPHeaders?: Headers;
  geolocation?: Geolocation;
  httpCredentials?: Credentials | Credentials[];
  isMobile?: boolean;
  locale?: string;
  offline?: boolean;
  permissions?: string[];
  proxy?: ProxySettings;
  recordHar?: RecordHarOptions;
  recordVideo?: { dir?: string; size?: Size };
  screen?: Size;
  serviceWorkers?: 'allow' | 'block';
  timezoneId?: string;
  userAgent?: string;
}

export interface NewContextOptions extends EmulationOptions {
  baseURL?: string;
  ignoreHTTPSErrors?: boolean;
  storageState?: string | object;
  viewport?: Size | null;
}

/** An option that is only here, or only in the list of launch/option-types.ts, does not compile. */
type AllIn<Names extends Others, Others> = Names;
export type ListedOption = AllIn<keyof NewContextOptions, AllIn<ContextOptionName, keyof NewContextOptions>>;

const MEDIA_DEFAULTS = {
  colorScheme: 'light',
  reducedMotion: 'no-preference',
  forcedColors: 'none',
  contrast: 'no-preference',
};

export async function applyOptions(context: CoreContext, options: EmulationOptions): Promise<void> {
  const { locale, serviceWorkers = 'allow', httpCredentials, proxy } = options;
  const [extraHTTPHeaders, permissions] = [options.extraHTTPHeaders ?? {}, options.permissions ?? []];
  requireOneOf('serviceWorkers', serviceWorkers, ['allow', 'block']);
  const { acceptDownloads, hasTouch, javaScriptEnabled, strictSelectors, screen, deviceScaleFactor } = options;
  const { isMobile, locateOnlyVisible } = options;
  context.modes = { acceptDownloads, hasTouch, isMobile, javaScriptEnabled, locateOnlyVisible, strictSelectors };
  const { startsAsDevice } = context.connection.traits;
  if (isMobile) context.browser.require('The option `isMobile`');
  const changes: Promise<unknown>[] = [];
  const apply = <T>(
    name: string,
    value: T | undefined | null | false,
    change: (value: T) => Promise<unknown>,
  ): void => {
    if (value) changes.push(applyChange(context, `The option \`${name}\``, () => change(value)));
  };

  apply('locale', locale !== 'en-US' && locale, (value) => override(context, 'locale', value));
  apply('timezoneId', options.timezoneId, (value) => setTimezone(context, value));
  apply('userAgent', options.userAgent, (value) => override(context, 'userAgent', value));
  apply('screen', screen, (value) => override(context, 'screen', value));
  apply('deviceScaleFactor', deviceScaleFactor, (value) => override(context, 'deviceScaleFactor', value));
  apply('geolocation', options.geolocation, (value) => setGeolocation(context, value));
  apply('hasTouch', hasTouch && !startsAsDevice, () => override(context, 'touch', true));
  apply('javaScriptEnabled: false', javaScriptEnabled === false, () => override(context, 'scripts', false));
  apply('bypassCSP', options.bypassCSP, () => override(context, 'bypassCSP', true));
  apply('offline', options.offline, () => override(context, 'offline', true));
  apply('extraHTTPHeaders', Object.keys(extraHTTPHeaders).length, () => setExtraHeaders(context, extraHTTPHeaders));
  apply('permissions', permissions.length, () => context.part(GrantedPermissions).grant(permissions));
  apply('serviceWorkers', serviceWorkers === 'block', () => addInitScript(context, undefined, [blockServiceWorkers]));
  apply('recordHar', options.recordHar, (value) => recordHar(context, value));

  const forProxy = proxy?.username ? { username: proxy.username, password: proxy.password ?? '' } : undefined;
  apply(httpCredentials ? 'httpCredentials' : 'proxy.username', httpCredentials ?? forProxy, () =>
    answerChallenges(context, [httpCredentials ?? []].flat(), forProxy),
  );

  const media = Object.entries(MEDIA_DEFAULTS).flatMap(([name, usual]) => {
    const value = options[name as keyof MediaFeatures] ?? usual;
    return value === usual ? [] : [[name, value] as const];
  });
  apply(media[0]?.[0] ?? '', media.length, () => context.part(Media).emulate(Object.fromEntries(media)));
  await Promise.all(changes);
  // This comes last, since setting the screen or the scale factor would undo it.
  if (options.isMobile && !startsAsDevice)
    await applyChange(context, 'The option `isMobile`', () => emulatePhone(context, { screen, deviceScaleFactor }));
}
