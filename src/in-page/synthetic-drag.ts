// The events of an HTML5 drag within one document, in the order and with the rules of the HTML standard.
import { insert } from './editing';
import { elementAt } from './geometry';
import type { FileData } from './protocol';

export function transferOf(data: Record<string, string>, files: FileData[] = []): DataTransfer {
  const transfer = new DataTransfer();
  for (const { name, mimeType, base64 } of files) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    transfer.items.add(new File([bytes], name, { type: mimeType }));
  }
  for (const [type, value] of Object.entries(data)) transfer.setData(type, value);
  return transfer;
}

export class SyntheticDrag {
  /** What a drop would do now. */
  effect = 'none';
  private over: Element | null = null;
  private pointer: MouseEventInit = {};

  constructor(readonly transfer: DataTransfer) {}

  pointAt({ clientX, clientY, screenX, screenY, altKey, ctrlKey, metaKey, shiftKey }: MouseEventInit): void {
    this.pointer = { clientX, clientY, screenX, screenY, altKey, ctrlKey, metaKey, shiftKey };
  }

  /** Returns whether the page cancelled the event. */
  fire(target: EventTarget | null, type: string, relatedTarget?: Element | null): boolean {
    const cancelable = type !== 'dragleave' && type !== 'dragend';
    const init = { ...this.pointer, bubbles: true, composed: true, cancelable, relatedTarget };
    return !!target && !target.dispatchEvent(new DragEvent(type, { ...init, dataTransfer: this.transfer }));
  }

  /** Tells the element under the pointer, or `over`, that the drag is there. */
  hover(over = elementAt({ x: this.pointer.clientX ?? 0, y: this.pointer.clientY ?? 0 })): void {
    const { transfer } = this;
    const allows = (effect: string): boolean =>
      new RegExp(`${effect}|all|uninitialized`, 'i').test(transfer.effectAllowed);
    const offered = (['move', 'copy', 'link'] as const).find(allows) ?? 'move';
    transfer.dropEffect = offered;
    // Chromium ignores `dropEffect` and `effectAllowed` on a DataTransfer that a script made, so they count only if
    // they stuck.
    const hasEffects = transfer.dropEffect === offered && transfer.effectAllowed !== 'none';
    if (over !== this.over) {
      this.fire(over, 'dragenter', this.over);
      this.fire(this.over, 'dragleave', over);
      this.over = over;
    }
    const accepted = this.fire(over, 'dragover') || this.isTextForField();
    if (!accepted || !hasEffects) this.effect = accepted ? offered : 'none';
    else this.effect = allows(transfer.dropEffect) ? transfer.dropEffect : 'none';
  }

  leave(): void {
    this.fire(this.over, 'dragleave');
    this.over = null;
    this.effect = 'none';
  }

  /** Returns the drop's effect. */
  drop(): string {
    if (this.effect === 'none') this.leave();
    else if (!this.fire(this.over, 'drop') && this.isTextForField()) {
      (this.over as HTMLElement).focus();
      insert(this.transfer.getData('text/plain'), false);
    }
    return this.effect;
  }

  private isTextForField(): boolean {
    return !!this.over?.matches(':is(input, textarea):read-write') && this.transfer.types.includes('text/plain');
  }
}
