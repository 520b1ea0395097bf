// What a page can be recognised by.
import { closestAround, matchesCss } from '../dom';
import { inOneLook } from '../memo';
import type { Finder, FinderForm } from '../picker/finder';
import type { Dialect } from '../picker/types';
import { shownHeadings } from '../sighting/surroundings';
import { normalize } from '../text';
import { lastingFinders, matchesOf } from './lasting';
import type { PageFacts } from './types';

/** What every page of a site has, and what comes and goes. */
const NOT_CONTENT = 'nav, aside, footer, dialog, li, td, [role=banner], [role=navigation], [role=dialog], [role=alert]';
const SITE_NAME = 'body > header, #header, .navbar, #branding, [class*=logo], [class*=brand], [id*=site-name]';

/** The heading that says which page this is. */
export function mainHeading(): Element | undefined {
  const headings = shownHeadings(document).filter((one) => !closestAround(one, NOT_CONTENT) && one.textContent.trim());
  const own = headings.filter((one) => !closestAround(one, SITE_NAME));
  const levels = ['h1, [role=heading][aria-level="1"]', 'h2, [role=heading][aria-level="2"]', 'h3'];
  const at = (list: Element[], css: string): Element[] => list.filter((one) => matchesCss(one, css));
  const [first = [], ...lower] = levels.map((css) => at(own, css));
  // Several of a lower level head sections or cards.
  const next = lower.find(({ length }) => length);
  return first[0] ?? at(headings, 'h1')[0] ?? (next?.length === 1 ? next[0] : undefined);
}

const isByWords = (finder: Finder): boolean => (finder.by === 'role' ? !!finder.name : finder.by === 'text');

export function pageFacts(dialect: Dialect, form: FinderForm = 'call'): PageFacts {
  return inOneLook(() => {
    const element = mainHeading();
    const heading = element && lastingFinders(element, { dialect, form });
    const byTag: Finder[] = [{ by: 'css', text: 'h1' }];
    const [only, another] = matchesOf(byTag, { dialect });
    return {
      url: location.href,
      title: normalize(document.title),
      heading: heading?.some((finder) => isByWords(finder) || finder.by === 'testId') ? heading : undefined,
      anyHeading:
        element && (only === element && !another ? byTag : lastingFinders(element, { dialect, form, byWords: false })),
    };
  });
}
