// An accessibility tree as Playwright's JSON and YAML. Stored snapshots are shared with Playwright, so the text is the same.
import type { AriaNode, Rect } from '../../in-page/protocol';

/** A node of `ariaSnapshotJSON()`. States that are off are left out. */
export interface AriaJson extends Partial<AriaNode> {
  role: string;
  /** The node's content, if that is a single text. */
  text?: string;
}

const FLAGS = [
  'checked',
  'disabled',
  'expanded',
  'active',
  'invalid',
  'level',
  'pressed',
  'required',
  'selected',
  'ariaHidden',
  'ref',
  'cursor',
] as const;
const PROPERTIES = ['url', 'baseURI', 'placeholder'] as const;
/** YAML limits a key to 1,024 characters. */
const LONGEST_NAME = 900;

/** `depth` is how many levels below the top are kept. 0 keeps all. */
export function toJson(tree: AriaNode['children'], depth = 0): AriaJson[] {
  const convert = (node: AriaNode, level: number): AriaJson => {
    const { role, name, children, box } = node;
    const json: AriaJson = name ? { role, name } : { role };
    for (const flag of FLAGS) if (node[flag]) Object.assign(json, { [flag]: node[flag] });
    if (box) json.box = rounded(box);
    for (const property of PROPERTIES) if (property in node) json[property] = node[property];
    if (children.length === 1 && typeof children[0] === 'string') json.text = children[0];
    else if (children.length && (!depth || level < depth))
      json.children = children.map((child) =>
        typeof child === 'string' ? child : (convert(child, level + 1) as AriaNode),
      );
    return json;
  };
  return tree.map((node) => (typeof node === 'string' ? { role: 'text', text: node } : convert(node, 0)));
}

function rounded({ x, y, width, height }: Rect): Rect {
  const [left, top] = [Math.round(x) || 0, Math.round(y) || 0];
  return { x: left, y: top, width: Math.round(width), height: Math.round(height) };
}

export const toYaml = (nodes: AriaJson[]): string => nodes.flatMap(linesOf).join('\n');

function linesOf(node: AriaJson | string): string[] {
  if (typeof node === 'string') return [`- text: ${asValue(node)}`];
  const key = keyOf(node);
  const head = `- ${isPlain(key) ? key : `'${key.replaceAll("'", "''")}'`}`;
  const properties = PROPERTIES.flatMap((name) =>
    node[name] === undefined ? [] : `- /${name}: ${asValue(node[name])}`,
  );
  if (node.text !== undefined && !properties.length) return [`${head}: ${asValue(node.text)}`];
  const children: (AriaJson | string)[] = node.text === undefined ? (node.children ?? []) : [node.text];
  const inner = [...properties, ...children.flatMap(linesOf)];
  return inner.length ? [`${head}:`, ...inner.map((line) => `  ${line}`)] : [head];
}

function keyOf(node: AriaJson): string {
  const { role, name, box } = node;
  const parts = name && name.length <= LONGEST_NAME ? [role, JSON.stringify(name)] : [role];
  for (const flag of FLAGS)
    if (node[flag]) parts.push(node[flag] === true ? `[${flag.replace('H', '-h')}]` : `[${flag}=${node[flag]}]`);
  if (box) parts.push(`[box=${[box.x, box.y, box.width, box.height].join()}]`);
  return parts.join(' ');
}

const SYNTAX = /^[-&*[\],?!>|@"'#%\s]|\s$|:(\s|$)|\s#|[{}`]|(?!\t)\p{Cc}/u;
const OTHER_TYPE = /^(y|n|yes|no|true|false|on|off|null|~|[-+]?\.(inf|nan))$/i;

/** Whether YAML reads the text, without quotes, as that same text. */
const isPlain = (text: string): boolean => !SYNTAX.test(text) && !OTHER_TYPE.test(text) && Number.isNaN(Number(text));

function asValue(text: string): string {
  if (isPlain(text)) return text;
  const escape = (character: string): string =>
    /["\\\b\f\n\r\t]/.test(character)
      ? JSON.stringify(character).slice(1, -1)
      : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escape)}"`;
}
