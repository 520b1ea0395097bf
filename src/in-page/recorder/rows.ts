// Finds the table row that an element is in, as a `Table` reads it.
import { closestAround } from '../dom';
import { encloses } from '../state';
import { readGrid } from '../table/grid';
import { find } from './known';
import type { Known } from './types';

export interface Place {
  root: Element;
  row: Element;
  cell?: Element;
  column?: string;
  criteria: Record<string, string>;
  values: Record<string, string>;
}

const TABLES = 'table, [role=table], [role=grid], [role=treegrid]';
const LONGEST = 80;
/** Times and dates may differ in the next run. */
const OF_THE_MOMENT = /\d:\d\d|\d{4}-\d\d-\d\d|\d[./]\d\d?[./]\d\d|\bago\b|^(just now|now|today|yesterday)$/i;
const CONTROLS = /^(actions?|operations?|options|tools)$/i;
const IDENTIFIER = /^#?\d+$|^[\da-f-]{16,}$/i;

function placeIn(root: Element, element: Element): Place | undefined {
  const { head, columns, rows } = readGrid(root, {});
  const data = rows.filter(({ isNote, isSpacer }) => !isNote && !isSpacer);
  const own = data.find(({ parts }) => parts.some((part) => encloses(part, element)));
  if (!own || !head.length) return undefined;

  const cells = columns.flatMap(({ name, path }, at) => {
    const [text, cell] = [own.texts[at], own.slots[at]];
    // What a field holds is about to change, and may be a password.
    const isData = path.length && !cell?.querySelector('input, select, textarea, button') && !CONTROLS.test(name);
    if (!text || !isData || text.length > LONGEST || OF_THE_MOMENT.test(text)) return [];
    return [{ name, text, at, isNumber: IDENTIFIER.test(text), isId: /^(id|pk|#|rowid|uuid)$/i.test(name) }];
  });
  const keys = [...cells].sort((a, b) => Number(a.isNumber) - Number(b.isNumber));
  const tellsApart = (some: typeof cells): boolean =>
    data.every((other) => other === own || some.some(({ at, text }) => other.texts[at] !== text));
  const sets = [...keys.map((one) => [one]), ...keys.map((_last, index) => keys.slice(0, index + 1))];
  // A number may be one that the application has just given out, so words come first.
  const chosen = [...sets.filter((set) => set.every(({ isNumber }) => !isNumber)), ...sets].find(tellsApart) ?? [];
  const byName = (some: typeof cells): Record<string, string> =>
    Object.fromEntries(some.map(({ name, text }) => [name, text]));

  const at = own.slots.findIndex((cell) => cell && encloses(cell, element));
  return {
    root,
    row: own.parts.find((part) => encloses(part, element)) as Element,
    cell: own.slots[at],
    column: columns[at]?.path.length ? columns[at].name : undefined,
    criteria: byName(chosen),
    values: byName(cells.filter((cell) => !cell.isId || chosen.includes(cell))),
  };
}

/** A table of the project's comes first, since its root may be a wrapper that joins a header and a body. */
export function placeOf(element: Element, known: Known[]): Place | undefined {
  const nearest = closestAround(element, TABLES);
  for (const { isTable, steps } of known) {
    const [root, other] = isTable ? find(steps) : [];
    const place = root && !other && encloses(root, element) ? placeIn(root, element) : undefined;
    if (place) return place;
  }
  return nearest ? placeIn(nearest, element) : undefined;
}
