// Tells when the words in a locator are what a test expects, as in `expect(page.getByText('Saved')).toBeVisible()`.
// Changing those would change the test's claim, and a rerun cannot show that the new claim is right.
import type { Break, Finder, Link, Use } from '../../memory/types';
import { textKind, textOf } from '../source/edit-call';
import { valuesOf } from '../source/link-values';
import { languageOf } from '../source/locator-calls';

/** The roles whose name is their content, and not the label of a control or a container. */
const CONTENT_ROLES = /^(heading|alert|status|cell|gridcell|row|rowheader|columnheader|listitem|paragraph|tooltip)$/;

/** A comparison with an element's text, in CSS with Playwright's extensions or in XPath. */
const TEXT_TEST =
  /(?::(?:has-)?text(?:-is|-matches)?\(|(?:text\(\)|normalize-space\([^"']*?\)|string\(\.?\)|[[(]\s*\.)\s*\)?\s*[=,]|text=)\s*(["'])(.*?)\1/g;

/** The words that a link looks for, and whether they are the element's content. */
function wordsOf(link: Link): { words: string[]; isContent: boolean } {
  const [values] = valuesOf(link);
  const { kind, text, role = '' } = values ?? {};
  if (!kind || !text) return { words: [], isContent: false };
  if (textKind(kind) === 'words')
    return { words: [text], isContent: kind === 'text' || kind === 'hasText' || CONTENT_ROLES.test(role) };
  if (textKind(kind) === 'name') return { words: [], isContent: false };
  const parts = text.split('>>').map(languageOf);
  const plain = parts
    .filter(({ language }) => language === 'text')
    .map(({ body }) => body.trim().replace(/^["']|["']$/g, ''));
  return { words: [...plain, ...[...text.matchAll(TEXT_TEST)].map(([, , words = '']) => words)], isContent: true };
}

/** The words that a replacement for `link` has to keep. None if some test acts on the locator. */
export function expectedWords({ purpose, links }: Break, link: Link, uses: Use[]): string[] {
  const { words, isContent } = wordsOf(link);
  if (purpose === 'act' || (purpose === 'read' && !isContent)) return [];
  const isActedOn = uses.some(
    (use) =>
      use.purposes.includes('act') &&
      use.links.some(({ code, site }) => code === link.code && site?.file === link.site?.file) &&
      // A click on a button in the row "Paid" does not make "Paid" less of a claim where the row itself is checked.
      (link !== links.at(-1) || use.links.at(-1)?.code === link.code),
  );
  return isActedOn ? [] : words;
}

/** Whether the finders look for each of these words, and for no other words around them. */
export function keepsWords(finders: Finder[], words: string[]): boolean {
  // A skin may add or drop the colon or the star after a label.
  const plain = (text: string): string =>
    text
      .replace(/[\s:*.…]+$/, '')
      .trim()
      .toLowerCase();
  const found = finders.flatMap((finder) => {
    const text = textOf(finder) ?? '';
    if (textKind(finder.by) === 'words') return text;
    return textKind(finder.by) === 'selector' ? [...text.matchAll(TEXT_TEST)].map(([, , own = '']) => own) : [];
  });
  return words.every((word) => found.some((text) => plain(text) === plain(word)));
}
