// Which of the project's classes a new page object should extend.
import type { Node } from '@babel/types';
import type { Locator, Page } from '../../api/public-types';
import { nameOf } from '../source/script';
import { lineageOf, type ModelClass } from './classes';
import { countOf } from './match';
import type { PageObjects } from './page-objects';

/** The classes that are there to be extended, and that ask no more of a subclass than a path and an identity. */
export function basesIn(project: PageObjects): ModelClass[] {
  const all = project.classes();
  const isObstacle = (one: Node): boolean => {
    if (one.type === 'ClassMethod' && one.kind === 'constructor')
      return one.params
        .slice(1)
        .some((extra) => !/Assignment/.test(extra.type) && !('optional' in extra && extra.optional));
    const isOurs = 'key' in one && /^(path|identity)$/.test(nameOf(one.key) ?? '');
    // A value without a type would narrow what a subclass may give.
    if (isOurs) return one.type !== 'ClassProperty' || (!!one.value && !one.typeAnnotation);
    return 'abstract' in one && !!one.abstract;
  };
  return all
    .filter((cls) => cls.kind === 'page' && cls.isExported)
    .filter(
      (cls) => cls.isAbstract || /^(Base|Abstract)|Base(Page)?$/.test(cls.name) || all.some(({ base }) => base === cls),
    )
    .filter((cls) => !lineageOf(cls).some(({ node }) => node.body.body.some(isObstacle)));
}

/** The base class of which the page has the most parts, and at least half. One without locators suits any page. */
export function bestBase(
  project: PageObjects,
  page: Page,
  isThere: (locator: Locator) => boolean,
): ModelClass | undefined {
  const rated = basesIn(project).flatMap((cls) => {
    const { members } = project.build(cls, page);
    const parts = new Set(members.flatMap(({ locator, names }) => (locator ? names[0] : [])));
    const present = new Set(members.flatMap(({ locator, names }) => (locator && isThere(locator) ? names[0] : [])));
    // A subclass is no better than its base unless the page has something of its own.
    const score = 100 * present.size - 10 * (parts.size - present.size) - lineageOf(cls).length;
    return 2 * present.size >= parts.size ? { cls, score } : [];
  });
  return rated.sort((a, b) => b.score - a.score)[0]?.cls;
}

export async function baseFor(project: PageObjects, page: Page): Promise<ModelClass | undefined> {
  const present = new Set<string>();
  for (const cls of basesIn(project))
    for (const { locator } of project.build(cls, page).members)
      if (locator && (await countOf(() => locator))) present.add(locator.toString());
  return bestBase(project, page, (locator) => present.has(locator.toString()));
}
