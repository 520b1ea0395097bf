// The texts in an element, without what its fields hold.
import { isElement, isText, matchesCss, renderedChildren } from '../dom';
import { normalize } from '../text';

const UNREAD =
  'script, style, noscript, template, svg, input, textarea, select, [contenteditable]:not([contenteditable=false])';
const BUTTON_INPUT = 'input:is([type=submit], [type=button], [type=reset])';
const MOST_NODES = 250;

/** The mark lets Node recognise the start of a secret. */
export const cut = (text: string, longest: number): string =>
  text.length > longest ? `${text.slice(0, longest)}…` : text;

/** The first `most` runs of text. It stops early, so a large element costs no more than a small one. */
export function textsIn(element: Element, most: number): string[] {
  const texts: string[] = [];
  let nodes = 0;
  const visit = (parent: Element): void => {
    if (matchesCss(parent, UNREAD)) {
      const label = matchesCss(parent, BUTTON_INPUT) && normalize(parent.getAttribute('value') ?? '');
      return void (label && texts.push(label));
    }
    for (const node of renderedChildren(parent)) {
      if (texts.length >= most || ++nodes > MOST_NODES) return;
      const text = isText(node) && normalize(node.data);
      if (text) texts.push(text);
      else if (isElement(node)) visit(node);
    }
  };
  if (!(element as HTMLElement).isContentEditable) visit(element);
  return texts;
}

export const textIn = (element: Element, longest: number): string => cut(textsIn(element, 12).join(' '), longest);
