// Which tests a change bears on. Naming too many costs time, and naming too few would leave a change unproved.
import { log } from '../../base/log';
import { FileError } from '../../errors';
import { MASKED } from '../../memory/better-finders';
import type { Memory } from '../../memory/memory';
import type { Link, TestRef, Use } from '../../memory/types';
import { textKind } from '../source/edit-call';
import { findLocator, type WrittenLocator } from '../source/edit-locator';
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

/** Whether the link's text holds `part`, and not only as the start of a longer name. */
function holds(link: Link, part: string): boolean {
  const plain = part.replaceAll('\\', '');
  return valuesOf(link).some(({ text = '' }) => {
    const [, ...afterEach] = text.replaceAll('\\', '').split(plain);
    return afterEach.some((after) => !/[a-z]$/i.test(plain) || !/^[a-z_-]/i.test(after));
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

  /**
   * A copy of the broken locator that none of `changes` alters, in a test that broke on it. The copy did not fail, so it
   * checks that something is absent, and with the rest of the test repaired it would pass whatever the page shows.
   */
  idleCopyOf(change: Change, changes: Change[]): Link | undefined {
    for (const { link: own, broken } of change.links) {
      const [{ text, kind } = {}] = valuesOf(own);
      const uses = this.uses.filter(({ tests }) =>
        tests.some((test) => keyInAnyProject(test) === keyInAnyProject(broken.test)),
      );
      const copies = uses.flatMap(({ links, purposes }) => {
        const mayHoldIt = purposes.includes('absence') && text && kind && textKind(kind) !== 'words';
        return links.filter((link) => link.code === own.code || (mayHoldIt && holds(link, text)));
      });
      // If lines have moved, a link cannot be placed. It is surely the broken one only if the test has no other.
      const isAlone = new Set(copies.map(({ site }) => JSON.stringify(site))).size === 1;
      const isChecked = uses.some(
        ({ links, purposes }) => purposes.includes('absence') && links.some((link) => copies.includes(link)),
      );
      const idle = copies.find(
        (link) => !changes.some((one) => this.alters(one, link, [broken.test], isAlone || !isChecked)),
      );
      if (idle) return idle;
    }
    return undefined;
  }

  /** Whether the change alters `link`, which these tests made. `inDoubt` is the answer if the source does not tell. */
  alters({ links, edits }: Change, link: Link, tests: TestRef[], inDoubt = true): boolean {
    return links.slice(0, 1).some((broken) =>
      edits.some((edit) => {
        const { file, offset = 0, end = 0 } = broken.written ?? {};
        const isInCall = edit.file === file && edit.start >= offset && edit.end <= end;
        return isInCall ? (this.isSameSource(broken, link, tests) ?? inDoubt) : this.mayUseConstant(link, edit);
      }),
    );
  }

  /** A link whose own call spells out its text does not get it from a constant. */
  private mayUseConstant(link: Link, { file, start, end }: Edit): boolean {
    return holds(link, file.text.slice(start, end)) && this.placeOf(link, [])?.hasValues !== false;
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

  /** Nothing if the link could come from the broken one's call, and its own place cannot be found. */
  private isSameSource({ written, link: own }: BrokenLink, link: Link, tests: TestRef[]): boolean | undefined {
    const unmasked = link.code.split(MASKED);
    if (unmasked.length > 1 && link.site?.file === own.site?.file && fillings(unmasked, own.code).length)
      return undefined;
    if (!written?.mayGive(link)) return false;
    if (link.entry) return true;
    const place = this.placeOf(link, tests);
    return place && place.file === written.file && place.offset === written.offset;
  }

  private placeOf(link: Link, tests: TestRef[]): WrittenLocator | undefined {
    try {
      return findLocator(this.suite.sources, link, [...new Set(tests.map((test) => test.file))]);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return log.api.dropped('its line may have moved since the test passed')(error);
    }
  }
}
