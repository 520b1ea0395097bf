// A locator's actions. Each waits until the element is ready for it.
import { click, hover, setChecked } from '../actions/click';
import { dispatchEvent } from '../actions/dispatch-event';
import { dragTo } from '../actions/drag';
import { fill } from '../actions/fill';
import { press, typeInto } from '../actions/keys';
import { selectOption, type OptionChoice } from '../actions/select-option';
import { setInputFiles, type InputFiles } from '../actions/set-input-files';
import type { Call } from '../call/call';
import type { WaitOptions } from '../call/run-call';
import { operate } from '../engine/operate';
import type { Locator } from '../locator';
import type { CheckOptions, ClickOptions, DragOptions, ForceOptions, HoverOptions, KeyOptions } from './options';
import { LocatorReads } from './reads';

const AIMING = ['force', 'position', 'scroll', 'trial'];
const CLICKING = [...AIMING, 'modifiers', 'button', 'delay', 'steps'];
const DRAGGING = ['force', 'scroll', 'trial', 'steps', 'sourcePosition', 'targetPosition'];

export abstract class LocatorActions extends LocatorReads {
  /** Waits until the element is visible, enabled, still and not covered, then clicks it with the real pointer. */
  click(options: ClickOptions = {}): Promise<void> {
    return this.act('click', options, [...CLICKING, 'clickCount'], (call) => click(call, this.query.steps, options));
  }

  dblclick(options: Omit<ClickOptions, 'clickCount'> = {}): Promise<void> {
    return this.act('dblclick', options, CLICKING, (call) =>
      click(call, this.query.steps, { ...options, clickCount: 2 }),
    );
  }

  hover(options: HoverOptions = {}): Promise<void> {
    return this.act('hover', options, [...AIMING, 'modifiers'], (call) => hover(call, this.query.steps, options));
  }

  /** Drags the element onto `target`, whether the page uses HTML5 drag and drop or pointer events. */
  dragTo(target: Locator, options: DragOptions = {}): Promise<void> {
    return this.act('drag', options, DRAGGING, (call) => dragTo(call, this.query.steps, target, options));
  }

  /** Clicks a checkbox or radio button unless it is checked already, and makes sure that it then is. */
  check(options: CheckOptions = {}): Promise<void> {
    return this.setChecked(true, options);
  }

  uncheck(options: CheckOptions = {}): Promise<void> {
    return this.setChecked(false, options);
  }

  setChecked(checked: boolean, options: CheckOptions = {}): Promise<void> {
    return this.act(checked ? 'check' : 'uncheck', options, AIMING, (call) =>
      setChecked(call, this.query.steps, checked, options),
    );
  }

  /** Replaces the field's text. The value is inserted as it is, with no key presses. Dates and times are in ISO form. */
  fill(value: string, options: ForceOptions = {}): Promise<void> {
    return this.act('fill', options, ['force'], (call) => fill(call, this.query.steps, value, options.force));
  }

  clear(options: ForceOptions = {}): Promise<void> {
    return this.act('clear', options, ['force'], (call) => fill(call, this.query.steps, '', options.force));
  }

  /** Focuses the element and presses a key or a chord, such as `Enter` or `ControlOrMeta+a`. */
  press(key: string, options: KeyOptions = {}): Promise<void> {
    // A single character could be part of a password.
    const verb = key?.length > 1 ? `press ${key} on` : 'press a key on';
    return this.act(verb, options, ['delay'], (call) => press(call, this.query.steps, key, options));
  }

  /** Focuses the element and types `text` key by key. */
  pressSequentially(text: string, options: KeyOptions = {}): Promise<void> {
    return this.act('type into', options, ['delay'], (call) => typeInto(call, this.query.steps, text, options));
  }

  /** @deprecated Use `fill` or `pressSequentially`. */
  type(text: string, options: KeyOptions = {}): Promise<void> {
    return this.pressSequentially(text, options);
  }

  /** Chooses options of a `<select>` by value, label or index, and returns their values. */
  selectOption(choice: OptionChoice, options: ForceOptions = {}): Promise<string[]> {
    return this.act('selectOption', options, ['force'], (call) =>
      selectOption(call, this.query.steps, choice, options.force),
    );
  }

  async selectText(options: ForceOptions = {}): Promise<void> {
    await this.act('selectText', options, ['force'], (call) =>
      operate(call, this.query.steps, 'selectText', { force: options.force }),
    );
  }

  /** Sets the files of a file input, from paths or from memory. An empty list clears it. */
  setInputFiles(files: InputFiles, options: WaitOptions = {}): Promise<void> {
    return this.act('setInputFiles', options, [], (call) => setInputFiles(call, this.query.steps, files));
  }

  async focus(options: WaitOptions = {}): Promise<void> {
    await this.act('focus', options, [], async (call) => {
      await this.tab.activate();
      await operate(call, this.query.steps, 'focus', {});
    });
  }

  async blur(options: WaitOptions = {}): Promise<void> {
    await this.act('blur', options, [], (call) => operate(call, this.query.steps, 'blur', {}));
  }

  async scrollIntoViewIfNeeded(options: WaitOptions = {}): Promise<void> {
    await this.act('scroll to', options, [], (call) => operate(call, this.query.steps, 'reveal', {}));
  }

  /** Dispatches a synthetic event on the element, whatever its state. */
  dispatchEvent(type: string, init?: object, options: WaitOptions = {}): Promise<void> {
    return this.act(`dispatch ${type} on`, options, [], (call) => dispatchEvent(call, this.query.steps, type, init));
  }

  private act<T>(verb: string, options: WaitOptions, accepts: string[], body: (call: Call) => Promise<T>): Promise<T> {
    return this.run(verb, { kind: 'action', options, accepts: [...accepts, 'noWaitAfter'] }, body);
  }
}
