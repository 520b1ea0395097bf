// What locators matched when their tests last passed.
import type { ElementDescription, Sighting } from '../in-page/sighting/types';
import { betterFinders } from './better-finders';
import { isStoredAs } from './privacy';
import { showElement, showUrl } from './show';
import type { Link, Purpose, RememberedLocator, RememberedTest, TestRef, Use, Via } from './types';

/** No key holds a line number, so the memory outlasts edits that move lines. */
export const testKey = ({ file, titles, project }: TestRef): string => JSON.stringify([file, titles, project]);

export const locatorKey = (via: Via, links: Pick<Link, 'code'>[]): string =>
  [via, ...links.map(({ code }) => code)].join('\n');

/** What a locator matched at its `nth` use in a test. */
const matchAt = ({ matches }: RememberedLocator, nth: number): Sighting | undefined =>
  matches.findLast((match) => match.nth <= nth)?.sighting;

export const sightingsOf = ({ matches }: RememberedLocator): Sighting[] =>
  matches.flatMap(({ sighting }) => sighting ?? []);

export interface Recollection {
  /** Whether the test itself has passed with this locator, in this project or another. */
  isOwn: boolean;
  /** What the locator matched at this point of the test. */
  here?: Sighting;
  /** What it matched anywhere in the test or, unless `isOwn`, in other tests. */
  sightings: Sighting[];
  /** All that any test wants of it. */
  purposes: Purpose[];
}

export class Memory {
  /** `tests` has the newest first. */
  constructor(readonly tests: RememberedTest[]) {}

  recall(test: TestRef, key: string, nth: number): Recollection {
    const users = this.tests.flatMap((user) =>
      user.locators
        .filter(({ via, links }) => isStoredAs(key, locatorKey(via, links)))
        .map((locator) => ({ user, locator })),
    );
    const isTest = ({ user }: (typeof users)[0], project = user.test.project): boolean =>
      isStoredAs(testKey({ ...test, project }), testKey(user.test));
    const own = (users.find((one) => isTest(one, test.project)) ?? users.find((one) => isTest(one)))?.locator;
    const purposes = [...new Set(users.flatMap(({ locator }) => locator.purposes))];
    if (own) return { isOwn: true, here: matchAt(own, nth), sightings: sightingsOf(own), purposes };
    return { isOwn: false, sightings: users.flatMap(({ locator }) => sightingsOf(locator)), purposes };
  }

  /** All that a link has matched, in any chain of any test. */
  elementsOf(code: string): ElementDescription[] {
    return this.tests
      .flatMap(({ locators }) => locators)
      .flatMap((locator) => {
        const index = locator.links.findIndex((link) => isStoredAs(code, link.code));
        if (index < 0) return [];
        return sightingsOf(locator).flatMap(({ waypoints, elements }) => waypoints?.[index]?.element ?? elements);
      });
  }

  /** Each locator with the tests that use it. The same code in two places is two locators. */
  uses(): Use[] {
    const groups = new Map<string, { locators: RememberedLocator[]; tests: Set<TestRef> }>();
    for (const { test, locators } of this.tests) {
      for (const locator of locators) {
        const key = JSON.stringify([locator.via, locator.links.map(({ code, site }) => [code, site])]);
        const group = groups.get(key) ?? { locators: [], tests: new Set() };
        groups.set(key, group);
        group.locators.push(locator);
        group.tests.add(test);
      }
    }
    return [...groups.values()].map(({ locators, tests }) => {
      const { via, links } = locators[0] as RememberedLocator;
      const purposes = [...new Set(locators.flatMap(({ purposes }) => purposes))];
      const sightings = locators.flatMap(sightingsOf);
      const use = { via, links, purposes, tests: [...tests] };
      const [first] = sightings;
      if (!first?.elements[0]) return use;
      const better = betterFinders(use, sightings);
      return { ...use, url: showUrl(first.page.url), element: showElement(first.elements[0]), better };
    });
  }
}
