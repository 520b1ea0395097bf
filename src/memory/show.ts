// Descriptions in words, for errors and reports.
import type { ElementDescription, Sighting } from '../in-page/sighting/types';
import type { Site } from './types';

const quote = (text: string): string => JSON.stringify(text);

export const showSite = ({ file, line }: Site): string => `${file}:${line}`;

/** The memory has only digests of a query's values, which mean nothing to a reader. */
export const showUrl = (url: string): string => url.replace(/\?[^#]*/g, '');

function markOf({ attributes = {} }: ElementDescription): string {
  const { id, name, class: classes } = attributes;
  if (id) return `#${id}`;
  return name ? `[name=${quote(name)}]` : classes ? `.${classes.split(' ').slice(0, 2).join('.')}` : '';
}

/** As in `button "Delete" (button.danger) in the row "Green tea"`. */
export function showElement(element: ElementDescription): string {
  const { role, tag, name, text, caption, item, inRow } = element;
  const words = name ?? caption ?? text;
  const mark = markOf(element);
  const kind = role && role !== 'generic' ? role : undefined;
  const what = [kind ?? tag + mark, words && quote(words), kind && mark && `(${tag}${mark})`].filter(Boolean).join(' ');
  const [first] = item ?? [];
  return first && !words?.includes(first) ? `${what} ${inRow ? 'in the row' : 'beside'} ${quote(first)}` : what;
}

function showSighting({ count, elements: [first] }: Pick<Sighting, 'count' | 'elements'>): string {
  const shown = first ? showElement(first) : 'nothing';
  return count > 1 ? `${count} elements, the first of them ${shown}` : shown;
}

export const lastTime = (sighting: Sighting): string =>
  `${showSighting(sighting)} on ${showUrl(sighting.page.url) || '/'}`;

const SHOWN_ATTRIBUTES = /^(id|name|type|class|href|placeholder|title|alt|data-(test|qa|cy).*)$/;

/** What differs between an element and its successor, as in `id "save" → "submit"`. */
export function changesBetween(old: ElementDescription, now: ElementDescription): string[] {
  const changes: string[] = [];
  const compare = (what: string, before?: string, after?: string): void => {
    if (before === after) return;
    if (before && after) changes.push(`${what} ${quote(before)} → ${quote(after)}`);
    else changes.push(before ? `${what} ${quote(before)} was removed` : `${what} ${quote(after ?? '')} was added`);
  };
  compare('tag', old.tag, now.tag);
  compare('role', old.role, now.role);
  if (old.name ?? now.name) compare('name', old.name, now.name);
  else compare('text', old.text, now.text);
  for (const name of new Set([...Object.keys(old.attributes ?? {}), ...Object.keys(now.attributes ?? {})])) {
    const [before, after] = [old, now].map(({ attributes }) => attributes?.[name]);
    if (name === 'href') compare(name, before && showUrl(before), after && showUrl(after));
    else if (SHOWN_ATTRIBUTES.test(name)) compare(name === 'name' ? 'name attribute' : name, before, after);
  }
  const moved = (old.path ?? []).findIndex((ancestor, index) => ancestor !== now.path?.[index]);
  if (!changes.length && moved >= 0) compare(moved ? 'ancestor' : 'parent', old.path?.[moved], now.path?.[moved]);
  return changes;
}
