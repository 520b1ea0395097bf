// Emulates the media type and features: print or screen, colour scheme, motion, forced colours and contrast.
import { checkOptions, requireOneOf } from '../../base/options';
import type { MediaOptions } from '../../protocol/emulation';
import type { CoreContext } from '../context';
import type { CorePage } from '../page';

const ALLOWED = {
  media: ['screen', 'print'],
  colorScheme: ['light', 'dark', 'no-preference'],
  reducedMotion: ['reduce', 'no-preference'],
  forcedColors: ['active', 'none'],
  contrast: ['more', 'no-preference'],
};

export class Media {
  /** What has been asked for each page, and under `undefined` for the context. */
  private readonly asked = new Map<CorePage | undefined, MediaOptions>();

  constructor(private readonly context: CoreContext) {}

  async emulate(options: MediaOptions, page?: CorePage): Promise<void> {
    checkOptions(options, Object.keys(ALLOWED));
    const given = Object.entries(options).filter(([, value]) => value !== undefined) as [keyof MediaOptions, unknown][];
    for (const [name, value] of given) if (value !== null) requireOneOf(name, value, ALLOWED[name]);
    const before = this.asked.get(page) ?? this.asked.get(undefined) ?? {};
    const wanted = { ...before, ...Object.fromEntries(given) };
    this.asked.set(page, wanted);
    const { context } = this;
    const { emulation } = context.browser.require('Emulating media');
    // A browser may apply this to all its tabs, so even a page's setting is undone only when the context closes.
    const tell = (each?: CorePage): Promise<boolean> => emulation.setMedia(context.scope, context.where(each), wanted);
    const reachesAll = await tell(page).catch((error: unknown) => {
      this.asked.set(page, before);
      throw error;
    });
    if (reachesAll) return;
    context.pageOpened.on(undefined, (_nothing, opened) => context.setUp(tell(opened)));
    await Promise.all(context.pages.map(tell));
  }
}
