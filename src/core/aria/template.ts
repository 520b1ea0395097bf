import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { LocatorError } from '../../errors';

export const CONTAINMENTS = ['contain', 'equal', 'deep-equal'] as const;
export type Containment = (typeof CONTAINMENTS)[number];

/** What a node has to be like. Whatever is left out may be anything. */
export interface Template {
  /** Absent at the top, where any node will do. */
  role?: string;
  name?: string | RegExp;
  states: Record<string, boolean | number | string>;
  properties: Record<string, string>;
  containment?: Containment;
  /** A string is text, or a `/pattern/`. */
  children: (Template | string)[];
}

/** The values that each state takes besides true and false. */
const STATES: Record<string, string[]> = {
  active: [],
  checked: ['mixed'],
  disabled: [],
  expanded: [],
  invalid: ['grammar', 'spelling'],
  pressed: ['mixed'],
  required: [],
  selected: [],
};

const STATE = String.raw`\[\s*([a-z]*)\s*(?:=\s*([^\]\s]*)\s*)?\]`;
const NAME = String.raw`"((?:\\.|[^"\\])*)"|/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])*)/`;
const KEY = new RegExp(String.raw`^\s*([a-z]+)\s*(?:${NAME})?((?:\s*${STATE})*)\s*$`, 'is');

export const normalize = (text: string): string =>
  text
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

export function parseTemplate(text: string): Template {
  // Few tests need the parser, and it is slow to load.
  const { parse } = createRequire(__filename)('yaml') as typeof Yaml;
  try {
    const items: unknown = parse(text, { mapAsMap: true, logLevel: 'error' });
    if (!Array.isArray(items)) throw new Error('it must be a YAML list, whose lines start with "- "');
    return fill({ states: {}, properties: {}, children: [] }, items);
  } catch (error) {
    throw new LocatorError(`the template is malformed: ${(error as Error).message}`, { cause: error });
  }
}

function fill(parent: Template, items: unknown[]): Template {
  for (const item of items) {
    if (typeof item === 'string') parent.children.push(parseKey(item));
    else if (item instanceof Map) for (const [key, value] of item) addEntry(parent, String(key), value);
    else throw new Error(`an item must be a role or "role: content", but is ${JSON.stringify(item)}`);
  }
  return parent;
}

function addEntry(parent: Template, key: string, value: unknown): void {
  if (key !== 'text' && !key.startsWith('/')) {
    const child = parseKey(key);
    if (Array.isArray(value)) fill(child, value);
    else if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
      child.children.push(String(value));
    else throw new Error(`"${key}:" must be followed by text or by a list`);
    parent.children.push(child);
  } else if (typeof value !== 'string') throw new Error(`"${key}:" must be followed by a string`);
  else if (key === 'text') parent.children.push(value);
  else if (key !== '/children') parent.properties[key.slice(1)] = value;
  else if (CONTAINMENTS.includes(value as Containment)) parent.containment = value as Containment;
  else throw new Error(`/children must be one of ${CONTAINMENTS.join(', ')}, but is "${value}"`);
}

function parseKey(key: string): Template {
  const [, role, quoted, pattern, states = ''] = KEY.exec(key) ?? [];
  if (!role) throw new Error(`cannot read \`${key}\` as role "name" [state]`);
  const name = pattern === undefined ? normalize(quoted?.replace(/\\(.)/gs, '$1') ?? '') : new RegExp(pattern);
  const entries = [...states.matchAll(new RegExp(STATE, 'gi'))].map(
    ([, state = '', value]) => [state, parseState(state, value || 'true')] as const,
  );
  return { role, name, states: Object.fromEntries(entries), properties: {}, children: [] };
}

function parseState(state: string, value: string): boolean | number | string {
  if (state === 'level') {
    if (Number.isNaN(Number(value))) throw new Error(`[level] must be a number, but is "${value}"`);
    return Number(value);
  }
  if (!Object.hasOwn(STATES, state)) throw new Error(`Unsupported attribute [${state}]`);
  const allowed = ['true', 'false', ...(STATES[state] ?? [])];
  if (!allowed.includes(value)) throw new Error(`[${state}] must be one of ${allowed.join(', ')}, but is "${value}"`);
  return value === 'true' || (value !== 'false' && value);
}
