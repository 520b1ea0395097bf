// Writes the class for the page that is open, or adds to the one that is there. The changes stay drafts.
import { coreOf } from '../../api/core-of';
import type { Page } from '../../api/public-types';
import { DrivewrightError } from '../../errors';
import { wasIdentified } from '../../model/identity';
import { baseFor } from '../pages/base-classes';
import type { Built } from '../pages/build';
import type { ModelClass } from '../pages/classes';
import type { Fixture } from '../pages/fixtures';
import { identify, pathOf } from '../pages/identify';
import type { PageObjects } from '../pages/page-objects';
import { rangeOf } from '../source/script';
import { Coverage, type Covering } from './coverage';
import { Generation } from './generation';
import { classNameFor, existingClass } from './output-file';
import { Surveyors } from './surveyors';
import { PageWriter } from './write-page';

export interface Request {
  file: string;
  yaml?: boolean;
  baseURL?: string;
  /** How long the page may take to stop changing, in ms. */
  wait: number;
  /** Called once the page has stopped changing. It throws if this is not the page that was asked for. */
  confirm?: () => void | Promise<void>;
}

export interface Outcome {
  cls: ModelClass;
  isNew: boolean;
  added: string[];
  /** The class's own locators that match nothing. */
  gone: { name: string; line: number; locator: string }[];
  notes: string[];
  fixture?: Fixture;
}

/** By its name, such a field stands for one element and not for a list. */
const NAMES_ONE = /^[^.]*(Button|Link|Field|Input|Checkbox|Radio|Select|Upload|Tab)\d*$/;

/** The lines are those of the file as it will be written. */
function goneAmong(members: Covering[], { members: named, inline }: Built): Outcome['gone'] {
  const missing = new Set(members.flatMap(({ count, locator }) => (locator && !count ? String(locator) : [])));
  return [...named, ...inline].flatMap(({ names, node, owner, locator }) => {
    if (!missing.delete(String(locator))) return [];
    return {
      name: names.join('.'),
      line: owner.script.file.lineAt(node ? rangeOf(node).start : 0),
      locator: String(locator),
    };
  });
}

export async function generate(project: PageObjects, page: Page, request: Request): Promise<Outcome> {
  const { file, yaml, baseURL, wait } = request;
  const existing = existingClass(project, file);
  const hasLocatorFile = existing ? !!project.writer(existing).locators : yaml;
  const surveyors = new Surveyors(coreOf(page), hasLocatorFile ? 'entry' : 'call');
  const { mainFrame } = surveyors.page;
  const hasSettled = await surveyors.settle(mainFrame, Date.now() + wait);
  await request.confirm?.();
  const facts = await surveyors.ask(mainFrame, 'facts', null);
  const { identity } = identify(facts, baseURL);
  const cls =
    existing ??
    project.createClass({
      file,
      name: classNameFor(file),
      path: pathOf(facts.url, baseURL),
      base: await baseFor(project, page),
      yaml,
    });

  const built = project.build(cls, page);
  const coverage = new Coverage(project, page, surveyors);
  await coverage.add(built);
  const own = coverage.members.filter(({ owner }) => owner.file === file);
  const generation = new Generation(project, surveyors, coverage, cls);
  const { notes, added } = generation;
  if (!hasSettled && wait)
    notes.push(`The page was still loading or changing after ${wait} ms. If something is missing, raise --wait.`);
  if (yaml && !hasLocatorFile) notes.push(`${cls.name} has no locator file, so its new locators are in its code too.`);
  const { url, title } = built.identity ?? {};
  if (existing && (url ?? title) !== undefined && !wasIdentified(coreOf(page), { url, title }, facts)) {
    const mismatch = `The identity of ${cls.name} does not match this page, ${pathOf(facts.url, baseURL)} with the title ${JSON.stringify(facts.title)}`;
    if (2 * own.filter(({ count }) => count).length <= own.length)
      throw new DrivewrightError(
        `${mismatch}, and neither do most of its locators. No file was changed. If it is the right page, correct the identity first.`,
      );
    notes.push(`${mismatch}.`);
  }

  for (const { names, count, kind, isInline } of own)
    if (count > 1 && kind === 'locator' && !isInline && NAMES_ONE.test(names.join('.')))
      notes.push(`${names.join('.')} matches ${count} elements now.`);

  await new PageWriter(generation, page, Date.now() + wait).write(existing ? undefined : identity);
  const registered = project.register(cls);
  if ('advice' in registered) notes.push(registered.advice);
  const fixture = 'advice' in registered ? undefined : registered;
  return { cls, isNew: !existing, added, gone: goneAmong(own, project.build(cls, page)), notes, fixture };
}
