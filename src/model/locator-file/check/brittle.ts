// Signs that a locator will break with the next build or the next change of layout.
import { warning, type Finding } from '../problem';

const STABLE = 'Use a role, a label or a test id, or an attribute that the application sets on purpose.';
const LONG_CHAIN = 3;

const generated = [
  // Counters of UI libraries.
  /^(ember|ext-(gen|comp-|element-)|gwt-uid-|yui_|jss|mui-|rc_select_|react-select-|downshift-|ui-id-|el-id-)\d/,
  /^(mat|cdk|headlessui)-[a-z-]+-\d+$|(^|:)j_idt?\d|^ng-tns-|^makeStyles-/,
  // React's useId.
  /:[rR][0-9a-zA-Z]+:|«r[0-9a-z]+»|(^|-)_[rR]_[0-9a-z]+_/,
  // Hashes of CSS-in-JS libraries and CSS modules.
  /^(css|svelte|jsx|astro)-(?=[a-z]*\d)[a-z0-9]{5,}|^sc-(?=[a-z]*[A-Z0-9])[a-zA-Z0-9]{5,}/,
  /__(?=[\w-]{5,8}$)(?=.*[a-zA-Z])(?=.*\d.*[a-zA-Z]|.*[A-Z].*\d)|^_\w+_[a-z0-9]{5}_\d+$/,
  // Long numbers, UUIDs and other hex.
  /\d{6}|(^|[^a-z0-9])(?=[a-f]*\d)(?=\d*[a-f])[a-f0-9]{7,}($|[^a-z0-9])/i,
];

export function generatedName(kind: 'id' | 'class', name: string): Finding[] {
  const start = name.slice(0, 200);
  if (!generated.some((pattern) => pattern.test(start))) return [];
  return [warning(`The ${kind} "${name}" looks generated, so it may change with the next build.`, STABLE)];
}

export function positionalChain(positions: number): Finding[] {
  if (positions < LONG_CHAIN) return [];
  return [warning(`A chain of ${positions} positional steps breaks when an element is added or moved.`, STABLE)];
}

export const absoluteXpath = warning('An absolute XPath breaks when anything above the element changes.', STABLE);
