// Names a call or a request of one run so that another run finds it. What differs between runs becomes a wildcard.
import { fits, wordsOf, type Pattern, type Place } from '../../runner/provoke/pattern';
import type { RecordedCall, RecordedRequest, RunRecord } from '../../runner/provoke/run-record';

/** A time stamp, a random number or a generated id. */
const GENERATED = /\d{8}|^(?=.*\d)(?=.*[a-z])[\w-]{10,}$/i;
const DAY = /\d{4}-\d\d-\d\d/;

/** The words that all the texts share. Texts of another shape than the first are ignored. */
export function commonPattern([text = '', ...others]: string[]): Pattern {
  const words = wordsOf(text);
  const alike = others.map(wordsOf).filter((other) => hasShapeOf(words, other));
  return words.map((word, index) => (DAY.test(word) || alike.some((other) => other[index] !== word) ? null : word));
}

/** Whether they begin with the same word and have the same punctuation, which stands at the odd places. */
const hasShapeOf = (words: string[], other: string[]): boolean =>
  words.length === other.length && words.every((word, index) => (index && index % 2 === 0) || word === other[index]);

/** What stands for `text` in another run: itself, or else the most similar text that only that run has. */
function counterpart(text: string, own: string[], theirs: string[]): string | undefined {
  if (theirs.includes(text)) return text;
  const words = wordsOf(text);
  const differing = (other: string): string[] => wordsOf(other).filter((word, index) => word !== words[index]);
  return theirs
    .filter((other) => !own.includes(other) && hasShapeOf(words, wordsOf(other)))
    .filter((other) => differing(other).every((word) => /\d/.test(word) || word.length > 4))
    .sort((a, b) => differing(a).length - differing(b).length)[0];
}

function placeAmong(own: string[], index: number, otherRuns: string[][]): Place {
  const text = own[index] ?? '';
  const counterparts = otherRuns.flatMap((theirs) => counterpart(text, own, theirs) ?? []);
  const isLasting = counterparts.length > 0 && counterparts.every((other) => other === text);
  const pattern = commonPattern([text, ...counterparts]).map((word) =>
    word && !isLasting && GENERATED.test(word) ? null : word,
  );
  return { pattern, nth: own.slice(0, index).filter((other) => fits(pattern, other)).length };
}

export const namesOf = ({ requests }: RunRecord): string[] => requests.map(({ name }) => name);

export const titlesOf = ({ calls }: RunRecord): string[] => calls.map(({ title }) => title);

export class Places {
  /** `records` are runs of one test that passed. */
  constructor(readonly records: RunRecord[]) {}

  ofCall(record: RunRecord, call: RecordedCall): Place {
    return placeAmong(titlesOf(record), record.calls.indexOf(call), this.besides(record).map(titlesOf));
  }

  ofRequest(record: RunRecord, request: RecordedRequest): Place {
    return placeAmong(namesOf(record), record.requests.indexOf(request), this.besides(record).map(namesOf));
  }

  private besides(record: RunRecord): RunRecord[] {
    return this.records.filter((other) => other !== record);
  }
}
