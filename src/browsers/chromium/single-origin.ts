// Clearing the web storage of all origins rewrites two databases, which is a third of a reset. Most tests need less.
import { parseUrl } from '../../base/parse-url';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Transport } from '../../protocol/transport';

const NO_ORIGIN = 'null';
/** Clearing one origin used to leave its session storage. This is the first version that is known not to. */
const FIRST_VERSION = 156;

/** Finds out whether pages have kept to one origin, in one tab without frames, since the last wipe. */
export class SingleOriginTracker {
  private readonly origins = new Set<string>();
  private readonly frames = new Set<string>();
  /** Nothing is known of the time before the first wipe. */
  private isWatched = false;

  static watch({ majorVersion }: Transport, bidi: Bidi): SingleOriginTracker | undefined {
    return majorVersion >= FIRST_VERSION ? new SingleOriginTracker(bidi) : undefined;
  }

  private constructor(bidi: Bidi) {
    const note = (frame: string, origin = NO_ORIGIN): void => {
      this.frames.add(frame);
      if (origin !== NO_ORIGIN) this.origins.add(origin);
    };
    // A URL and a realm each tell the origin, and either is enough to rule out the short cut.
    bidi.on('browsingContext.contextCreated', ({ context }) => note(context));
    bidi.on('browsingContext.navigationCommitted', ({ context, url }) => note(context, parseUrl(url)?.origin));
    bidi.on('script.realmCreated', (realm) => realm.type === 'window' && note(realm.context, realm.origin));
  }

  /** The only origin that can have web storage, if there is one. Watching then begins anew. */
  take(tab: string): string | undefined {
    const [origin = '', another] = this.origins;
    const isAlone = this.isWatched && !another && this.frames.size === 1 && this.frames.has(tab);
    for (const seen of [this.origins, this.frames]) seen.clear();
    this.isWatched = true;
    return isAlone && /^https?:/.test(origin) ? origin : undefined;
  }
}
