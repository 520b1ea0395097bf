// Playwright's key names as WebDriver's key values.
import { DrivewrightError, UnsupportedError } from '../../errors';

const fromCode = (first: number, names: string): [string, string][] =>
  names.split(' ').map((name, index) => [name, String.fromCharCode(first + index)]);

const named = new Map<string, string>([
  ...fromCode(0xe001, 'Cancel Help Backspace Tab Clear Enter NumpadEnter Shift Control Alt Pause Escape'),
  ...fromCode(0xe00e, 'PageUp PageDown End Home ArrowLeft ArrowUp ArrowRight ArrowDown Insert Delete'),
  ...fromCode(0xe01a, 'Numpad0 Numpad1 Numpad2 Numpad3 Numpad4 Numpad5 Numpad6 Numpad7 Numpad8 Numpad9'),
  ...fromCode(0xe024, 'NumpadMultiply NumpadAdd NumpadComma NumpadSubtract NumpadDecimal NumpadDivide'),
  ...fromCode(0xe031, 'F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 Meta'),
  ...fromCode(0xe008, 'ShiftLeft ControlLeft AltLeft'),
  ...fromCode(0xe050, 'ShiftRight ControlRight AltRight MetaRight'),
  ...Object.entries({ MetaLeft: '\ue03d', '\n': '\ue006', '\r': '\ue006', '\t': '\ue004', Space: ' ' }),
  ...Object.entries({ Backquote: '`', Minus: '-', Equal: '=', Backslash: '\\', BracketLeft: '[', BracketRight: ']' }),
  ...Object.entries({ Semicolon: ';', Quote: "'", Comma: ',', Period: '.', Slash: '/' }),
]);

/** Whether the character has a key on a US keyboard. Any other is inserted as text. */
export const hasKey = (character: string): boolean => /^[ -~\n\r]$/.test(character);

export const isModifier = (value: string): boolean => /^[\ue008-\ue00a\ue03d\ue050-\ue053]$/.test(value);

/** The key's name as `KeyboardEvent.key` has it. */
export function keyName(value: string): string {
  const [name = value] = hasKey(value) ? [] : ([...named].find(([, each]) => each === value) ?? []);
  return name.replace(/^Numpad(?=Enter|\d)|(?<=Shift|Control|Alt|Meta)Right$/, '');
}

const [PLAIN, SHIFTED] = ["`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?'];
const WITHOUT_VALUE = /^((Caps|Num|Scroll)Lock|AltGraph|ContextMenu|PrintScreen|AudioVolume\w+|Media(Track|Play)\w+)$/;

/** `platform` is the browser's, which on a Grid need not be ours. `held` are the values of the keys that are down. */
export function keyValue(name: string, platform: unknown, held: string[]): string {
  if (name === 'ControlOrMeta') name = /mac/i.test(String(platform)) ? 'Meta' : 'Control';
  if (hasKey(name) && !named.has(name)) return name;
  const value = named.get(name) ?? /^(?:Key([A-Z])|Digit(\d))$/.exec(name)?.slice(1).join('').toLowerCase();
  if (WITHOUT_VALUE.test(name))
    throw new UnsupportedError(`The key ${name}`, 'WebDriver has no code for it. Use dispatchEvent().');
  if (value === undefined) throw new DrivewrightError(`Unknown key: ${JSON.stringify(name)}`);
  // With Shift held, a code such as `KeyA` gives its shifted character. A key is released with the value it had.
  const shifted = SHIFTED[PLAIN.indexOf(value)] ?? value.toUpperCase();
  const isShifted = held.includes(shifted) || held.some((key) => key === '\ue008' || key === '\ue050');
  return isShifted && !held.includes(value) ? shifted : value;
}

/** `Control++` is Control and the plus key. */
export function splitChord(chord: string): string[] {
  return chord.match(/\+?[^+]+|\+\+|\+/g)?.map((key, index) => (index ? key.slice(1) : key)) ?? [''];
}
