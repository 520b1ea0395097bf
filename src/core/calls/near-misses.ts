// Suggests similar elements for an error message when a locator matches nothing.
import type { Candidate, Hint } from '../../in-page/protocol';
import { ask } from '../engine/client';
import { enterFrames } from '../engine/frames';
import type { CorePage } from '../page';
import { show, type Query } from '../locators/query';
import type { Line } from './page-activity';
import { NotYet } from './retry';

export interface Diagnosis {
  found?: string;
  /** Why the locator's frame cannot be entered. */
  frame?: Line[];
  lines: Line[];
}

const SHOWN = 3;
/** The largest edit distance that counts as similar, as a share of the text's length. */
const FURTHEST = 0.5;

export async function diagnose(page: CorePage, query: Query): Promise<Diagnosis> {
  const route = await enterFrames(page, query.steps);
  if (route instanceof NotYet) return { frame: [['Frame', route.reason]], lines: [] };
  const answer = await ask(page, route.place, 'nearMisses', {});
  if (answer instanceof NotYet) return { lines: [] };
  const { preview, hint, candidates } = answer.value;
  if (!hint) return { found: preview, lines: [] };
  const { label, ranked } = rank(hint, candidates);
  const closest = ranked.map((candidate) => suggest(hint, candidate));
  return {
    found: preview,
    lines: [...new Set(closest)].slice(0, SHOWN).map((text, index) => [index ? '' : label, text]),
  };
}

function rank(hint: Hint, candidates: Candidate[]): { label: string; ranked: Candidate[] } {
  const { distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
  const wanted = hint.text.toLowerCase();
  const gap = ({ text, role }: Candidate): number => {
    const actual = text.toLowerCase();
    const otherRole = role !== hint.role;
    if (!wanted) return otherRole ? 1 : 0;
    const overlaps = actual.length > 2 && (actual.includes(wanted) || wanted.includes(actual));
    const share = distance(wanted, actual) / Math.max(wanted.length, actual.length);
    return (overlaps ? Math.min(share, 0.3) : share) + (otherRole ? 0.15 : 0);
  };
  const ranked = candidates.map((candidate) => ({ candidate, gap: gap(candidate) })).sort((a, b) => a.gap - b.gap);
  const near = ranked.filter(({ gap }) => gap <= FURTHEST);
  // If nothing is similar, show the other elements with the same role, or the other labels.
  const sameKind = ranked.filter(({ candidate }) => hint.by === 'Label' || (hint.role && candidate.role === hint.role));
  return {
    label: near.length ? 'Closest' : 'Others',
    ranked: (near.length ? near : sameKind).map(({ candidate }) => candidate),
  };
}

function suggest({ by, attribute }: Hint, { text, role, hidden, preview }: Candidate): string {
  let locator = `getBy${by}(${show(text)})`;
  if (role) locator = `getByRole(${show(role)}${text ? `, ${show({ name: text })}` : ''})`;
  else if (attribute === 'id' || attribute === 'class')
    locator = `locator(${show((attribute === 'id' ? '#' : '.') + text)})`;
  return `${locator}    ${preview}${hidden ? '    (hidden)' : ''}`;
}
