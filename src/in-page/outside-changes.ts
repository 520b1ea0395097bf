// Whether an edit shows up outside the element that it was typed into, as with an editor that draws its text elsewhere.
import { isElement, queryDeep, shadowRootsIn } from './dom';
import type { Field } from './editing';

/** How many characters to look for, since an editor may draw only the start of a long text. */
const SAMPLE = 20;

/** The letters, digits and emoji of a text, which survive any formatting by the editor. */
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}\p{Extended_Pictographic}]/gu, '');

export class OutsideChanges {
  private readonly records: MutationRecord[] = [];
  private readonly observer = new MutationObserver((records) => records.forEach((each) => this.records.push(each)));
  private readonly values = new Map<Field, string>();

  constructor(private readonly host: Element) {
    for (const root of [document, ...shadowRootsIn(document)])
      this.observer.observe(root, { subtree: true, childList: true, characterData: true, characterDataOldValue: true });
    for (const field of queryDeep(document, 'input, textarea') as Field[]) this.values.set(field, field.value);
  }

  /**
   * Whether `text` has appeared outside the editor's content. For an empty `text`, whether some text there has been
   * removed.
   */
  shows(text: string): boolean {
    const { records } = this;
    const fields = [...this.values].filter(([field, value]) => field.value !== value);
    const changed = records.flatMap(({ type, target, addedNodes }) =>
      type === 'childList' ? [...addedNodes] : target,
    );
    const drawn = [...new Set(changed)].filter((node) => node.isConnected && !this.isContent(node));
    const now = [...drawn.map(({ textContent }) => textContent), ...fields.map(([{ value }]) => value)].join('');
    if (text)
      return lettersOf(text)
        ? lettersOf(now).includes(lettersOf(text).slice(0, SAMPLE))
        : now.includes(text.trim() || text);
    const gone = records
      .filter(({ target }) => target.isConnected && !this.isContent(target))
      .flatMap(({ oldValue, removedNodes }) => oldValue ?? [...removedNodes].map(({ textContent }) => textContent));
    return !lettersOf(now) && !!lettersOf([...gone, ...fields.map(([, value]) => value)].join(''));
  }

  stop(): void {
    this.observer.disconnect();
  }

  /** A widget inside the editor, such as the chip that a tag field makes of a word, is not its content. */
  private isContent(node: Node): boolean {
    const element = isElement(node) ? node : node.parentElement;
    return this.host.contains(node) && !!(element as HTMLElement | null)?.isContentEditable;
  }
}
