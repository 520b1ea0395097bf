// A node as one line of HTML, which is how its handle prints.
const LONGEST_TEXT = 50;
const LONGEST_ATTRIBUTES = 500;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

const cut = (text: string, longest: number): string =>
  (text.length > longest ? `${text.slice(0, longest - 1)}…` : text).replace(/\n/g, '↵').replace(/\t/g, '⇆');

export function describeNode(node: Node): string {
  if (node.nodeType === 3) return `#text=${cut(node.nodeValue ?? '', LONGEST_TEXT)}`;
  // A form's field may be named "nodeName", and then hides the property.
  const tag = typeof node.nodeName === 'string' ? node.nodeName.toLowerCase() : 'form';
  if (node.nodeType !== 1) return `<${tag} />`;
  // Frameworks copy a password into the attribute.
  const hidden = (node as HTMLInputElement).type === 'password' ? ['style', 'value'] : ['style'];
  const attributes = Array.from((node as Element).attributes)
    .filter(({ name }) => !hidden.includes(name))
    .map(({ name, value }) => (value ? ` ${name}="${value}"` : ` ${name}`));
  const start = `<${tag}${cut(attributes.join(''), LONGEST_ATTRIBUTES)}`;
  if (VOID.test(tag)) return `${start}/>`;
  return `${start}>${(node as Element).firstElementChild ? '…' : cut(node.textContent ?? '', LONGEST_TEXT)}</${tag}>`;
}
