// Notes when the page changes, which tells what a key, the pointer or scrolling has caused.
import { isElement } from '../dom';
import { OVERLAY_TAG } from '../picker/overlay-tag';
import { ancestorsOf } from '../sighting/surroundings';

const WATCHED = { subtree: true, childList: true, characterData: true, attributes: true, attributeOldValue: true };

export class Changes {
  /** Fields that have been of type `password`, which a "Show" button changes. */
  readonly passwords = new WeakSet<Element>();
  readonly listeners: ((changed: Node[]) => void)[] = [];
  private latest = 0;
  private readonly added = new WeakMap<Node, number>();
  private readonly altered = new WeakMap<Node, number>();
  private readonly observer = new MutationObserver((records) => this.note(records));

  /** Firefox rounds its clock to a millisecond, which would lose the order of an event and the change that it causes. */
  now(): number {
    return (this.latest = Math.max(performance.now(), this.latest + 0.001));
  }

  watch(root: Document | ShadowRoot): void {
    this.observer.observe(root, WATCHED);
  }

  stop(): void {
    this.observer.disconnect();
  }

  /** When the element came into the document, alone or with an ancestor. */
  addedAt(element: Element): number {
    return Math.max(...[element, ...ancestorsOf(element)].map((one) => this.added.get(one) ?? 0));
  }

  /** The times at which the element or an ancestor last was added or had an attribute changed. */
  timesOf(element: Element): number[] {
    return [element, ...ancestorsOf(element)].flatMap((one) => [this.added.get(one) ?? 0, this.altered.get(one) ?? 0]);
  }

  private note(records: MutationRecord[]): void {
    const now = this.now();
    const changed: Node[] = [];
    for (const { type, target, addedNodes, removedNodes, attributeName, oldValue } of records) {
      if ([target, ...addedNodes, ...removedNodes].some((node) => isElement(node) && node.localName === OVERLAY_TAG))
        continue;
      if (attributeName === 'type' && oldValue?.toLowerCase() === 'password') this.passwords.add(target as Element);
      if (type === 'attributes') this.altered.set(target, now);
      for (const node of addedNodes) this.added.set(node, now);
      changed.push(target);
    }
    if (changed.length) for (const listener of this.listeners) listener(changed);
  }
}
