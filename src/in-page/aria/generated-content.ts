// The text that CSS `content` adds to an element.
import { matchesCss, styleOf } from '../dom';

const STRING = String.raw`"(?:\\.|[^"\\])*"`;
const TOKEN = new RegExp(String.raw`${STRING}|[\w-]+\((?:${STRING}|[^")])*\)|[\w-]+|\S`, 'gs');

const unquote = (token: string): string =>
  token
    .slice(1, -1)
    .replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_escape, code?: string, character = '') =>
      code ? String.fromCodePoint(parseInt(code, 16)) : (character as string),
    );

/** Without `pseudo`, only an alternative text counts, as in `content: url(logo.png) / "Home"`. */
export function generatedContent(element: Element, pseudo?: '::before' | '::after'): string | undefined {
  const style = pseudo ? getComputedStyle(element, pseudo) : styleOf(element);
  const { content } = style;
  if (!content || content === 'none' || content === 'normal') return undefined;
  if (style.display === 'none' || style.visibility === 'hidden') return undefined;
  // Firefox draws an option's `label` attribute with `::before`. Leave that out, or the name would have it twice.
  if (pseudo === '::before' && matchesCss(element, 'option[label], optgroup[label]')) return undefined;

  const tokens: string[] = content.match(TOKEN) ?? [];
  const slash = tokens.indexOf('/');
  if (slash < 0 && !pseudo) return undefined;
  let text = '';
  for (const token of tokens.slice(slash + 1)) {
    const attribute = /^attr\(\s*([\w-]+)\s*\)$/.exec(token)?.[1];
    if (!attribute && token[0] !== '"') return undefined;
    text += attribute ? (element.getAttribute(attribute) ?? '') : unquote(token);
  }
  return pseudo && style.display !== 'inline' ? ` ${text} ` : text;
}
