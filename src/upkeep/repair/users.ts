// Which tests a change bears on. Naming too many costs time, and naming too few would leave a change unproved.
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { MASKED } from '../../memory/better-finders';
import type { Memory } from '../../memory/memory';
import type { Link, TestRef, Use } from '../../memory/types';
import { findLocator } from '../source/edit-locator';
import { valuesOf } from '../source/link-values';
import type { Edit } from '../source/patch';
import { fillings } from '../source/template';
import type { BrokenLink, Change } from './plan';
import { keyInAnyProject, type Suite } from './suite';

/** Both hold keys that stand for a test in every project. */
export interface Users {
  certain: Set<string>;
  /** Tests that have never been seen to pass, and whose files import the changed one. */
  possible: Set<string>;
}

/** Whether the link's text holds the text that an edit replaces, and not only the start of a longer name. */
function holdsOldText(link: Link, { file, start, end }: Edit): boolean {
  const old = file.text.slice(start, end).replaceAll('\\', '');
  return valuesOf(link).some(({ text = '' }) => {
    const [, ...afterEach] = text.replaceAll('\\', '').split(old);
    return afterEach.some((after) => !/[a-z]$/i.test(old) || !/^[a-z_-]/i.test(after));
  });
}

export class UserFinder {
  readonly uses: Use[];
  private readonly known: Set<string>;
  private readonly found = new Map<string, Users>();

  constructor(
    private readonly suite: Suite,
    memory: Memory,
  ) {
    this.uses = memory.uses();
    this.known = new Set(memory.tests.map(({ test }) => keyInAnyProject(test)));
  }

  /** The tests that use one of the change's links, or the constant that it edits. */
  of(change: Change): Users {
    const { certain, possible } = this.found.get(change.key) ?? this.search(change);
    this.found.set(change.key, { certain, possible });
    return {
      possible,
      certain: new Set([...certain, ...change.links.map(({ broken }) => keyInAnyProject(broken.test))]),
    };
  }

  /** Whether the change alters `link`, which these tests made. */
  alters({ links, edits }: Change, link: Link, tests: TestRef[]): boolean {
    return links.slice(0, 1).some((broken) =>
      edits.some((edit) => {
        const { file, offset = 0, end = 0 } = broken.written ?? {};
        const isInCall = edit.file === file && edit.start >= offset && edit.end <= end;
        return isInCall ? this.isSameSource(broken, link, tests) : holdsOldText(link, edit);
      }),
    );
  }

  private search(change: Change): Users {
    const { sources, tests } = this.suite;
    const users = this.uses.filter((use) => use.links.some((link) => this.alters(change, link, use.tests)));
    // No script imports a locator file, so the script that took the entry from it stands in for it.
    const loaders = change.links.flatMap(({ link }) => (link.entry ? link.callers.slice(0, 1) : []));
    const files = new Set([
      ...change.edits.map(({ file }) => file),
      ...sources.readable(loaders.map(({ file }) => file)).map(({ file }) => file),
    ]);
    const unknown = tests.filter((test) => !this.known.has(keyInAnyProject(test)));
    const specs = [...new Set(unknown.map(({ file }) => file))].filter((spec) =>
      sources.reachableFrom([spec]).some(({ file }) => files.has(file)),
    );
    return {
      certain: new Set(users.flatMap((use) => use.tests.map(keyInAnyProject))),
      possible: new Set(unknown.filter(({ file }) => specs.includes(file)).map(keyInAnyProject)),
    };
  }

  /** A link that could come from the call counts, unless the source shows that it comes from another. */
  private isSameSource({ written, link: own }: BrokenLink, link: Link, tests: TestRef[]): boolean {
    const unmasked = link.code.split(MASKED);
    if (unmasked.length > 1 && link.site?.file === own.site?.file && fillings(unmasked, own.code).length) return true;
    if (!written?.mayGive(link)) return false;
    if (link.entry) return true;
    try {
      const { file, offset } = findLocator(this.suite.sources, link, [...new Set(tests.map((test) => test.file))]);
      return file === written.file && offset === written.offset;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return log.api.dropped('its line may have moved since the test passed')(error) ?? true;
    }
  }
}
