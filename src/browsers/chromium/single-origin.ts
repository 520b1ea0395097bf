// Clearing the web storage of all origins takes a third of a reset, so a test that used one has only that cleared.
import { parseUrl } from '../../base/parse-url';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Transport } from '../../protocol/transport';

const NO_ORIGIN = 'null';
/** Clearing one origin used to leave its session storage. This is the first version known to clear that too. */
const FIRST_VERSION = 156;

/** Tracks whether pages have stayed on one origin, in one tab without frames, since the last wipe. */
export class SingleOriginTracker {
  private readonly origins = new Set<string>();
  private readonly frames = new Set<string>();
  /** False until the first wipe, since earlier activity was not tracked. */
  private isWatched = false;

  static watch({ majorVersion }: Transport, bidi: Bidi): SingleOriginTracker | undefined {
    return majorVersion >= FIRST_VERSION ? new SingleOriginTracker(bidi) : undefined;
  }

  private constructor(bidi: Bidi) {
    const note = (frame: string, origin = NO_ORIGIN): void => {
      this.frames.add(frame);
      if (origin !== NO_ORIGIN) this.origins.add(origin);
    };
    // Origins are taken from both navigations and realms, so that a second origin in either rules out the short cut.
    bidi.on('browsingContext.contextCreated', ({ context }) => note(context));
    bidi.on('browsingContext.navigationCommitted', ({ context, url }) => note(context, parseUrl(url)?.origin));
    bidi.on('script.realmCreated', (realm) => realm.type === 'window' && note(realm.context, realm.origin));
  }

  /** Returns the only origin that can have web storage, if there is just one, and starts tracking again. */
  take(tab: string): string | undefined {
    const [origin = '', another] = this.origins;
    const isAlone = this.isWatched && !another && this.frames.size === 1 && this.frames.has(tab);
    for (const seen of [this.origins, this.frames]) seen.clear();
    this.isWatched = true;
    return isAlone && /^https?:/.test(origin) ? origin : undefined;
  }
}
