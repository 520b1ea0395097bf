// After the last attempt: which link of the chain found nothing, and what the page has of that kind.
import { isElementVisible } from 'ivya/utils';
import { nameOf } from '../aria/name';
import { roleOf } from '../aria/roles';
import { preview, type Operation } from '../attempt';
import type { Candidate, Hint, Step } from '../protocol';
import { resolve } from '../resolve';
import { fullText, normalize } from '../text';

declare module '../protocol' {
  interface Operations {
    nearMisses: Repeatable<None, { preview?: string; hint?: Hint; step?: number; candidates: Candidate[] }>;
  }
}

const MOST = 400;
const LONGEST = 120;
const CONTROLS = 'a[href], button, input, select, textarea, h1, h2, h3, h4, [role]';

export const nearMisses: Operation<'nearMisses'> = (_args, { request: { steps } }) => {
  const index = steps.findIndex((_step, at) => !resolve(steps.slice(0, at + 1)).length);
  const step = steps[index];
  if (!step) {
    const [element, another] = steps.length ? resolve(steps) : [];
    return { preview: element && !another ? preview(element) : undefined, candidates: [] };
  }
  const find = (selector: string): Element[] =>
    resolve([...steps.slice(0, index), { kind: 'selector', selector }]).slice(0, MOST);
  const hint = hintOf(step);
  const candidates = hint ? candidatesFor(hint, find) : [];
  return { step: index, hint, candidates: candidates.filter(({ text }) => text.length <= LONGEST) };
};

/** A selector that is one id or class gets a hint too. */
function hintOf(step: Step): Hint | undefined {
  if (step.kind === 'selector' && step.hint) return step.hint;
  const selector = step.kind === 'selector' ? step.selector : step.kind === 'by' ? step.value : '';
  const [, mark, text] = /^\w*([#.])([\w-]+)$/.exec(selector) ?? /^\*\[(id)="([\w-]+)"\]$/.exec(selector) ?? [];
  return text ? { by: 'TestId', text, attribute: mark === '.' ? 'class' : 'id' } : undefined;
}

function candidatesFor({ by, role, attribute }: Hint, find: (selector: string) => Element[]): Candidate[] {
  const candidate = (element: Element, text: string): Candidate => ({
    text: normalize(text),
    hidden: !isElementVisible(element) || !!element.closest('[aria-hidden=true]'),
    preview: preview(element),
  });
  const named = (element: Element): Candidate => candidate(element, nameOf(element, !isElementVisible(element)));
  if (attribute) {
    return find(`[${CSS.escape(attribute)}]`).flatMap((element) => {
      const texts = attribute === 'class' ? [...element.classList] : [element.getAttribute(attribute) ?? ''];
      return texts.map((text) => candidate(element, text));
    });
  }
  if (by === 'Label') return find('internal:label=/./').map(named);
  if (by === 'Text') return find('internal:text=/\\S/').map((element) => candidate(element, fullText(element)));
  const elements = new Set([...find(`internal:role=${role}[include-hidden=true]`), ...find(CONTROLS)]);
  return [...elements].map((element) => ({ ...named(element), role: roleOf(element) || 'generic' }));
}
