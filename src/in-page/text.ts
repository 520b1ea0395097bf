const UNREAD = ['SCRIPT', 'NOSCRIPT', 'STYLE'];

export function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The text that assertions compare: with open shadow roots and buttons' values, without scripts and styles. */
export function fullText(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? '';
  if (UNREAD.includes(node.nodeName) || node === document.head) return '';
  if (node instanceof HTMLInputElement && ['submit', 'button', 'reset'].includes(node.type)) return node.value;
  let text = '';
  for (let child = node.firstChild; child; child = child.nextSibling) text += fullText(child);
  const { shadowRoot } = node as Element;
  return shadowRoot ? text + fullText(shadowRoot) : text;
}
