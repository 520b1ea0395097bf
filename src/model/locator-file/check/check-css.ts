// css-tree reads the syntax. It forgives some things that a browser refuses, so its tree is checked for those.
import { parse, walk, type CssNode, type Selector } from 'css-tree';
import { nearest } from '../nearest';
import { error, type Finding } from '../problem';
import { generatedName, positionalChain } from './brittle';
import { jqueryPseudoClasses, pseudoClasses } from './pseudo-classes';

const invalid = (cause: string, fix: string): Finding => error(`Invalid CSS: ${cause}.`, fix);

export function checkCss(selector: string): Finding[] {
  let tree: CssNode;
  try {
    tree = parse(selector, { context: 'selectorList', positions: true });
  } catch (cause) {
    const { message, offset } = cause as Error & { offset: number };
    const where = offset < selector.length ? `at "${selector.slice(offset, offset + 20)}"` : 'at the end';
    return [invalid(`${message} ${where}`, syntaxFix(selector))];
  }
  if (/(?<!\\),\s*$/.test(selector)) return [invalid('it ends with a comma', 'Remove the comma.')];

  const findings: Finding[] = [];
  walk(tree, (node) => void findings.push(...checkNode(node, selector)));
  const firstError = findings.find(({ severity }) => severity === 'error');
  return firstError ? [firstError] : findings;
}

function syntaxFix(selector: string): string {
  if (/^\(*\.?\//.test(selector)) return 'This looks like XPath: write "xpath==" before it.';
  if (selector.includes('[@')) return 'Leave out the @ before an attribute.';
  return 'Close each bracket and quote, and put attribute values in quotes.';
}

function checkNode(node: CssNode, source: string): Finding[] {
  switch (node.type) {
    case 'Selector':
      return checkSequence(node);
    case 'IdSelector':
      if (!/^#-?\d/.test(source.slice(node.loc?.start.offset))) return generatedName('id', unescape(node.name));
      return [invalid('an id after # cannot start with a digit', `Write [id="${node.name}"].`)];
    case 'ClassSelector':
      return generatedName('class', unescape(node.name));
    case 'AttributeSelector': {
      const { name, matcher, value, flags } = node;
      if (flags && !/^[is]$/i.test(flags)) return [invalid(`unexpected "${flags}"`, 'Put the value in quotes.')];
      if ((name.name !== 'id' && name.name !== 'class') || !value || !/^~?=$/.test(matcher ?? '')) return [];
      return generatedName(name.name, value.type === 'String' ? value.value : value.name);
    }
    case 'PseudoClassSelector':
      if (node.children?.isEmpty) return [invalid(`:${node.name}() is empty`, 'Fill in the brackets.')];
      if (!node.children && /^(nth-|not$|has$|has-text$|is$)/.test(node.name)) {
        return [invalid(`:${node.name} needs an argument`, `Write :${node.name}(…).`)];
      }
      return checkPseudoClass(node.name.toLowerCase());
    case 'PseudoElementSelector':
      return [error(`::${node.name} is not an element, so nothing can match.`, 'Locate the element that holds it.')];
    case 'Percentage':
      return [invalid(`unexpected "${node.value}%"`, 'Put text in quotes.')];
    default:
      return [];
  }
}

const unescape = (name: string): string => name.replaceAll('\\', '');

function checkPseudoClass(name: string): Finding[] {
  if (pseudoClasses.has(name) || /^-(moz|webkit)-/.test(name)) return [];
  const instead = jqueryPseudoClasses.get(name);
  if (instead) return [invalid(`:${name} belongs to jQuery`, `Use ${instead}.`)];
  const guess = nearest(name, pseudoClasses);
  const fix = `${guess ? `Did you mean :${guess}? ` : ''}A colon in an id or a class is written \\:.`;
  return [invalid(`:${name} is not a pseudo-class`, fix)];
}

function checkSequence({ children }: Selector): Finding[] {
  const parts = children.toArray();
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1];
    if (part.type === 'Combinator' && (!next || next.type === 'Combinator' || part.name === '/deep/')) {
      return [
        invalid(`"${part.name}" does not join two selectors`, 'Put one >, + or ~, or a space, between selectors.'),
      ];
    }
    if (part.type !== 'Combinator' && next?.type === 'TypeSelector') {
      return [invalid(`the tag "${next.name}" does not come first`, 'Put a space before it, or move it to the front.')];
    }
  }
  return positionalChain(
    parts.filter((part) => part.type === 'PseudoClassSelector' && /^(nth|first|last)-/.test(part.name)).length,
  );
}
