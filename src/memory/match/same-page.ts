// Whether a page is the one that is remembered, in a new release or skin, or another such as an error or a sign-in page.
import type { Census, PageDescription } from '../../in-page/sighting/types';
import { meaningOf, overlap, share } from './words';

const ERROR_WORDS =
  /\b(40[0-9]|50[0-9]|not found|forbidden|unauthori[sz]ed|access denied|server error|went wrong|unavailable|bad gateway|maintenance|traceback)\b/i;
/** A segment that differs from run to run. */
const VARIABLE = /\d|\*\*\*|\{(typed|token)/;

function routeOf(url: string): string[] {
  const [path = '', fragment = ''] = url.split('#');
  return [path, /^!?\//.test(fragment) ? fragment : '']
    .flatMap((part) => part.replace(/\?.*/, '').split('/'))
    .filter(Boolean);
}

export function isSameRoute(a: string, b: string): boolean {
  const [first, second] = [routeOf(a), routeOf(b)];
  const isSame = (segment: string, other = ''): boolean =>
    segment === other || (VARIABLE.test(segment) && VARIABLE.test(other)) || /\*\*\*|\{typed/.test(segment + other);
  return first.length === second.length && first.every((segment, index) => isSame(segment, second[index]));
}

const wordsOf = (texts: string[]): string[] => [...new Set(texts.flatMap((text) => meaningOf(text)))];

/** Says how the page shows that it is another, or nothing if it is the same. */
export function otherPage(
  old: PageDescription,
  { page: now, status = 200 }: Pick<Census, 'page' | 'status'>,
): string | undefined {
  const complains = ({ title, headings }: PageDescription): boolean =>
    ERROR_WORDS.test([title, ...headings.slice(0, 2)].join(' '));
  const [before, after] = [wordsOf([...old.controls, ...old.headings]), wordsOf([...now.controls, ...now.headings])];
  const kept = before.length ? share(before, after) : 1;
  if (status >= 500 || (status >= 400 && kept < 0.8)) return `it has the status ${status}`;
  if (complains(now) && !complains(old)) return 'it seems to be an error page';
  if (now.asksForPassword && !old.asksForPassword && kept < 0.8) return 'it asks for a password';

  const title = overlap(meaningOf(old.title), meaningOf(now.title));
  const headings = share(wordsOf(old.headings), wordsOf(now.headings));
  if (!isSameRoute(old.url, now.url)) {
    // A page may move to a new address, but then all else has to be as it was.
    const hasMoved = title === 1 && headings === 1 && kept >= 0.8;
    return hasMoved ? undefined : 'it has another address';
  }
  const isOtherView = old.headings.length > 0 && headings < 0.2 && title < 0.5 && old.title !== now.title;
  return (before.length > 3 && kept < 0.25) || (isOtherView && kept < 0.7)
    ? 'little of what it showed is there'
    : undefined;
}
