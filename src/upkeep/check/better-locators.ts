// Advice for a brittle locator, from what it matched when its tests last passed.
import { resolve, sep } from 'node:path';
import { log } from '../../base/log';
import { DrivewrightError, FileError } from '../../errors';
import { byCodeOf, codeOf } from '../../memory/finder-code';
import { readMemory } from '../../memory/store';
import type { Link, Use } from '../../memory/types';
import { editEntry, findEntry } from '../source/edit-entry';
import { fits } from '../source/find-definition';
import { valuesOf } from '../source/link-values';
import type { LocatorCall } from '../source/locator-calls';
import type { Sources } from '../source/sources';

/** The memory's paths start at the config's folder, which this command need not know. */
const isIn = ({ site }: Link, path: string): boolean =>
  !!site &&
  resolve(path)
    .replaceAll(sep, '/')
    .endsWith(`/${site.file.replace(/^(\.\.\/)+/, '')}`);

export class BetterLocators {
  private readonly uses: Use[] = [];

  constructor(
    private readonly sources: Sources,
    historyDir: string,
  ) {
    try {
      this.uses = readMemory(historyDir).uses();
    } catch (error) {
      if (!(error instanceof DrivewrightError)) throw error;
      console.log(`No better locators are offered. ${error.message}`);
    }
  }

  forCall(call: LocatorCall): string | undefined {
    const isOwn = (link: Link): boolean =>
      (link.by ? call.form !== 'method' : isIn(link, call.script.file.path)) &&
      valuesOf(link).some((values) => fits(call, values));
    return this.advice(isOwn, ({ better = [] }) =>
      better.flatMap((finders) =>
        call.form === 'method' ? codeOf(finders) : ((finders[0] && byCodeOf(finders[0])) ?? []),
      ),
    );
  }

  forEntry(path: string, name: string): string | undefined {
    const entriesOf = ({ better = [] }: Use, link: Link): string[] => {
      try {
        const entry = link.entry && findEntry(this.sources.file(path, link.entry.encoding), link.entry);
        return better.flatMap((finders) => (entry && editEntry(entry, link, finders)?.[0]?.text.trim()) ?? []);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        return log.api.dropped('the general advice will do')(error) ?? [];
      }
    };
    return this.advice((link) => link.entry?.name === name && isIn(link, path), entriesOf);
  }

  /** The best replacement that suits every use, so a locator with a parameter gets none that holds one of its values. */
  private advice(isOwn: (link: Link) => boolean, replacements: (use: Use, link: Link) => string[]): string | undefined {
    const uses = this.uses.flatMap((use) => {
      const link = use.links.at(-1);
      return link && use.element && isOwn(link) ? { element: use.element, codes: replacements(use, link) } : [];
    });
    const code = uses[0]?.codes.find((one) => uses.every(({ codes }) => codes.includes(one)));
    return code && `Write ${code}. It last matched ${uses[0]?.element}.`;
  }
}
