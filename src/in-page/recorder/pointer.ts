// Records what the pointer does. A press is reported at once, since many widgets act on it and are gone by the click.
// What follows may then turn the step into a double click, a check or a drag, or take it back.
import { mayHideRoot } from '../closed-roots';
import { matchesCss, tagOf } from '../dom';
import { encloses } from '../state';
import type { Changes } from './changes';
import { controlAround, handleOf, isInput, isToggle, takesClickInMiddle, takesText, targetOf } from './elements';
import type { Hovers } from './hovers';
import { modifiersOf } from './keys';
import type { Recorded, Reporter } from './reporter';
import type { Action } from './types';

type Click = Extract<Action, { kind: 'click' }>;

interface Press {
  step?: Recorded;
  element: Element;
  x: number;
  y: number;
  time: number;
  isDragging?: boolean;
}

const BUTTONS = ['left', 'middle', 'right'] as const;
const DRAG_PX = 12;
const DOUBLE_CLICK_MS = 600;
/** A click that the browser makes of a press or a key comes within this time. */
const FOLLOWS_MS = 1000;
/** Their own events tell what was chosen. */
const CHOOSERS = 'select, option, optgroup, input:is([type=file], [type=range], [type=color])';

function isOnScrollbar({ offsetX, offsetY }: MouseEvent, element: Element): boolean {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
  if (element === document.documentElement) return true;
  return (
    clientWidth > 0 &&
    ((scrollHeight > clientHeight && offsetX >= clientWidth) || (scrollWidth > clientWidth && offsetY >= clientHeight))
  );
}

/** Only where it matters which part of the element is pressed, as on a canvas or the backdrop around a dialog. */
function positionIn(element: Element, { clientX, clientY }: MouseEvent): Click['position'] {
  const isOpaque = tagOf(element) === 'canvas' || (mayHideRoot(element) && tagOf(element).includes('-'));
  const holdsOnlyWords =
    !!element.textContent.trim() && !element.querySelector('a, button, input, select, div, li, td');
  if (!isOpaque && (holdsOnlyWords || takesClickInMiddle(element))) return undefined;
  const { left, top } = element.getBoundingClientRect();
  return { x: Math.round(clientX - left - element.clientLeft), y: Math.round(clientY - top - element.clientTop) };
}

export class Pointer {
  private press?: Press;
  private earlier?: Press;
  private isDown = false;
  private clicked?: Element;
  /** When the tester began to scroll, if that was since the last press. */
  private scrolledAt?: number;

  constructor(
    private readonly reporter: Reporter,
    private readonly hovers: Hovers,
    private readonly changes: Changes,
  ) {}

  readonly handlers = {
    pointerdown: (event: PointerEvent) => this.down(event),
    pointerup: (event: PointerEvent) => this.up(event),
    click: (event: MouseEvent) => this.click(event),
    dblclick: () => this.doubleClick(),
    wheel: () => void (this.scrolledAt ??= performance.now()),
    dragstart: () => this.press && (this.press.isDragging = true),
    drop: (event: DragEvent) => this.drop(event),
    dragend: () => this.endDrag(),
  };

  /** A script's `click()` fires a trusted `input` event too, so the change counts only after a trusted click or a key. */
  toggled(toggle: HTMLInputElement, isByKey: boolean): void {
    const { step, element, time = 0 } = this.press ?? {};
    const isOwn = element === toggle || (element as HTMLLabelElement | undefined)?.control === toggle;
    const check = { kind: 'check', checked: toggle.checked } as const;
    if (isByKey || !step || step !== this.reporter.last || performance.now() - time > FOLLOWS_MS) {
      if (isByKey || this.clicked === toggle) this.reporter.step(check, handleOf(toggle));
    } else if (isOwn && step.action.kind === 'click' && !step.action.modifiers.length) {
      // With Shift, a list may check a whole range, so that stays a click.
      this.reporter.amend(step, check);
    }
    this.clicked = undefined;
  }

  private down(event: PointerEvent): void {
    const target = targetOf(event);
    const button = BUTTONS[event.button];
    if (!target || !button) return;
    const pressed = controlAround(target);
    const control = pressed instanceof HTMLLabelElement ? pressed.control : pressed;
    const element = isToggle(control) && control !== pressed && takesClickInMiddle(control) ? control : pressed;
    const press: Press = { element, x: event.clientX, y: event.clientY, time: performance.now() };
    [this.earlier, this.press, this.isDown] = [this.press, press, true];
    if (isOnScrollbar(event, target) || (control && matchesCss(control, ':disabled'))) return;

    if (this.scrolledAt && this.changes.addedAt(element) > this.scrolledAt && !this.isSinceStep(this.scrolledAt))
      this.reporter.unrecorded('scrolling, after which the page added the element of the next step');
    this.scrolledAt = undefined;
    this.recordHovers(element);
    if (control && matchesCss(control, CHOOSERS) && button === 'left') return;
    const modifiers = modifiersOf(event);
    const onlyFocuses = !!control && takesText(control) && !(control as HTMLInputElement).readOnly && button === 'left';
    const position = element === pressed && !onlyFocuses ? positionIn(element, event) : undefined;
    const wording = takesText(element) ? 'notByWords' : 'byWords';
    press.step = this.reporter.step({ kind: 'click', button, modifiers, position, onlyFocuses }, element, wording);
    press.time = performance.now();
  }

  /** Whether the last step is so close to that time that it may be what changed the page. */
  private isSinceStep(time: number): boolean {
    return (this.reporter.last?.time ?? 0) > time - FOLLOWS_MS;
  }

  recordHovers(element: Element): void {
    const openers = this.hovers.openersOf(element, this.reporter.last?.element);
    for (const opener of openers) this.reporter.step({ kind: 'hover' }, opener);
  }

  private up(event: PointerEvent): void {
    const { press } = this;
    if (!press || !this.isDown) return;
    this.isDown = false;
    const { step, element } = press;
    const hasMoved = Math.hypot(event.clientX - press.x, event.clientY - press.y) > DRAG_PX;
    press.time = performance.now();
    if (!step || !hasMoved || takesText(element) || press.isDragging) return;
    const isStillOn = matchesCss(element, 'a, button, label, input') && encloses(element, targetOf(event) ?? null);
    if (isStillOn) return;
    if (String(getSelection())) this.reporter.retract(step);
    else this.reporter.amend(step, { kind: 'unrecorded', what: 'a drag with the pointer' });
  }

  /** A click without a press comes from a key, an access key or assistive software. */
  private click(event: MouseEvent): void {
    const target = (this.clicked = targetOf(event));
    const { action, time = 0 } = this.reporter.last ?? {};
    const isRecent = (then: number): boolean => performance.now() - then < FOLLOWS_MS;
    const isOfPress = event.detail > 0 || (!!this.press && isRecent(this.press.time));
    if (!target || isOfPress || (action?.kind === 'press' && isRecent(time))) return;
    if (isToggle(target) || isInput(target, 'file') || target.matches(CHOOSERS)) return;
    this.reporter.step({ kind: 'click', button: 'left', modifiers: [] }, controlAround(target));
  }

  private doubleClick(): void {
    const { earlier, press } = this;
    const action = earlier?.step?.action;
    if (!earlier?.step || !press?.step || action?.kind !== 'click' || press.step.action.kind !== 'click') return;
    // The first click may have drawn the element anew.
    const isSame = earlier.element === press.element || !earlier.element.isConnected;
    if (!isSame || press.time - earlier.time > 3 * DOUBLE_CLICK_MS) return;
    this.reporter.retract(press.step);
    this.reporter.amend(earlier.step, { ...action, isDouble: true });
  }

  private drop(event: DragEvent): void {
    const { step, isDragging } = this.press ?? {};
    const target = targetOf(event);
    if (!step || !isDragging || !target) {
      return this.reporter.unrecorded('dropping something that came from outside this document');
    }
    this.reporter.amend(step, { kind: 'drag', to: this.reporter.targets.describe(target, 'notByWords') });
  }

  private endDrag(): void {
    const { step } = this.press ?? {};
    if (step?.action.kind === 'click')
      this.reporter.amend(step, { kind: 'unrecorded', what: 'a drag that dropped nothing in this document' });
    [this.press, this.isDown] = [undefined, false];
  }
}
