// The interfaces for emulating devices, locales, media and permissions.
import type { Scope } from '../base/scope';
import type { Size } from './connection';
import type { Where } from './features';
import type { Header } from './headers';

export interface Geolocation {
  latitude: number;
  longitude: number;
  /** In metres. */
  accuracy?: number;
}

export interface MediaFeatures {
  colorScheme?: 'light' | 'dark' | 'no-preference' | null;
  reducedMotion?: 'reduce' | 'no-preference' | null;
  forcedColors?: 'active' | 'none' | null;
  contrast?: 'more' | 'no-preference' | null;
}

export interface MediaOptions extends MediaFeatures {
  media?: 'screen' | 'print' | null;
}

export interface Phone {
  viewport: Size;
  screen?: Size;
  deviceScaleFactor?: number;
}

/** Settings that one command both applies and restores. */
export interface Settings {
  bypassCSP: true;
  deviceScaleFactor: number;
  extraHeaders: Header[];
  geolocation: Geolocation | null;
  locale: string;
  offline: boolean;
  /** It takes effect in a tab the next time that the tab's viewport is set. */
  phone: Phone;
  screen: Size;
  scripts: false;
  timezone: string;
  touch: true;
  userAgent: string;
}

export interface Emulation {
  /** Whether this browser version can emulate a whole device, with its user agent and its screen. */
  readonly canEmulateDevices: boolean;
  set<Name extends keyof Settings>(scope: Scope, where: Where, name: Name, value: Settings[Name]): Promise<void>;
  /** Resolves to false if `where` names no tab and the browser can only emulate media tab by tab. */
  setMedia(scope: Scope, where: Where, wanted: MediaOptions): Promise<boolean>;
}

export interface PermissionStore {
  /** Whether `grant` works without an origin. */
  readonly grantsToAll: boolean;
  grant(userContext: string, name: string, origin?: string): Promise<void>;
  clear(userContext: string): Promise<void>;
  openOrigins(): Promise<string[]>;
}

/** A feature that is left out gets Playwright's default, whatever the desktop prefers. */
export function cssFeatures({
  colorScheme,
  reducedMotion,
  forcedColors,
  contrast,
}: MediaFeatures): Record<string, string> {
  return {
    'prefers-color-scheme': colorScheme === 'dark' ? 'dark' : 'light',
    'prefers-reduced-motion': reducedMotion ?? 'no-preference',
    'forced-colors': forcedColors ?? 'none',
    'prefers-contrast': contrast ?? 'no-preference',
  };
}
