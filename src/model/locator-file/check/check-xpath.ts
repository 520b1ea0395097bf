// The xpath package reads the syntax. Its tree shows what a browser would refuse only when it runs the expression.
import * as library from 'xpath';
import { nearest } from '../nearest';
import { error, type Finding } from '../problem';
import { absoluteXpath, generatedName, positionalChain } from './brittle';

/** The fields that we read from the nodes of the tree. The package has no types for its parser. */
interface Node {
  functionName?: string;
  arguments?: Node[];
  variable?: string;
  axis?: number;
  nodeTest?: { name?: string; prefix?: string | null; toString(): string };
  predicates?: Node[];
  filter?: Node;
  filterPredicates?: Node[];
  locationPath?: { absolute: boolean; steps: Node[] };
  lhs?: Node;
  rhs?: Node;
  num?: number;
  str?: string;
}

const xpath = library as unknown as {
  parse(expression: string): { expression: { expression: Node } };
  Step: { CHILD: number; ATTRIBUTE: number };
  BarOperation: unknown;
  EqualsOperation: unknown;
};

/** XPath 1.0, the version in browsers: each function with the least and most arguments that it takes. */
const functions = new Map(
  (
    [
      [0, 0, 'last position true false'],
      [0, 1, 'local-name namespace-uri name string string-length normalize-space number'],
      [1, 1, 'count id boolean not lang sum floor ceiling round'],
      [2, 2, 'starts-with contains substring-before substring-after'],
      [2, 3, 'substring'],
      [3, 3, 'translate'],
      [2, Infinity, 'concat'],
    ] as const
  ).flatMap(([least, most, names]) => names.split(' ').map((name) => [name, { least, most }])),
);

const invalid = (cause: string, fix: string): Finding => error(`Invalid XPath: ${cause}.`, fix);

export function checkXpath(expression: string): Finding[] {
  let tree: Node;
  try {
    tree = xpath.parse(expression).expression.expression;
  } catch (cause) {
    const message = (cause as Error).message.replace('XPath parse error', 'it is incomplete or malformed').trim();
    const fix = /^[#.]\w|^\w+[#.]/.test(expression)
      ? 'This looks like CSS: write "css==" before it.'
      : 'Close each bracket and quote, and finish each step.';
    return [invalid(message, fix)];
  }
  const nodes = descendants(tree);
  const [mistake] = nodes.flatMap(mistakesIn);
  if (mistake) return [mistake];
  if (!selectsElements(tree)) {
    return [error('The XPath gives text, an attribute or a value, and not elements.', 'End it at the element.')];
  }
  if (isAbsolute(tree)) return [absoluteXpath];
  const predicates = nodes.flatMap((node) => node.predicates ?? node.filterPredicates ?? []);
  const positions = predicates.filter(({ filter }) => filter?.num !== undefined);
  return [...positionalChain(positions.length), ...nodes.flatMap(generatedNamesIn)];
}

function descendants(node: object, found: Node[] = []): Node[] {
  if (!Array.isArray(node)) found.push(node);
  for (const child of Object.values(node) as unknown[])
    if (child && typeof child === 'object') descendants(child, found);
  return found;
}

function mistakesIn({ functionName, arguments: given = [], variable, axis, nodeTest }: Node): Finding[] {
  if (variable) return [invalid(`$${variable} is a variable`, `Write the placeholder {${variable}}.`)];
  if (axis === -1) return [invalid('unknown axis', 'Check the word before "::".')];
  if (nodeTest?.prefix) {
    return [invalid(`the prefix "${nodeTest.prefix}:" is not bound`, 'Write *[local-name()="…"] or *[name()="…"].')];
  }
  if (!functionName) return [];
  const arity = functions.get(functionName);
  if (!arity) {
    const guess = nearest(functionName, functions.keys()) ?? 'contains';
    return [invalid(`browsers have no function ${functionName}()`, `Use one of XPath 1.0, such as ${guess}().`)];
  }
  if (given.length >= arity.least && given.length <= arity.most) return [];
  const fix = given.length < arity.least ? `Give it at least ${arity.least}.` : `Give it at most ${arity.most}.`;
  return [invalid(`${functionName}() has the wrong number of arguments`, fix)];
}

function selectsElements(node: Node): boolean {
  if (node.constructor === xpath.BarOperation)
    return [node.lhs, node.rhs].every((side) => side && selectsElements(side));
  const last = node.locationPath?.steps.at(-1);
  if (last) return last.axis !== xpath.Step.ATTRIBUTE && !/^(text|comment)\(\)$/.test(last.nodeTest?.toString() ?? '');
  return node.filter ? selectsElements(node.filter) : node.functionName === 'id';
}

function isAbsolute({ filter, locationPath }: Node): boolean {
  if (filter) return isAbsolute(filter);
  const [first, second] = locationPath?.steps ?? [];
  if (locationPath?.absolute && first?.axis === xpath.Step.CHILD) return true;
  return [first, second].some((step) => step?.nodeTest?.name === 'html');
}

/** Looks at `@id = "…"` and `contains(@class, "…")`. */
function generatedNamesIn(node: Node): Finding[] {
  const [subject, text] = node.constructor === xpath.EqualsOperation ? [node.lhs, node.rhs] : (node.arguments ?? []);
  const step = subject?.locationPath?.steps.at(-1);
  const kind = step?.axis === xpath.Step.ATTRIBUTE && step.nodeTest?.name;
  if (kind !== 'id' && kind !== 'class') return [];
  return (text?.filter?.str ?? '').split(' ').flatMap((name) => generatedName(kind, name));
}
