// Changes the text of a locator where it is written: in the call, in a constant, or in the argument of a helper.
import type { Node } from '@babel/types';
import { isExpectedValue, isParameter, type DefinitionFinder } from './find-definition';
import { locatorCallsIn } from './locator-calls';
import type { Edit } from './patch';
import { contains, nameOf, namesOf, rangeOf, type Script } from './script';
import { avoidQuote, type StringExpression } from './string-expression';
import { fillings, withHoles } from './template';

export interface TextChange {
  from: string;
  to: string;
  /** `words` are what a person reads on the page. A `name` is an id, a class or a test id. */
  kind: 'words' | 'name' | 'selector';
}

/** The text before a hole that takes a whole id, class or test id, as in `#${id}`. */
const BEFORE_NAME = /(?:[#.]|[[@](?:id|name|data-(?:test|qa|cy)[\w-]*)=["']?)$/;

/** Nothing if the change cannot be made without losing a parameter or touching what a test expects. */
export function editText(
  finder: DefinitionFinder,
  expression: StringExpression,
  change: TextChange,
  visited: Node[] = [],
): Edit[] | undefined {
  const { texts, holes, quote = '' } = expression;
  const { from, kind } = change;
  if (from === change.to) return [];
  const [values, otherValues] = fillings(texts, from);
  if (!values || otherValues || visited.includes(expression.node)) return undefined;
  const isSelector = kind === 'selector' && !texts.join('').includes('"');
  const to = isSelector ? avoidQuote(change.to, quote) : change.to;
  if (!holes.length) return expression.rewrite([to]);

  const isReference = holes.length === 1 && !texts.join('');
  const around = isReference ? undefined : withHoles(texts, values, to);
  if (around) return expression.rewrite(around);

  // The fixed text still holds, so the change is in one of the values.
  const [newValues = [], otherNewValues] = fillings(texts, to);
  const [index = -1, ...others] = newValues.flatMap((value, at) => (value === values[at] ? [] : at));
  const [hole, oldValue = '', newValue = ''] = [holes[index], values[index], newValues[index]];
  if (!hole || others.length || otherNewValues) return undefined;
  const isName =
    BEFORE_NAME.test(texts[index] ?? '') && [oldValue, newValue].every((one) => /^[a-z_][\w-]*$/i.test(one));
  const startsSelector = kind === 'selector' && index === 0 && !texts[0];
  const ownKind = isReference || startsSelector ? kind : isName ? 'name' : 'words';
  // Words that a caller passes are the test's data, such as the row that it means.
  if (ownKind === 'words' && isParameter(expression.script, hole)) return undefined;
  const literal = finder.literal(expression.script, hole, oldValue);
  if (!literal || !isOnlyForLocators(finder.scripts(), literal, ownKind)) return undefined;
  return editText(finder, literal, { from: oldValue, to: newValue, kind: ownKind }, [...visited, expression.node]);
}

/** A constant must not also be an expected value. One that holds words must be used for nothing but locators. */
function isOnlyForLocators(scripts: Script[], literal: StringExpression, kind: TextChange['kind']): boolean {
  const isArgument = literal.script.parentOf(literal.node)?.type === 'CallExpression';
  const [name] = isArgument ? [] : namesOf(literal.script, literal.node);
  if (!name) return kind !== 'words';
  return scripts.every((script) => {
    const references = script.nodes.filter((node) => isReferenceTo(script, node, name));
    const texts = references.length ? locatorCallsIn(script).flatMap(({ text }) => text ?? []) : [];
    return references.every(
      (node) =>
        texts.some((text) => contains(text, rangeOf(node).start)) ||
        (kind !== 'words' && !isExpectedValue(script, node)),
    );
  });
}

/** Declarations, keys, imports and exports name a constant without using its value. */
function isReferenceTo(script: Script, node: Node, name: string): boolean {
  const parent = script.parentOf(node);
  if (!parent || nameOf(node) !== name || (node.type === 'StringLiteral' && !('property' in parent))) return false;
  if (node.type !== 'Identifier' && node.type !== 'StringLiteral') return false;
  const declared = 'id' in parent ? parent.id : 'key' in parent ? parent.key : undefined;
  const outer = script.parentOf(parent);
  const isAssigned = outer?.type === 'AssignmentExpression' && outer.left === parent;
  return declared !== node && !isAssigned && !parent.type.endsWith('Specifier') && outer?.type !== 'ObjectPattern';
}
