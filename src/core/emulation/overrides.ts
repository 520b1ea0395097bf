import { DrivewrightError } from '../../errors';
import type { Geolocation, Settings } from '../../protocol/emulation';
import { checkedHeaders, type Headers } from '../../protocol/headers';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';

const RANGES = { latitude: [-90, 90], longitude: [-180, 180], accuracy: [0, Infinity] } as const;

/** Applies a setting until `page` closes or, without a page, until the context closes. */
export function override<Name extends keyof Settings>(
  context: CoreContext,
  name: Name,
  value: Settings[Name],
  page?: CorePage,
): Promise<void> {
  return context.browser.require(name).emulation.set((page ?? context).scope, context.where(page), name, value);
}

export async function setExtraHeaders(context: CoreContext, headers: Headers, page?: CorePage): Promise<void> {
  const notText = Object.keys(headers).find((name) => typeof headers[name] !== 'string');
  if (notText) throw new DrivewrightError(`The header "${notText}" must be a string, not ${typeof headers[notText]}`);
  // Lower-case the names, since a page's header replaces its context's only if the spelling is the same.
  const list = checkedHeaders(headers).map(({ name, value }) => ({ name: name.toLowerCase(), value }));
  await override(context, 'extraHeaders', list, page);
}

export async function setGeolocation(context: CoreContext, place: Geolocation | null): Promise<void> {
  const coordinates = place && { ...place, accuracy: place.accuracy ?? 0 };
  for (const [name, [least, most]] of Object.entries(coordinates ? RANGES : {})) {
    const value = coordinates?.[name as keyof Geolocation];
    if (typeof value === 'number' && value >= least && value <= most) continue;
    throw new DrivewrightError(`geolocation.${name} is ${value}, but must be from ${least} to ${most}`);
  }
  await override(context, 'geolocation', coordinates);
}

export async function setTimezone(context: CoreContext, timeZone: string): Promise<void> {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch (error) {
    throw new DrivewrightError(`Invalid timezone ID: ${timeZone}`, { cause: error });
  }
  await override(context, 'timezone', timeZone);
}
