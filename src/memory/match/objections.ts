// Reasons why an element cannot be another's successor, however alike they are.
import type { ElementKind } from '../../in-page/sighting/types';
import type { Profile } from './profile';
import { sharedAnchors } from './similarity';
import { ACTION_WORDS, JOINING_WORDS, QUALIFIER_WORDS, SAVING_WORDS, SENDING_WORDS, SENT_THINGS } from './vocabulary';
import { isNumber, meaningOf, overlap, sameWords, share, without } from './words';

/** What is known beside the two elements. */
export interface Circumstances {
  /** The remembered elements that were near the old one. */
  neighbours: Profile[];
  /** The words of the locator. A number or a text that it spells out is something that the test expects. */
  asked: string[];
  /** The words of the old page's title and headings, which a label may repeat: "Add" is "Add book" on the page of books. */
  topic: string[];
  /** Whether tests only ask that the element is there. Nothing would then notice if it said something else. */
  onlyLooks?: boolean;
  /** Whether no other element has this anchor, then or now. */
  isUnique(anchor: string): boolean;
}

const TRUE_CONTROLS = /^(button|link|menuitem|tab|option)$/;
const ALIKE_KINDS: ElementKind[][] = [
  ['field', 'choice'],
  ['action', 'content'],
];

export function isSameKind({ element: old, text }: Profile, { element: now, text: textNow }: Profile): boolean {
  // A link that has become plain text can no longer be followed, though a click on it would not fail.
  if (TRUE_CONTROLS.test(old.role ?? '') && now.kind === 'content') return false;
  if (old.kind === 'action' && now.kind === 'content' && text !== textNow) return false;
  // An icon takes the name of its link, but is not that link.
  if (old.text && !now.text && !TRUE_CONTROLS.test(now.role ?? '') && now.tag !== old.tag && old.kind === 'action')
    return false;
  if (old.kind === 'content' && old.text && now.kind === 'action' && !now.text) return false;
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
  const isTwin = ({ item, wording, element }: Profile): boolean =>
    item.length > 0 &&
    sameWords(wording, old.wording) &&
    !element.box === !old.element.box &&
    String(element.item) !== String(old.element.item);
  const hasTwins = neighbours.some(isTwin);
  // The rows of a form hold a field's label and its help, which may well be reworded.
  if (!hasTwins && (!old.element.inRow || !now.element.inRow || (isField(old) && isAnchored))) return false;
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
  // A skin may give the same button another icon, so that counts only where no words say what it does.
  const marksOf = ({ anchors, hints, classes }: Profile): string[] =>
    old.wording.length && now.wording.length
      ? anchors.flatMap((anchor) => meaningOf(anchor.replace(/^[^=]*=/, '')))
      : [...hints, ...classes];
  const [before, after] = [marksOf(old), marksOf(now)];
  const known = [...old.hints, ...old.classes, ...old.wordings.flat()];
  const added = without(actionsIn(after), [...known, ...SENDING_WORDS, 'view', 'open', 'choose']);
  const lost = without(actionsIn(before), [...after, ...(old.wording.length ? [] : now.wordings.flat())]);
  const isQualified = without(after, known).some((word) => word === 'draft' || word === 'another');
  return isQualified || (added.length > 0 && (lost.length > 0 || added.includes('delete')));
}

/** Whether both have a lasting attribute such as `name` or `href`, with different values. */
function anchorsDiffer(old: Profile, now: Profile): boolean {
  const nameOf = (anchor: string): string => anchor.replace(/=.*/s, '');
  return without(old.anchors, now.anchors).some((anchor) =>
    now.anchors.some((other) => nameOf(other) === nameOf(anchor)),
  );
}

/** Two wordings, and how they differ. */
interface Rewording {
  old: Profile;
  now: Profile;
  lost: string[];
  added: string[];
  /** How many words have stayed. */
  kept: number;
  /** Whether the two share an anchor that no other element has. */
  isAnchored: boolean;
  /** Whether the locator spells out a word that is lost. */
  isExpected: boolean;
  onlyLooks?: boolean;
  /** The words that are neither numbers nor the page's topic. */
  telling(this: void, words: string[]): string[];
}

const hasQualifier = ({ lost, added }: Rewording, ignored: string[] = []): boolean =>
  without([...lost, ...added], ignored).some((word) => QUALIFIER_WORDS.has(word));

/** A message or a heading that says something else is what a test is there to find. */
function isSameContent(change: Rewording): boolean {
  const { old, now, lost, added, isAnchored, isExpected } = change;
  if (isExpected) return false;
  if (isContainer(old))
    return (
      isAnchored ||
      overlap(old.wording, now.wording) >= 0.5 ||
      overlap(old.classes, now.classes) >= 0.5 ||
      (old.element.tag === now.element.tag && old.element.tag !== 'div')
    );
  if (hasQualifier(change, JOINING_WORDS)) return false;
  // A count, a date or a price may differ from run to run.
  if ([...lost, ...added].every(isNumber)) return true;
  if (change.onlyLooks) return false;
  if (isAnchored && change.kept) return true;
  return (
    overlap(old.wording, now.wording) >= 0.7 ||
    (!lost.length && old.wording.length > 1 && added.length <= 2 * old.wording.length)
  );
}

/** A field is known to the server by its name, whatever its label says. Without one, the label may only grow or shrink. */
function isSameField(change: Rewording): boolean {
  const { old, now, lost, added, kept, isAnchored, telling } = change;
  if (kept && hasQualifier(change, JOINING_WORDS) && lost.length + added.length <= 2) return false;
  if (isAnchored) return kept > 0 || old.element.attributes?.type === now.element.attributes?.type;
  if (!kept || (lost.length && added.length) || hasQualifier(change, JOINING_WORDS)) return false;
  const changed = [...lost, ...added];
  if (!telling(changed).length || changed.every((word) => SENT_THINGS.has(word))) return !changed.some(isNumber);
  // "Name" is not "Company name", but a longer label may gain or lose an explanation.
  const isExplanation = (lost.length ? old : now).wording.slice(0, kept).every((word) => !changed.includes(word));
  return (
    isExplanation &&
    !anchorsDiffer(old, now) &&
    (kept > 1 || changed.length > 1 || !added.length || old.element.inRow === true)
  );
}

function isSameAction(change: Rewording): boolean {
  const { old, lost, added, kept, isAnchored, isExpected, telling } = change;
  const changed = [...lost, ...added];
  if (hasQualifier(change)) return false;
  // "Basket (2)" is "Basket", but "Page 2" is not "Page 3".
  if (changed.every(isNumber)) return !isExpected && (isAnchored || !lost.length || !added.length);
  const isLongerOrShorter = kept > 0 && (!lost.length || !added.length);
  const sends = (words: string[]): boolean => words.every((word) => SENDING_WORDS.has(word));
  const deeds = actionsIn(without(old.wording, lost));
  if (isLongerOrShorter && deeds.length && sends(deeds) && changed.every((word) => SENT_THINGS.has(word))) return true;

  const leadsToSamePlace = sharedAnchors(old, change.now).some((anchor) => anchor.startsWith('href='));
  const [lostDeeds, addedDeeds] = [actionsIn(lost), actionsIn(added)];
  if (lostDeeds.length && addedDeeds.length) {
    if (without(telling(added), addedDeeds).length) return false;
    const submits = [old, change.now].every(
      ({ element, area }) => area.includes('form') && element.attributes?.type === 'submit',
    );
    const isPlainSubmit = submits && !anchorsDiffer(old, change.now) && changed.every((word) => SAVING_WORDS.has(word));
    return isPlainSubmit || (isAnchored && sends([...lostDeeds, ...addedDeeds]));
  }
  if (lostDeeds.length || addedDeeds.length) {
    // A link to the same address may well gain or lose a verb: "Orders" and "View orders".
    const isKnownDeed = (word: string): boolean =>
      SENDING_WORDS.has(word) || old.hints.includes(word) || word === 'view';
    if (!kept && !addedDeeds.length && !leadsToSamePlace) return false;
    return isAnchored && addedDeeds.every(isKnownDeed) && (!kept || !deeds.length);
  }
  if (isLongerOrShorter && !telling(changed).length) return true;
  // "Delete" may follow "Delete record". A longer label is far likelier to be another button.
  if (deeds.length && !added.length && !anchorsDiffer(old, change.now)) return true;
  // "Add to basket" and "Add to wish list" are two buttons, even if one has taken over the other's id.
  const isOtherObject =
    deeds.length > 0 && share(telling(added), [...old.hints, ...old.item.flat()]) < 1 && telling(added).length > 0;
  return isAnchored && (!isOtherObject || leadsToSamePlace);
}

/** An icon that has got a label, or lost one, has to show the same deed in another way. */
function isSameWithoutWords(old: Profile, now: Profile, isAnchored: boolean): boolean {
  const [worded, silent] = old.wording.length ? [old, now] : [now, old];
  if (!worded.wording.length || isContainer(old)) return true;
  if (old.element.kind === 'content') return false;
  const deeds = actionsIn(worded.wording);
  const isShown =
    share(deeds.length ? deeds : worded.wording, [...silent.hints, ...silent.classes, ...silent.item.flat()]) > 0;
  return isAnchored || isShown || (isField(old) && !anchorsDiffer(old, now));
}

function hasSameMeaning(
  old: Profile,
  now: Profile,
  { asked, topic, onlyLooks }: Circumstances,
  isAnchored: boolean,
): boolean {
  if (!old.wording.length || !now.wording.length) return isSameWithoutWords(old, now, isAnchored);
  // A field's caption is a guess, so it does not speak against its label.
  const current = now.wordings.slice(0, isField(old) ? 1 : 2);
  if (current.some((words) => old.wordings.some((before) => sameWords(before, words)))) return true;
  const [lost, added] = [without(old.wording, now.wording), without(now.wording, old.wording)];
  const change: Rewording = {
    old,
    now,
    lost,
    added,
    kept: old.wording.length - lost.length,
    isAnchored,
    onlyLooks,
    isExpected: lost.some((word) => asked.includes(word)),
    telling: (words) => words.filter((word) => !isNumber(word) && !topic.includes(word)),
  };
  return isField(old)
    ? isSameField(change)
    : old.element.kind === 'action'
      ? isSameAction(change)
      : isSameContent(change);
}

/** Says what speaks against `now`, as the rest of a sentence that begins with that element. */
export function objectionTo(old: Profile, now: Profile, circumstances: Circumstances): string | undefined {
  const isAnchored = sharedAnchors(old, now).some((anchor) => circumstances.isUnique(anchor));
  if (!isSameKind(old, now)) return 'is another kind of element';
  if (!hasSameMeaning(old, now, circumstances, isAnchored)) return 'says something else';
  if (otherDeed(old, now)) return 'seems to do something else';
  if (otherRow(old, now, circumstances, isAnchored)) return 'belongs to another row';
  const isOtherColumn = old.column.length && now.column.length && !overlap(old.column, now.column);
  if (isOtherColumn && old.element.kind !== 'action' && !isAnchored) return 'is in another column';
  return undefined;
}
