// Emits the frame events in order, each after the frame's name has been looked up.
import { within } from '../../base/deadline';
import { log } from '../../base/log';
import type { CoreFrame } from '../frame';
import { PageEvent } from './page-event';

/** The time limit for looking up a name, which a busy page or an open dialog would block. */
const NAMING_MS = 500;

export class FrameEvents {
  readonly frameattached = new PageEvent<CoreFrame>();
  readonly framedetached = new PageEvent<CoreFrame>();
  readonly framenavigated = new PageEvent<CoreFrame>();
  private backlog?: Promise<unknown>;

  /** Set while a frame's name is being looked up. `frame.name()` is synchronous, so calls and events wait for this. */
  get pending(): Promise<unknown> | undefined {
    return this.backlog;
  }

  report(name: 'frameattached' | 'framedetached' | 'framenavigated', frame: CoreFrame): void {
    const learning = name !== 'framedetached' && frame.parent && frame.page.connection.learnName?.(frame.id);
    if (learning) {
      const naming = learning.catch(log.api.dropped('a frame that has gone needs no name'));
      this.setBacklog(Promise.all([this.backlog, within(NAMING_MS, naming, () => undefined)]));
    }
    const emit = (): void => this[name].emit(frame.page, frame);
    if (this.backlog) this.setBacklog(this.backlog.then(emit));
    else emit();
  }

  private setBacklog(work: Promise<unknown>): void {
    const backlog: Promise<unknown> = (this.backlog = work.then(
      () => this.backlog === backlog && (this.backlog = undefined),
    ));
  }
}
