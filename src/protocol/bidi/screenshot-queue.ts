// A browser may resize the page to take a clipped screenshot. A second screenshot at that time silently spoils both.
import { within } from '../../base/deadline';

type Area = 'viewport' | 'clip';

/** A screenshot of a hidden tab may never finish. After this long, it stops blocking the queue. */
const BLOCKING_MS: Record<Area, number> = { viewport: 3000, clip: 15_000 };

export class ScreenshotQueue {
  private readonly underWay = new Map<Promise<unknown>, Area>();

  /** Viewport screenshots run concurrently, and a clipped one runs alone. */
  take<T>(area: Area, shoot: () => Promise<T>): Promise<T> {
    const earlier = [...this.underWay].filter(([, other]) => area === 'clip' || other === 'clip');
    const turn = Promise.all(earlier.map(([done]) => done));
    const picture = turn.then(shoot);
    const done = turn.then(() => within(BLOCKING_MS[area], Promise.allSettled([picture]), () => undefined));
    this.underWay.set(done, area);
    void done.then(() => this.underWay.delete(done));
    return picture;
  }
}
