// Matches an accessibility tree against the template of `toMatchAriaSnapshot`.
import type { AriaNode } from '../../in-page/protocol';
import { normalize, type Template } from './template';

type Child = AriaNode | string;

/** The template may match at any depth. */
export function holds(tree: Child[], template: Template): boolean {
  const anywhere = (node: Child): boolean =>
    matches(node, template, false) || (typeof node !== 'string' && node.children.some(anywhere));
  return anywhere({ role: 'fragment', name: '', children: tree });
}

function matches(node: Child, template: Template | string, strictly: boolean): boolean {
  if (typeof template === 'string') return typeof node === 'string' && matchesText(node, template);
  if (typeof node === 'string') return false;
  const { role, name, states, properties, children, containment = strictly ? 'deep-equal' : 'contain' } = template;
  if (role && role !== node.role) return false;
  if (name && !(typeof name === 'string' ? name === node.name : node.name && name.test(node.name))) return false;
  // Playwright reads [active] but does not compare it.
  const differs = ([state, value]: [string, unknown]): boolean =>
    state !== 'active' && node[state as 'level'] !== value;
  if (Object.entries(states).some(differs) || !matchesText(node.url, properties.url)) return false;

  if (containment === 'contain') {
    let found = 0;
    for (const child of node.children)
      if (found < children.length && matches(child, children[found] as Template, false)) found++;
    return found === children.length;
  }
  return (
    node.children.length === children.length &&
    children.every((child, index) => matches(node.children[index] as Child, child, containment === 'deep-equal'))
  );
}

function matchesText(text: string | undefined, wanted = ''): boolean {
  if (!normalize(wanted) || text === wanted || text === normalize(wanted)) return true;
  return !!text && !!asPattern(wanted)?.test(text);
}

function asPattern(text: string): RegExp | undefined {
  try {
    return /^\/.*\/$/s.test(text) ? new RegExp(text.slice(1, -1)) : undefined;
  } catch (error) {
    // A path such as /a(/ is only text.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
