// Emulates a phone, which lays a page out by its `<meta name="viewport">` and zooms out to fit it.
import { DrivewrightError } from '../../errors';
import type { Phone } from '../../protocol/emulation';
import type { CoreContext } from '../context';
import { override } from './overrides';

export async function emulatePhone(context: CoreContext, phone: Omit<Phone, 'viewport'>): Promise<void> {
  const { viewport } = context.options;
  if (!viewport) throw new DrivewrightError('`isMobile` needs a `viewport`, which is null.');
  await override(context, 'phone', { ...phone, viewport });
  await Promise.all(context.pages.map((page) => page.setViewport(page.viewport)));
}
