// On macOS the system, and not the browser, turns most shortcuts into edits. Chromium's drivers name the edit only for
// Cmd with A, C, V, X and Z, so the other shortcuts are sent through DevTools, with the edit that each stands for.
// https://github.com/GoogleChromeLabs/chromium-bidi/blob/main/src/bidiMapper/modules/input/ActionDispatcher.ts
import type { ActionSource } from '../../protocol/connection';

interface KeyAction {
  type: string;
  value?: string;
}

interface Senders {
  actions(sources: ActionSource[]): Promise<void>;
  keyEvent(params: object): Promise<unknown>;
}

// The bits of DevTools' `modifiers`.
const [ALT, CONTROL, META, SHIFT] = [1, 2, 4, 8];

const MODIFIERS: Record<string, number> = {
  '\ue00a': ALT,
  '\ue052': ALT,
  '\ue009': CONTROL,
  '\ue051': CONTROL,
  '\ue03d': META,
  '\ue053': META,
  '\ue008': SHIFT,
  '\ue050': SHIFT,
};

const NAMED_KEYS: Record<string, [name: string, keyCode: number]> = {
  '\ue003': ['Backspace', 8],
  '\ue012': ['ArrowLeft', 37],
  '\ue013': ['ArrowUp', 38],
  '\ue014': ['ArrowRight', 39],
  '\ue015': ['ArrowDown', 40],
};

/** Edit commands by modifier and key. With Shift, a move extends the selection. Chromium handles Option itself. */
const EDITS: Record<number, Record<string, string>> = {
  [META]: {
    Backspace: 'deleteToBeginningOfLine',
    ArrowLeft: 'moveToLeftEndOfLine',
    ArrowRight: 'moveToRightEndOfLine',
    ArrowUp: 'moveToBeginningOfDocument',
    ArrowDown: 'moveToEndOfDocument',
  },
  [CONTROL]: {
    KeyA: 'moveToBeginningOfParagraph',
    KeyE: 'moveToEndOfParagraph',
    KeyB: 'moveBackward',
    KeyF: 'moveForward',
    KeyP: 'moveUp',
    KeyN: 'moveDown',
    KeyH: 'deleteBackward',
    KeyD: 'deleteForward',
    KeyK: 'deleteToEndOfParagraph',
  },
};

function describeKey(value: string): { key: string; code: string; windowsVirtualKeyCode: number } {
  const letter = value.toUpperCase();
  const [name, keyCode = letter.charCodeAt(0)] = NAMED_KEYS[value] ?? [];
  return { key: name ?? value, code: name ?? `Key${letter}`, windowsVirtualKeyCode: keyCode };
}

function editFor(code: string, modifiers: number): string | undefined {
  const edit = EDITS[modifiers & ~SHIFT]?.[code];
  return edit?.startsWith('move') && modifiers & SHIFT ? `${edit}AndModifySelection` : edit;
}

/** One tab's keyboard. */
class MacKeyboard {
  private readonly heldModifiers = new Set<string>();
  /** Keys pressed through DevTools. The driver does not know that they are down, and would not release them. */
  private readonly heldPastDriver = new Set<string>();

  async perform(source: ActionSource, send: Senders): Promise<void> {
    let actions: KeyAction[] = [];
    for (const action of source.actions as KeyAction[]) {
      const event = this.eventFor(action);
      if (!event) {
        actions.push(action);
        continue;
      }
      if (actions.length) await send.actions([{ ...source, actions }]);
      actions = [];
      await send.keyEvent(event);
    }
    if (actions.length) await send.actions([{ ...source, actions }]);
  }

  /** The DevTools key event for an action, or undefined if the driver can send the action itself. */
  private eventFor({ type, value }: KeyAction): object | undefined {
    if (!value) return undefined;
    if (value in MODIFIERS) this.heldModifiers[type === 'keyDown' ? 'add' : 'delete'](value);
    const modifiers = [...this.heldModifiers].reduce((bits, held) => bits | (MODIFIERS[held] ?? 0), 0);
    const key = describeKey(value);
    if (type === 'keyUp') return this.heldPastDriver.delete(value) ? { type, ...key, modifiers } : undefined;
    const edit = editFor(key.code, modifiers);
    if (!edit) return undefined;
    const autoRepeat = this.heldPastDriver.has(value);
    this.heldPastDriver.add(value);
    return { type: 'rawKeyDown', ...key, modifiers, autoRepeat, commands: [edit] };
  }
}

export class MacEditing {
  private readonly keyboards = new Map<string, MacKeyboard>();

  /** Returns undefined unless the browser runs on macOS. On a Grid, that need not be this machine's system. */
  static for({ platformName }: Record<string, unknown>): MacEditing | undefined {
    return /mac/i.test(String(platformName)) ? new MacEditing() : undefined;
  }

  perform(tab: string, sources: ActionSource[], send: Senders): Promise<void> {
    const [source] = sources;
    // Keys that accompany pointer actions are only modifiers, which are released again in the same command.
    if (sources.length > 1 || source?.type !== 'key') return send.actions(sources);
    const keyboard = this.keyboards.get(tab) ?? new MacKeyboard();
    this.keyboards.set(tab, keyboard);
    return keyboard.perform(source, send);
  }

  /** Call it after the driver has released all keys. */
  forget(): void {
    this.keyboards.clear();
  }
}
