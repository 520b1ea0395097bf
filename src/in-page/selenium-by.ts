// The W3C location strategies. As in Selenium, they do not look into shadow roots.
import { isElementVisible } from 'ivya/utils';

export function findBy({ using, value }: { using: string; value: string }, root: Element | Document): Element[] {
  switch (using) {
    case 'css selector':
      return [...root.querySelectorAll(value)];
    case 'tag name':
      return [...root.getElementsByTagName(value)];
    case 'link text':
      return links(root, (text) => text === value.trim());
    case 'partial link text':
      return links(root, (text) => text.includes(value));
    case 'xpath':
      return xpath(value, root);
    default:
      throw new Error(`unknown strategy "${using}"`);
  }
}

function links(root: Element | Document, matches: (text: string) => boolean): Element[] {
  const shown = (link: HTMLElement): string => (link.innerText ?? link.textContent).replace(/\u00a0/g, ' ').trim();
  return [...root.querySelectorAll('a')].filter((link) => matches(shown(link)) && isElementVisible(link));
}

function xpath(expression: string, root: Node): Element[] {
  const result = document.evaluate(expression, root, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const nodes = Array.from({ length: result.snapshotLength }, (_, index) => result.snapshotItem(index));
  return nodes.filter((node): node is Element => node?.nodeType === Node.ELEMENT_NODE);
}
