// Coloured boxes that follow elements.
import { create } from '../layer';
import { overlay, placeOverlay } from './overlay';

const BOX = 'position: fixed; box-sizing: border-box; background: #6fa8dc66; outline: 2px solid #006ab1;';
const LABEL = `position: absolute; left: 0; width: max-content; max-width: 80vw; padding: 3px 6px; border-radius: 3px;
  background: #1b1f24; color: white; font: 12px/16px ui-monospace, monospace;`;
const LABEL_HEIGHT = 28;

export function removeBoxes(group?: string): void {
  for (const box of overlay().root.querySelectorAll<HTMLElement>('[data-group]')) {
    if (group === undefined || box.dataset.group === group) box.remove();
  }
  placeOverlay();
}

/** Replaces the boxes of `group`. */
export function drawBoxes(group: string, elements: Element[], label: string, style = ''): void {
  removeBoxes(group);
  for (const [index, element] of elements.entries()) {
    const caption = create(
      'span',
      LABEL,
      elements.length > 1 ? `${label} [${index + 1} of ${elements.length}]` : label,
    );
    const box = create('div', BOX + style, caption);
    box.dataset.group = group;
    overlay().surface.prepend(box);
    const follow = (): void => {
      if (!box.parentNode) return;
      const { x, y, width, height, bottom } = element.getBoundingClientRect();
      const place = { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` };
      Object.assign(box.style, place, { display: width || height ? '' : 'none' });
      caption.style.top = bottom + LABEL_HEIGHT > innerHeight ? `-${LABEL_HEIGHT}px` : 'calc(100% + 5px)';
      requestAnimationFrame(follow);
    };
    follow();
  }
  placeOverlay();
}
