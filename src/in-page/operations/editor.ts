// Whether a rich editor took an edit. Its model is out of sight, but it draws from that, in its own element or elsewhere.
import type { Operation } from '../attempt';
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
  echo: OutsideChanges;
  /** The last event of each type in `SIGNS`. */
  heard: Map<string, Event>;
}

/** The last comes from `reportTextRead`. */
const SIGNS = ['beforeinput', 'input', 'drivewright:text-read'];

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

const noteSign = (event: Event): void => void edit?.heard.set(event.type, event);

/** An editor that draws its content in its own element has paragraphs or lines there, even while it is empty. */
export const isPlainEditor = (host: Element): boolean =>
  !host.querySelector(':not(br, [contenteditable=false], [contenteditable=false] *)');

export function watchEditor(host: Element, text: string, replacesAll: boolean): void {
  edit?.echo.stop();
  const wanted = replacesAll ? bare(text) : undefined;
  const [before, isPlain] = [piecesOf(host), isPlainEditor(host)];
  edit = { host, before, text, wanted, isPlain, echo: new OutsideChanges(host), heard: new Map() };
  for (const type of SIGNS) window.addEventListener(type, noteSign, true);
}

export const editorOutcome: Operation<'editorOutcome'> = ({ isLast }) => {
  if (!edit?.host.isConnected) return stopWatching('taken');
  const shown = contentOutcome(edit);
  const outcome = shown === 'unchanged' && wentElsewhere(edit) ? 'taken' : shown;
  return outcome === 'taken' || isLast ? stopWatching(outcome) : outcome;
};

function stopWatching(outcome: Outcome): Outcome {
  edit?.echo.stop();
  edit = undefined;
  for (const type of SIGNS) window.removeEventListener(type, noteSign, true);
  return outcome;
}

/** An element that only collects input stays as it was, often empty or with a mark that holds the caret. */
function wentElsewhere({ before, text, isPlain, echo, heard }: Edit): boolean {
  if (isPlain && heard.get('beforeinput')?.defaultPrevented && heard.has('drivewright:text-read')) return true;
  const hadWords = /[\p{L}\p{N}]/u.test(before.join(''));
  return (isPlain && !hadWords && (heard.has('input') || !text)) || echo.shows(text);
}

function contentOutcome({ host, before, wanted }: Edit): Outcome {
  const now = piecesOf(host).join('');
  if (now === wanted) return 'taken';
  if (now === before.join('')) return 'unchanged';
  // An editor may format what it is given, so only old text that is still there shows a fault.
  const isLeftOver = (piece?: string): boolean => !!piece && now.includes(piece) && !wanted?.includes(piece);
  return wanted === '' || (wanted && [before[0], before.at(-1)].some(isLeftOver)) ? 'mixed' : 'taken';
}
