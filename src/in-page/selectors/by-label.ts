import { labelledBy, labelsOf } from '../aria/labels';
import { queryDeep, type Scope } from '../dom';
import { fullText, normalize } from '../text';

/** `literal` is a `/pattern/`, or a JSON string followed by `i` for a part in any case or by `s` for the whole. */
export function findByLabel(scope: Scope, literal: string): Element[] {
  const matches = labelTest(literal);
  return queryDeep(scope, '*').filter((element) => labelTexts(element).some(matches));
}

function labelTest(literal: string): (text: string) => boolean {
  const [, source, flags] = /^\/(.*)\/([a-z]*)$/s.exec(literal) ?? [];
  if (source !== undefined) {
    const pattern = new RegExp(source, flags);
    return (text) => text.search(pattern) >= 0;
  }
  const [, quoted, flag = 'i'] = /^(".*")([is]?)$/s.exec(literal) ?? [];
  const wanted = normalize(quoted ? (JSON.parse(quoted) as string) : literal);
  return (text) =>
    flag === 'i' ? normalize(text).toLowerCase().includes(wanted.toLowerCase()) : normalize(text) === wanted;
}

function labelTexts(element: Element): string[] {
  const references = labelledBy(element);
  if (references.length) return references.map(fullText);
  const own = element.getAttribute('aria-label');
  return own?.trim() ? [own] : labelsOf(element).map(fullText);
}
