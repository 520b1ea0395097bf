// Records keys, and what the tester types or chooses. Each change is reported at once, and corrects the one before.
import { isElement, styleOf } from '../dom';
import { encloses, isRichText } from '../state';
import { normalize } from '../text';
import type { Changes } from './changes';
import { isInput, isToggle, mayHideField, takesText, targetOf, textHeldBy } from './elements';
import { chordOf, isCharacter, isOfBrowser, onlyEdits } from './keys';
import type { Pointer } from './pointer';
import type { Recorded, Reporter } from './reporter';
import type { Action } from './types';
import { Uploads } from './uploads';

type Fill = Extract<Action, { kind: 'fill' }>;

/** From a key going down until the next one does. */
interface Stroke {
  event: KeyboardEvent;
  element: Element;
  before?: string;
  step?: Recorded;
  hadInput?: boolean;
}

const TYPED = ['text', 'search', 'email', 'url', 'tel', 'number', 'password'];
/** A change that comes later than this after a key is taken to have another cause. */
const REACTS_WITHIN_MS = 1000;

export function isPasswordField(element: Element, changes: Changes): boolean {
  if (!takesText(element)) return false;
  const hidesText = /disc|circle|square/.test(styleOf(element).getPropertyValue('-webkit-text-security'));
  const hints = ['autocomplete', 'name', 'id'].map((name) => element.getAttribute(name)).join(' ');
  return isInput(element, 'password') || changes.passwords.has(element) || hidesText || /passw(or)?d/i.test(hints);
}

function choicesOf(select: HTMLSelectElement): Action {
  const labels = [...select.options].flatMap(({ label, value }) => [...new Set([normalize(label), value])]);
  const options = [...select.selectedOptions].map(({ label, value }) => {
    const text = normalize(label);
    return text === label.trim() && text && labels.indexOf(text) === labels.lastIndexOf(text)
      ? { label: text }
      : { value };
  });
  return { kind: 'select', options, isMultiple: select.multiple };
}

export class Fields {
  readonly uploads: Uploads;
  private stroke?: Stroke;
  private typing?: { step: Recorded; text: string };
  /** What the field held just before the change that is under way. */
  private before?: string;
  private input?: Event;

  constructor(
    private readonly reporter: Reporter,
    private readonly pointer: Pointer,
    private readonly changes: Changes,
  ) {
    this.uploads = new Uploads(reporter);
    changes.listeners.push((changed) => this.pageChanged(changed));
  }

  readonly handlers = {
    keydown: (event: KeyboardEvent) => this.keyDown(event),
    keyup: (event: KeyboardEvent) => this.keyUp(event),
    beforeinput: (event: Event) => this.beforeInput(event),
    paste: (event: Event) => this.paste(event),
    input: (event: Event) => this.changed(event),
  };

  private keyDown(event: KeyboardEvent): void {
    this.endStroke();
    const element = targetOf(event);
    if (!element) return;
    const stroke: Stroke = { event, element, before: takesText(element) ? textHeldBy(element) : undefined };
    this.stroke = stroke;
    if (onlyEdits(event, element) || (isCharacter(event) && mayHideField(element))) return;
    if (!isOfBrowser(event)) return void (stroke.step = this.press(event, element));
    // The page may take one of the browser's shortcuts for itself.
    setTimeout(() => event.defaultPrevented && this.press(event, element));
  }

  /** Space changes a checkbox only after its `keyup` event. */
  private keyUp({ key }: KeyboardEvent): void {
    const { stroke } = this;
    if (key === ' ' && isToggle(stroke?.element)) setTimeout(() => this.stroke === stroke && this.endStroke());
    else this.endStroke();
  }

  private press(event: KeyboardEvent, element: Element): Recorded {
    const isPage = element === document.body || element === document.documentElement;
    const action = { kind: 'press', key: chordOf(event), onlyFocuses: event.key === 'Tab' } as const;
    const wording = takesText(element) ? 'notByWords' : 'byWords';
    const step = this.reporter.step(action, isPage && window === top ? undefined : element, wording);
    // A list of suggestions may take Tab as a choice.
    const keep = (): unknown => event.defaultPrevented && this.reporter.amend(step, { ...action, onlyFocuses: false });
    if (action.onlyFocuses) setTimeout(keep);
    return step;
  }

  /** Masks and rich editors cancel the key and change the text themselves, so no `input` event comes. */
  private endStroke(): void {
    const { stroke } = this;
    this.stroke = undefined;
    if (!stroke || stroke.before === undefined || stroke.hadInput || stroke.step) return;
    const { element, event, before } = stroke;
    const text = textHeldBy(element);
    if (
      text === before ||
      !element.isConnected ||
      !(isCharacter(event) || /^(Backspace|Delete|[vxz])$/.test(event.key))
    )
      return;
    // A field for tags empties itself at a comma.
    if (!text && isCharacter(event) && !isPasswordField(element, this.changes)) this.press(event, element);
    else this.typed(element, before, { wasTyped: true, needsKeys: !isRichText(element) });
  }

  private beforeInput(event: Event): void {
    const element = targetOf(event);
    this.before = element && takesText(element) ? textHeldBy(element) : undefined;
    // An editor makes the new line itself.
    if (element && isRichText(element) && this.stroke?.event.key === 'Enter') this.takeBackKey();
  }

  private paste(event: Event): void {
    const element = targetOf(event);
    if (!element || !takesText(element)) return;
    const before = textHeldBy(element);
    setTimeout(() => {
      const text = textHeldBy(element);
      if (text !== before && text !== this.typing?.text) this.typed(element, before, { wasTyped: false });
    });
  }

  private takeBackKey(): void {
    if (this.stroke?.step) {
      this.reporter.retract(this.stroke.step);
      if (this.reporter.last === this.stroke.step && this.typing) this.reporter.last = this.typing.step;
      this.stroke.step = undefined;
    }
  }

  private changed(event: Event): void {
    const element = targetOf(event);
    const { reporter, stroke, before } = this;
    [this.input, this.before] = [event, undefined];
    if (!element) return;
    if (isInput(element, 'file')) return this.uploads.record(element);
    if (stroke?.element === element) {
      stroke.hadInput = true;
      if (stroke.event.key !== 'Tab') this.takeBackKey();
    }
    if (isToggle(element)) return this.pointer.toggled(element, isToggle(stroke?.element));
    if (element instanceof HTMLSelectElement) {
      const { last } = reporter;
      const isAgain = last?.element === element && last.action.kind === 'select';
      return void (isAgain ? reporter.amend(last, choicesOf(element)) : reporter.step(choicesOf(element), element));
    }
    if (!takesText(element)) return reporter.unrecorded('input to a field inside a closed shadow root');
    const { inputType = '' } = event as InputEvent;
    const wasTyped = !!stroke && /^(insertText|deleteContent)/.test(inputType);
    this.typed(element, before, { wasTyped });
  }

  private typed(element: Element, before: string | undefined, how: Pick<Fill, 'wasTyped' | 'needsKeys'>): void {
    const { reporter, typing } = this;
    const text = textHeldBy(element);
    // If the page has emptied the field, as a chat does, the earlier text has been used.
    const goesOn =
      typing && typing.step === reporter.last && typing.step.element === element && (before !== '' || !typing.text);
    const earlier = goesOn ? (typing.step.action as Fill) : undefined;
    const isPassword = isPasswordField(element, this.changes) && !!text;
    const action: Fill = {
      kind: 'fill',
      value: isPassword ? '' : text,
      masked: isPassword ? reporter.masked(text) : undefined,
      hadValue: earlier?.hadValue ?? before !== '',
      wasTyped: how.wasTyped && (isInput(element, ...TYPED) || element instanceof HTMLTextAreaElement),
      needsKeys: earlier?.needsKeys || how.needsKeys,
    };
    if (goesOn) reporter.amend(typing.step, action);
    this.typing = { step: goesOn ? typing.step : reporter.step(action, element, 'notByWords'), text };
  }

  /** `fill` fires `input` but sends no keys. So only a change that comes while `input` is dispatched is sure to recur. */
  private pageChanged(changed: Node[]): void {
    const { step } = this.typing ?? {};
    if (!step?.element || step !== this.reporter.last || performance.now() - step.time > REACTS_WITHIN_MS) return;
    const [field, action] = [step.element, step.action as Fill];
    const isElsewhere = (node: Node): boolean => {
      const element = isElement(node) ? node : node.parentElement;
      return !!element && !encloses(field, element);
    };
    if (action.needsKeys || this.input?.eventPhase || !field.matches(':focus') || !changed.some(isElsewhere)) return;
    this.reporter.amend(step, { ...action, needsKeys: true });
  }
}
