// Finds the elements over which the pointer had to rest for a control to show, as in a menu that opens on hover.
import { matchesCss, styleOf } from '../dom';
import { ancestorsOf, isShown } from '../sighting/surroundings';
import { encloses } from '../state';
import type { Changes } from './changes';
import { controlAround } from './elements';

interface Stop {
  /** Absent for the state just after a step. */
  element?: Element;
  time: number;
  /** The outermost elements that were hidden when the pointer came, before the page's listeners ran. */
  hidden: Set<Element>;
}

const MOST_STOPS = 40;
const MOST_ELEMENTS = 6000;
/** A menu that opens later than this after the pointer came is taken to have another cause. */
const OPENS_WITHIN_MS = 700;
const NEAR_PX = 80;
const OPENERS = 'a, button, li, tr, summary, [role], [aria-haspopup], [tabindex], [onmouseover], [onmouseenter]';

function hiddenElements(): Set<Element> {
  const hidden = new Set<Element>();
  const queue: Element[] = document.body ? [document.body] : [];
  for (const element of queue) {
    if (queue.length > MOST_ELEMENTS) break;
    if (isShown(element) || styleOf(element).display === 'contents')
      queue.push(...element.children, ...(element.shadowRoot?.children ?? []));
    else hidden.add(element);
  }
  return hidden;
}

function areNear(one: Element, other: Element): boolean {
  const [a, b] = [one.getBoundingClientRect(), other.getBoundingClientRect()];
  return Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < NEAR_PX;
}

export class Hovers {
  private stops: Stop[] = [];

  constructor(private readonly changes: Changes) {}

  /** What a step reveals is not the pointer's doing, so the search begins anew once the page has handled the step. */
  restart(): void {
    this.stops = [{ time: this.changes.now(), hidden: hiddenElements() }];
  }

  enter(target: Element): void {
    const element = controlAround(target);
    if (element === this.stops.at(-1)?.element) return;
    this.stops = [...this.stops.slice(-MOST_STOPS), { element, time: this.changes.now(), hidden: hiddenElements() }];
  }

  /** The outermost first. `acted` is the element of the last step, on which the pointer is anyway. */
  openersOf(element: Element, acted?: Element, end = this.stops.length): Element[] {
    const lineage = [element, ...ancestorsOf(element)];
    const missingPart = ({ hidden, time }: Stop): Element | undefined =>
      lineage.findLast((one) => hidden.has(one) || this.changes.addedAt(one) > time);
    const at = this.stops.slice(0, end).findLastIndex(missingPart);
    const [before, after] = [this.stops[at], this.stops[at + 1]];
    const menu = before && missingPart(before);
    if (!menu || !after) return [];

    // A script opens the menu while the pointer is on its opener. With CSS it is open as the pointer arrives there.
    const changes = this.changes.timesOf(element).filter((time) => time > before.time && time <= after.time);
    const isByScript = changes.length > 0;
    const index = isByScript || (after.element && encloses(menu, after.element)) ? at : at + 1;
    const { element: opener, time } = this.stops[index] as Stop;
    if (!opener?.isConnected || opener === acted || encloses(menu, opener) || !isShown(opener)) return [];
    if (isByScript && (Math.min(...changes) - time > OPENS_WITHIN_MS || hasLoaded(time, Math.min(...changes))))
      return [];
    const looksLikeOpener = !!opener.closest(OPENERS) || styleOf(opener).cursor === 'pointer';
    const holder = menu.parentElement;
    const isBeside = !!holder && !matchesCss(holder, 'body') && encloses(holder, opener);
    const isClose = areNear(opener, menu) || areNear(opener, element) || (isBeside && !isByScript);
    const isLikely = isByScript ? looksLikeOpener || holder === opener.parentElement : looksLikeOpener || isBeside;
    if (!isClose || !isLikely || matchesCss(opener, 'html, body') || menu.matches('dialog, [role$=dialog], .modal'))
      return [];
    return [...this.openersOf(opener, acted, index), opener];
  }
}

/** Whether a request that began before the pointer came was answered just before the change, and so explains it. */
function hasLoaded(came: number, changed: number): boolean {
  const requests = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  return requests.some(
    ({ initiatorType, startTime, responseEnd }) =>
      /^(fetch|xmlhttprequest)$/.test(initiatorType) && startTime < came && Math.abs(changed - responseEnd) < 200,
  );
}
