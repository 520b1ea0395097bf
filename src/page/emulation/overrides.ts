// Settings that one BiDi command makes, and the same command takes back when the test ends.
import { DrivewrightError } from '../../errors';
import type { Size } from '../../session/wire/wire';
import { checkedHeaders, toWire, type Headers } from '../network/protocol';
import type { Tab } from '../tab';
import type { Tabs } from '../tabs';

export interface Geolocation {
  latitude: number;
  longitude: number;
  /** In metres. */
  accuracy?: number;
}

const RANGES = { latitude: [-90, 90], longitude: [-180, 180], accuracy: [0, Infinity] } as const;

export class Overrides {
  private readonly toUndo = new Map<string, () => Promise<unknown>>();

  constructor(private readonly tabs: Tabs) {
    tabs.onEnd(() => Promise.all([...this.toUndo.values()].map((undo) => undo())));
  }

  /** Sets `name` for one tab, or for all including those yet to open. */
  async set(method: string, name: string, value: unknown, tab?: Tab, unset: unknown = null): Promise<void> {
    const { session } = this.tabs;
    const scope = tab ? { contexts: [tab.id] } : { userContexts: [session.userContext] };
    const send = (given: unknown): Promise<unknown> =>
      session.requireBidi(method).send(method, { [name]: given, ...scope });
    const sent = send(value);
    const key = `${method} ${tab?.id}`;
    const earlier = this.toUndo.get(key);
    const undo = (): Promise<unknown> =>
      sent.then(
        () => (!tab || this.tabs.get(tab.id)) && send(unset),
        () => earlier?.(),
      );
    this.toUndo.set(key, undo);
    await sent;
  }

  async headers(headers: Headers, tab?: Tab): Promise<void> {
    const notText = Object.keys(headers).find((name) => typeof headers[name] !== 'string');
    if (notText) throw new DrivewrightError(`The header "${notText}" must be a string, not ${typeof headers[notText]}`);
    await this.set('network.setExtraHeaders', 'headers', toWire(checkedHeaders(headers)), tab, []);
  }

  offline(offline: boolean): Promise<void> {
    return this.set('emulation.setNetworkConditions', 'networkConditions', offline ? { type: 'offline' } : null);
  }

  async geolocation(place: Geolocation | null): Promise<void> {
    const coordinates = place && { ...place, accuracy: place.accuracy ?? 0 };
    for (const [name, [least, most]] of Object.entries(coordinates ? RANGES : {})) {
      const value = coordinates?.[name as keyof Geolocation];
      if (typeof value === 'number' && value >= least && value <= most) continue;
      throw new DrivewrightError(`geolocation.${name} is ${value}, but must be from ${least} to ${most}`);
    }
    await this.set('emulation.setGeolocationOverride', 'coordinates', coordinates);
  }

  locale(locale: string): Promise<void> {
    return this.set('emulation.setLocaleOverride', 'locale', locale);
  }

  /** Firefox takes only the one name of a zone that its own list has, so each spelling is offered in turn. */
  async timezone(id: string): Promise<void> {
    const set = (timezone: string): Promise<void> => this.set('emulation.setTimezoneOverride', 'timezone', timezone);
    let usual: string;
    try {
      usual = new Intl.DateTimeFormat('en', { timeZone: id }).resolvedOptions().timeZone;
    } catch (error) {
      throw new DrivewrightError(`Invalid timezone ID: ${id}`, { cause: error });
    }
    await set(id).catch(() => set(usual));
  }

  userAgent(userAgent: string): Promise<void> {
    return this.set('emulation.setUserAgentOverride', 'userAgent', userAgent);
  }

  screen(size: Size): Promise<void> {
    return this.set('emulation.setScreenSettingsOverride', 'screenArea', size);
  }

  scale(factor: number): Promise<void> {
    return this.set('browsingContext.setViewport', 'devicePixelRatio', factor);
  }
}
