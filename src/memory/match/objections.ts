// Reasons why an element cannot be another's successor, however alike they are.
import type { ElementKind } from '../../in-page/sighting/types';
import type { Profile } from './profile';
import { sharedAnchors } from './similarity';
import { ACTION_WORDS, QUALIFIER_WORDS, SENDING_WORDS, SENT_THINGS } from './vocabulary';
import { isNumber, overlap, sameWords, share, without } from './words';

/** What is known beside the two elements. */
export interface Circumstances {
  /** The remembered elements that were near the old one. */
  neighbours: Profile[];
  /** The words of the locator. A number or a text that it spells out is something that the test expects. */
  asked: string[];
  /** The words of the old page's title and headings, which a label may repeat: "Add" is "Add book" on the page of books. */
  topic: string[];
  /** Whether no other element has this anchor, then or now. */
  isUnique(anchor: string): boolean;
}

const TRUE_CONTROLS = /^(button|link|menuitem|tab|option)$/;
const ALIKE_KINDS: ElementKind[][] = [
  ['field', 'choice'],
  ['action', 'content'],
];

export function isSameKind({ element: old }: Profile, { element: now }: Profile): boolean {
  // A link that has become plain text can no longer be followed, though a click on it would not fail.
  if (TRUE_CONTROLS.test(old.role ?? '') && now.kind === 'content') return false;
  if (old.role === 'heading' && now.role !== 'heading' && TRUE_CONTROLS.test(now.role ?? '')) return false;
  if (old.kind === 'toggle' && now.kind === 'toggle') return (old.role === 'radio') === (now.role === 'radio');
  return old.kind === now.kind || ALIKE_KINDS.some((kinds) => kinds.includes(old.kind) && kinds.includes(now.kind));
}

const actionsIn = (words: string[]): string[] => words.filter((word) => ACTION_WORDS.has(word));
const isField = ({ element: { kind } }: Profile): boolean =>
  kind !== 'action' && kind !== 'content' && kind !== 'frame';

/** A panel, a form or a table, whose text is that of many others. */
export const isContainer = ({ element: { kind, name, text = '', tag, box } }: Profile): boolean =>
  kind === 'frame' ||
  (kind === 'content' &&
    (/^(form|table|tbody|thead|ul|ol|nav|main|section|aside|header|footer|dialog|fieldset)$/.test(tag) ||
      (!name && (text.endsWith('…') || (box?.[3] ?? 0) > 120))));

/** The first text of the old element's row that no other row had. */
function keyOf(old: Profile, neighbours: Profile[]): string[] | undefined {
  const text = JSON.stringify(old.element.item);
  const others = neighbours.filter(({ element }) => JSON.stringify(element.item) !== text).flatMap(({ item }) => item);
  const own = old.item.filter((words) => words.length && !others.some((other) => sameWords(words, other)));
  const isLabel = (words: string[]): boolean => actionsIn(words).length === words.length;
  return own.find((words) => !words.every(isNumber) && !isLabel(words)) ?? own.find((words) => !isLabel(words));
}

function otherRow(old: Profile, now: Profile, { neighbours, asked }: Circumstances, isAnchored: boolean): boolean {
  const hasTwins = neighbours.some((other) => other.item.length && sameWords(other.wording, old.wording));
  // The rows of a form hold a field's label and its help, which may well be reworded.
  if (!hasTwins && (!old.element.inRow || (isField(old) && isAnchored))) return false;
  const key = keyOf(old, neighbours);
  const texts = [...now.item, ...now.wordings, ...(now.item.length ? [] : [now.section])];
  const has = (words: string[]): boolean => texts.some((text) => sameWords(text, words));
  // The locator may pick the row by a text that is not its first, such as its status.
  const named = old.item.filter((words) => words.length && share(words, asked) === 1 && !sameWords(words, old.wording));
  return (!!key && !has(key) && !sameWords(key, old.wording)) || !named.every(has);
}

/** Whether the attributes or the icons name different deeds, as `#edit-3` and `#delete-3` do. */
function otherDeed(old: Profile, now: Profile): boolean {
  if (old.element.kind !== 'action') return false;
  const deeds = ({ hints, classes }: Profile): string[] => actionsIn([...hints, ...classes]);
  const known = [...deeds(old), ...old.wordings.flat()];
  const added = without(without(deeds(now), known), [...SENDING_WORDS, 'view', 'open', 'choose']);
  const lost = without(deeds(old), [...deeds(now), ...(old.wording.length ? [] : now.wordings.flat())]);
  const isQualified = without(now.hints, [...old.hints, ...known]).some(
    (word) => word === 'draft' || word === 'another',
  );
  return isQualified || (added.length > 0 && (lost.length > 0 || added.includes('delete')));
}

function otherWording(old: Profile, now: Profile, { asked, topic }: Circumstances, isAnchored: boolean): boolean {
  if (!old.wording.length || !now.wording.length) {
    // An icon that has got a label, or lost one, has to show the same deed in another way.
    const [worded, silent] = old.wording.length ? [old, now] : [now, old];
    const deeds = actionsIn(worded.wording);
    if (isField(old) || isContainer(old) || !worded.wording.length) return false;
    if (old.element.kind === 'content') return true;
    return !isAnchored && !share(deeds.length ? deeds : worded.wording, [...silent.hints, ...silent.classes]);
  }
  if (
    now.wordings.slice(0, isField(old) ? 1 : 2).some((words) => old.wordings.some((before) => sameWords(before, words)))
  )
    return false;

  const [lost, added] = [without(old.wording, now.wording), without(now.wording, old.wording)];
  const changed = [...lost, ...added];
  const isExpected = lost.some((word) => asked.includes(word));
  if (isContainer(old)) return old.element.name ? isExpected || overlap(old.wording, now.wording) < 0.5 : false;
  if (changed.some((word) => QUALIFIER_WORDS.has(word))) return true;
  // A count, a date or a price differs from run to run, but "Page 2" is not "Page 3".
  if (changed.every(isNumber))
    return isExpected || (!isAnchored && old.element.kind !== 'content' && !!lost.length && !!added.length);
  // A message or a heading that says something else is what a test is there to find.
  if (old.element.kind === 'content') return isExpected || (!isAnchored && overlap(old.wording, now.wording) < 0.75);

  const telling = (words: string[]): string[] => words.filter((word) => !isNumber(word) && !topic.includes(word));
  const [lostDeeds, addedDeeds] = [actionsIn(lost), actionsIn(added)];
  const kept = old.wording.length - lost.length;
  const isSameButLonger = !lost.length || !added.length;
  if (kept && isSameButLonger && changed.every((word) => SENT_THINGS.has(word)) && !sameWords(changed, [])) {
    if (!changed.includes('edit') || old.wording.some((word) => SENDING_WORDS.has(word))) return false;
  }
  if (addedDeeds.length || lostDeeds.length) {
    const sendsStill =
      lostDeeds.length && addedDeeds.length && [...lostDeeds, ...addedDeeds].every((word) => SENDING_WORDS.has(word));
    const isRenamed =
      !kept &&
      !(lostDeeds.length && addedDeeds.length) &&
      addedDeeds.every((word) => SENDING_WORDS.has(word) || old.hints.includes(word));
    return !isAnchored || !(sendsStill || isRenamed || (isField(old) && !addedDeeds.length));
  }
  if (kept && isSameButLonger && !telling(changed).length) return false;
  // "Add to basket" and "Add to wish list" are two buttons, even if one has taken over the other's id.
  const isOtherObject = kept > 0 && actionsIn(old.wording).length > 0 && telling(added).length > 0;
  return !isAnchored || (isOtherObject && old.element.kind === 'action' && share(telling(added), old.hints) < 1);
}

/** Says what speaks against `now`, as the rest of a sentence that begins with that element. */
export function objectionTo(old: Profile, now: Profile, circumstances: Circumstances): string | undefined {
  const isAnchored = sharedAnchors(old, now).some((anchor) => circumstances.isUnique(anchor));
  if (!isSameKind(old, now)) return 'is another kind of element';
  if (otherWording(old, now, circumstances, isAnchored)) return 'says something else';
  if (otherDeed(old, now)) return 'seems to do something else';
  if (otherRow(old, now, circumstances, isAnchored)) return 'belongs to another row';
  const isOtherColumn = old.column.length && now.column.length && !overlap(old.column, now.column);
  if (isOtherColumn && old.element.kind !== 'action' && !isAnchored) return 'is in another column';
  return undefined;
}
