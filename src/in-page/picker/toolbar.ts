// The bar from which a tester steps, resumes and picks.
import { create } from '../layer';
import type { InspectorCommand, Toolbar } from './types';

export const BAR = `position: fixed; left: 0; right: 0; margin: auto; width: fit-content; max-width: 94vw; padding: 8px 10px;
  border-radius: 6px; background: #1b1f24; color: white; font: 13px/20px system-ui, sans-serif;
  box-shadow: 0 2px 10px #0008; pointer-events: auto;`;
export const ROW = 'display: flex; gap: 6px; align-items: center;';
const TITLE = 'flex: 1; margin-right: 8px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap;';
export const BUTTON = `flex: none; padding: 2px 10px; border: 1px solid #768390; border-radius: 4px; background: #373e47;
  color: inherit; font: inherit; cursor: pointer;`;
const LINE = 'margin-top: 6px; font-family: ui-monospace, monospace; overflow-wrap: anywhere; user-select: all;';

export const KEYS: Record<string, InspectorCommand> = { F8: 'resume', F9: 'pick', F10: 'step', Escape: 'cancel' };

export class ToolbarView {
  readonly element = create('div', `${BAR} bottom: 12px`);
  private shown = '';
  private buttons = new Map<Element, () => void>();

  constructor(private readonly send: (command: InspectorCommand) => void) {}

  show({ title, lines }: Toolbar, isPicking: boolean): void {
    const content = JSON.stringify([title, lines, isPicking]);
    if (content === this.shown) return;
    this.shown = content;
    this.buttons = new Map();
    const row = create('div', ROW, create('span', TITLE, title));
    row.append(
      this.button('Resume (F8)', () => this.send('resume')),
      this.button('Step (F10)', () => this.send('step')),
      isPicking
        ? this.button('Cancel (Esc)', () => this.send('cancel'))
        : this.button('Pick (F9)', () => this.send('pick')),
      this.button('↕', () => this.move()),
    );
    this.element.replaceChildren(row, ...lines.map((line) => create('div', LINE, line)));
  }

  press(element: Element | null): void {
    if (element) this.buttons.get(element)?.();
  }

  private button(label: string, action: () => void): HTMLElement {
    const button = create('button', BUTTON, label);
    this.buttons.set(button, action);
    return button;
  }

  private move(): void {
    const { style } = this.element;
    [style.top, style.bottom] = [style.bottom, style.top];
  }
}
