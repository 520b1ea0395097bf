// Checks whether a rich-text editor accepted an edit. Its model cannot be read, so this looks at what it draws from
// that model.
import type { Operation } from '../attempt';
import { isCodeMirror5 } from '../editing';
import { isElement, isText } from '../dom';
import { OutsideChanges } from '../outside-changes';

/** `mixed`: some of the old text is still there. */
type Outcome = 'taken' | 'unchanged' | 'mixed';

declare module '../protocol' {
  interface Operations {
    editorOutcome: Repeatable<{ isLast: boolean }, Outcome>;
  }
}

interface Edit {
  host: Element;
  before: string[];
  text: string;
  /** The whole content to come. Without it, any change will do. */
  wanted?: string;
  isPlain: boolean;
  settling?: 'started' | 'done';
  outside: OutsideChanges;
  /** The last event of each type in `INPUT_EVENTS`. */
  events: Map<string, Event>;
}

/** Events that show that the editor got the input. `reportTextRead` dispatches the last one. */
const INPUT_EVENTS = ['beforeinput', 'input', 'drivewright:text-read'];

let edit: Edit | undefined;

/** Editors turn line breaks into elements, and pad empty lines with invisible characters. */
const bare = (text: string): string => text.replace(/[\s\u200b\u2060]/g, '');

/** Placeholders and widgets are not editable, and are no part of the content. */
function piecesOf(parent: Node): string[] {
  return [...parent.childNodes].flatMap((node) => {
    if (isText(node)) return bare(node.data) || [];
    return isElement(node) && !node.matches('[contenteditable=false], style, script') ? piecesOf(node) : [];
  });
}

const recordEvent = (event: Event): void => void edit?.events.set(event.type, event);

/** An editor that draws its content in its own element has paragraphs or lines there, even while it is empty. */
export const isPlainEditor = (host: Element): boolean =>
  !host.querySelector(':not(br, [contenteditable=false], [contenteditable=false] *)');

export function watchEditor(host: Element, text: string, replacesAll: boolean): void {
  edit?.outside.stop();
  const wanted = replacesAll ? bare(text) : undefined;
  const [before, isPlain] = [piecesOf(host), isPlainEditor(host)];
  edit = { host, before, text, wanted, isPlain, outside: new OutsideChanges(host), events: new Map() };
  for (const type of INPUT_EVENTS) window.addEventListener(type, recordEvent, true);
}

export const editorOutcome: Operation<'editorOutcome'> = ({ isLast }) => {
  if (!edit?.host.isConnected) return stopWatching('taken');
  const shown = contentOutcome(edit);
  const outcome = shown === 'unchanged' && wentElsewhere(edit) ? 'taken' : shown;
  if (outcome === 'taken' && !isLast && mayBeReverted(edit)) return 'unchanged';
  return outcome === 'taken' || isLast ? stopWatching(outcome) : outcome;
};

/** CodeMirror 5 reads its element 80 ms after an edit, and then may draw its old text again. */
function mayBeReverted(edit: Edit): boolean {
  if (!isCodeMirror5(edit.host)) return false;
  if (!edit.settling) setTimeout(() => (edit.settling = 'done'), 100);
  return (edit.settling ??= 'started') !== 'done';
}

function stopWatching(outcome: Outcome): Outcome {
  edit?.outside.stop();
  edit = undefined;
  for (const type of INPUT_EVENTS) window.removeEventListener(type, recordEvent, true);
  return outcome;
}

/** Whether the editor took the text and shows it elsewhere. Its editable element then stays as it was, often empty. */
function wentElsewhere({ before, text, isPlain, outside, events }: Edit): boolean {
  if (isPlain && events.get('beforeinput')?.defaultPrevented && events.has('drivewright:text-read')) return true;
  const hadWords = /[\p{L}\p{N}]/u.test(before.join(''));
  return (isPlain && !hadWords && (events.has('input') || !text)) || outside.shows(text);
}

function contentOutcome({ host, before, wanted }: Edit): Outcome {
  const now = piecesOf(host).join('');
  if (now === wanted) return 'taken';
  if (now === before.join('')) return 'unchanged';
  // An editor may format what it is given, so only old text that is still there shows a fault.
  const isLeftOver = (piece?: string): boolean => !!piece && now.includes(piece) && !wanted?.includes(piece);
  return wanted === '' || (wanted && [before[0], before.at(-1)].some(isLeftOver)) ? 'mixed' : 'taken';
}
