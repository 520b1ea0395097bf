// The bar that shows the test as it grows, and from which the tester adds assertions.
import { create } from '../layer';
import { BAR, BUTTON, ROW } from '../picker/toolbar';
import type { Command, RecorderView } from './types';

const CORNERS = [
  'right: 12px; bottom: 12px',
  'left: 12px; bottom: 12px',
  'left: 12px; top: 12px',
  'right: 12px; top: 12px',
];
const CODE = `margin-top: 6px; max-height: min(112px, 25vh); overflow: auto; scrollbar-width: thin; color-scheme: dark;
  font: 11px/16px ui-monospace, monospace;`;
const LINE = 'padding-left: 16px; text-indent: -16px; white-space: pre-wrap; overflow-wrap: anywhere;';
const [RED, AMBER, BLUE, GREY] = ['#f85149', '#e3b341', '#316dca', '#adbac7'];

const PROMPTS = {
  Visible: 'Click the element that should be visible',
  Text: 'Click the element whose text to check',
  Value: 'Click the field whose value to check',
  Row: 'Click the table row to check',
};

export class RecorderToolbar {
  readonly element = create('div', '');
  private shown = '';
  private readonly buttons = new Map<Command, HTMLElement>();

  show(view: RecorderView): void {
    const content = JSON.stringify(view);
    if (content === this.shown) return;
    this.shown = content;
    const { mode, lines, hint, corner, showsCode } = view;
    const isPointing = mode !== 'recording' && mode !== 'paused';
    const status = isPointing ? `${PROMPTS[mode]}. Esc cancels.` : mode === 'paused' ? 'Paused' : 'Recording';
    const dot = create('span', `flex: none; width: 10px; height: 10px; border-radius: 50%;`);
    dot.style.background = isPointing ? BLUE : mode === 'paused' ? GREY : RED;
    this.buttons.clear();

    const code = create('div', CODE);
    for (const line of lines) code.append(create('div', LINE + (line.startsWith('//') ? `color: ${AMBER}` : ''), line));
    this.element.style.cssText = `${BAR} inset: auto; margin: 0; box-sizing: border-box; width: 500px;
      ${CORNERS[corner % CORNERS.length]}`;
    this.element.replaceChildren(
      create(
        'div',
        ROW,
        dot,
        create('span', 'flex: 1', status),
        this.button('Code', showsCode ? 'Hide the code' : 'Show the code', false),
        this.button('Move', 'Move this bar to the next corner', false),
      ),
      create(
        'div',
        `${ROW} flex-wrap: wrap; margin-top: 6px;`,
        create('span', `color: ${GREY}`, 'Check'),
        ...(['Visible', 'Text', 'Value', 'Row'] as const).map((one) => this.button(one, PROMPTS[one], mode === one)),
        create('span', 'flex: 1'),
        this.button('Undo', 'Remove the last step', false),
        mode === 'paused'
          ? this.button('Resume', 'Record again', true)
          : this.button('Pause', 'Use the page without recording', false),
        this.button('Finish', 'Write the test and replay it', false),
      ),
      ...(hint ? [create('div', `margin-top: 6px; color: ${AMBER}`, hint)] : []),
      ...(showsCode && lines.length ? [code] : []),
    );
    this.scrollToEnd();
  }

  scrollToEnd(): void {
    this.element.lastElementChild?.scrollTo(0, Number.MAX_SAFE_INTEGER >>> 8);
  }

  commandOf(element: Element | null): Command | undefined {
    return [...this.buttons].find(([, button]) => button === element)?.[0];
  }

  middleOf(command: Command): { x: number; y: number } | undefined {
    const box = this.buttons.get(command)?.getBoundingClientRect();
    return box?.width ? { x: box.x + box.width / 2, y: box.y + box.height / 2 } : undefined;
  }

  private button(command: Command, title: string, isOn: boolean): HTMLElement {
    const button = create('button', `${BUTTON} padding: 1px 7px; ${isOn ? `background: ${BLUE}` : ''}`, command);
    button.title = title;
    this.buttons.set(command, button);
    return button;
  }
}
