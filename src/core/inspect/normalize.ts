// `locator.normalize()`: the locator that the picker would give for the element that this one matches.
import type { Call } from '../calls/call';
import { operate } from '../engine/operate';
import type { CoreLocator } from '../locators/locator';
import { PageDocument } from '../engine/page-document';
import { bestLocator } from './inspector';

export async function normalize(call: Call, { page, steps }: CoreLocator): Promise<CoreLocator> {
  const { place, refs } = await operate(call, steps, 'elements', {});
  return (await bestLocator(page, PageDocument.of(place.frame), refs[0] ?? '')).locator;
}
