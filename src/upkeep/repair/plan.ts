// Turns the breaks that trials met into changes to the source: one for each place, which suits every test that broke there.
import { FileError } from '../../errors';
import type { Break, Finder, Link, Use } from '../../memory/types';
import { textKind, textOf } from '../source/edit-call';
import { findLocator, type WrittenLocator } from '../source/edit-locator';
import { valuesOf } from '../source/link-values';
import { collide, editKey, type Edit } from '../source/patch';
import type { Sources } from '../source/sources';
import { expectedWords, keepsWords } from './expected-words';

interface Option {
  finders: Finder[];
  edits: Edit[];
  key: string;
}

/** One link that broke in one test. */
export interface BrokenLink {
  broken: Break;
  link: Link;
  /** What matched the successor, the best first. */
  candidates: Finder[][];
  written?: WrittenLocator;
  /** The candidates that can be written in the link's place. */
  options: Option[];
  refusal?: { status: 'manual' | 'expected-value'; reason: string };
}

export interface Change extends Option {
  links: BrokenLink[];
}

const CANNOT_WRITE = 'No replacement can be written there without losing a parameter, an option or a shared constant.';

function isSameKind(link: Link, [finder]: Finder[]): boolean {
  const kinds = valuesOf(link).flatMap(({ kind }) => (kind === 'selector' ? ['css', 'xpath'] : kind));
  return kinds.includes(finder?.by ?? '');
}

/**
 * The candidates, and then each again with the link's own words, where it looked for a part of the text that is still
 * there. That keeps a parameter. At the end of a chain it matches the successor or fails as ambiguous, never another.
 */
export function withOwnWords({ links, problem }: Break, link: Link, candidates: Finder[][]): Finder[][] {
  const [{ text, kind, isPattern } = {}] = valuesOf(link);
  const isLoose =
    text && kind && textKind(kind) === 'words' && !isPattern && !link.by && !link.code.includes('exact: true');
  if (!isLoose || problem === 'several' || link.code !== links.at(-1)?.code) return candidates;
  const shorter = candidates.flatMap((finders): Finder[][] => {
    const last = finders.at(-1);
    const words = last && last.by !== 'linkText' && textKind(last.by) === 'words' ? textOf(last) : undefined;
    if (!last || words === text || !words?.toLowerCase().includes(text.toLowerCase())) return [];
    return [
      [
        ...finders.slice(0, -1),
        last.by === 'role' ? { by: 'role', role: last.role, name: text } : { by: last.by, text },
      ],
    ];
  });
  return [...candidates, ...shorter];
}

export function brokenLinksOf(broken: Break, sources: Sources, uses: Use[]): BrokenLink[] {
  return broken.fixes.map(({ link, options: candidates }): BrokenLink => {
    const found = { broken, link, candidates, options: [] };
    try {
      const written = findLocator(sources, link, [broken.test.file]);
      const words = expectedWords(broken, link, uses);
      const allowed = withOwnWords(broken, link, candidates).filter((finders) => keepsWords(finders, words));
      if (!allowed.length && words.length) {
        const reason = `The test expects the words ${JSON.stringify(words[0])}, and only you can say that others are right.`;
        return { ...found, written, refusal: { status: 'expected-value', reason } };
      }
      // With parameters it serves other elements too, which a locator of the old kind is likeliest to suit as well.
      if (written.hasValues) allowed.sort((a, b) => Number(isSameKind(link, b)) - Number(isSameKind(link, a)));
      const options = allowed.flatMap((finders) => {
        const edits = written.edit(finders);
        return edits?.length ? { finders, edits, key: edits.map(editKey).join() } : [];
      });
      return {
        ...found,
        written,
        options,
        refusal: options.length ? undefined : { status: 'manual', reason: CANNOT_WRITE },
      };
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return { ...found, refusal: { status: 'manual', reason: error.message } };
    }
  });
}

const touches = (a: Option, b: Option): boolean =>
  a.edits.some((one) => b.edits.some((other) => collide(one, other) || editKey(one) === editKey(other)));

/** `rejected` holds the keys of options that a verification has ruled out. A link that is in no change has none left. */
export function planChanges(links: BrokenLink[], rejected: ReadonlySet<string>): Change[] {
  const changes: Change[] = [];
  const planned = new Set<BrokenLink>();
  for (const link of links) {
    if (planned.has(link)) continue;
    for (const option of link.options.filter(({ key }) => !rejected.has(key))) {
      const sharing = links.filter(({ options }) => options.some((other) => touches(option, other)));
      const suitsAll = sharing.every((one) => !planned.has(one) && one.options.some(({ key }) => key === option.key));
      if (!suitsAll) continue;
      changes.push({ ...option, links: sharing });
      for (const one of sharing) planned.add(one);
      break;
    }
  }
  return changes;
}
