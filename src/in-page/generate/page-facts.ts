// What a page can be recognised by.
import { closestAround, matchesCss } from '../dom';
import { inOneLook } from '../memo';
import type { Finder, FinderForm } from '../picker/finder';
import type { Dialect } from '../picker/types';
import { shownHeadings } from '../sighting/surroundings';
import { normalize } from '../text';
import { lastingFinders } from './lasting';
import type { PageFacts } from './types';

/** What every page of a site has, and what comes and goes. */
const NOT_CONTENT = 'nav, aside, footer, dialog, li, td, [role=banner], [role=navigation], [role=dialog], [role=alert]';
const SITE_NAME = 'body > header, #header, .navbar, #branding, [class*=logo], [class*=brand], [id*=site-name]';

/** The heading that says which page this is. */
export function mainHeading(): Element | undefined {
  const headings = shownHeadings(document).filter((one) => !closestAround(one, NOT_CONTENT) && one.textContent.trim());
  const own = headings.filter((one) => !closestAround(one, SITE_NAME));
  const levels = ['h1, [role=heading][aria-level="1"]', 'h2, [role=heading][aria-level="2"]'];
  const at = (list: Element[], css: string): Element[] => list.filter((one) => matchesCss(one, css));
  const [first, second] = levels.map((css) => at(own, css));
  // Several of the second level head sections or cards.
  return first?.[0] ?? at(headings, 'h1')[0] ?? (second?.length === 1 ? second[0] : undefined);
}

const isByWords = (finder: Finder): boolean => (finder.by === 'role' ? !!finder.name : finder.by === 'text');

export function pageFacts(dialect: Dialect, form: FinderForm = 'call'): PageFacts {
  return inOneLook(() => {
    const element = mainHeading();
    const heading = element && lastingFinders(element, { dialect, form });
    return {
      url: location.href,
      title: normalize(document.title),
      heading: heading?.some((finder) => isByWords(finder) || finder.by === 'testId') ? heading : undefined,
      anyHeading: element && lastingFinders(element, { dialect, form, byWords: false }),
    };
  });
}
