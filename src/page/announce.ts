import type { SharedEvents } from './shared-events';
import type { Tab } from './tab';

/** Gives an event to the listeners of a page and of its context. */
export function announce<Name extends keyof SharedEvents>(tab: Tab, name: Name, value: SharedEvents[Name]): void {
  if (tab.owner.ended.aborted) return;
  tab.owner.context.events.emit(name, value as never);
  tab.page.events.emit(name, value as never);
}
