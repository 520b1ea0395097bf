// Tells the words of a label from the values in it, which are true only at the moment.

const MONTH = String.raw`\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?`;
/** A count, a price, a date or a time. Digits that are part of a word, as in `2FA`, are none. */
const NUMBER = String.raw`(?:${MONTH} )?(?<![a-z\d])\d+(?:[.,:/-]\d+)*(?:st|nd|rd|th|[ap]m|[km]b?)?(?![a-z\d])(?: ${MONTH})?`;
const CODE = String.raw`[\w-]*\d{3}[\w-]*`;
const ADDRESS = String.raw`\S+@\S+\.\S+`;
const GREETED = String.raw`(?<=^(?:hello|hi|hallo|hola|bonjour|welcome(?: back)?|good \w+),|^(?:hello|hi)(?= )|(?:signed|logged) in as).+`;
const VALUE = new RegExp([ADDRESS, GREETED, CODE, NUMBER].join('|'), 'iu');

/**
 * The first run of words that holds no value, or nothing if there is none. A text without values comes back whole.
 * `data` are further values to leave out.
 */
export function lastingWords(text: string, data: string[] = []): string | undefined {
  const runs = data
    .filter(Boolean)
    .reduce((parts, value) => parts.flatMap((part) => part.split(value)), [text])
    .flatMap((part) => part.split(VALUE));
  if (runs.length === 1) return text;
  const words = runs.map((run) => run.replace(/^[^\p{L}]+|[^\p{L}\p{M}]+$/gu, ''));
  const at = words.findIndex((run) => run.length > 2 || /\P{ASCII}/u.test(run));
  // After a count, "items" may become "item".
  return at > 0 && /^\P{L}*\d/u.test(text) ? words[at]?.replace(/^([a-z]{3,})s\b.*/, '$1') : words[at];
}
