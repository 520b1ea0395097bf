// Each file in this folder exports one function that uses nothing but its arguments, so that its source can run in
// the page. This file wires them together there.
import { runInThisContext } from 'node:vm';
import { activity } from './activity';
import { dom } from './dom';
import { editing, type Editing } from './editing';
import { grid } from './grid';
import { locating, type Locating } from './locating';
import { matching } from './matching';
import { panning, type Panning } from './panning';
import { reading, type Reading } from './reading';
import { rows } from './rows';
import { viewport } from './viewport';

type Queries = Reading & Locating & Editing & Panning;

const parts = { activity, dom, editing, grid, locating, matching, panning, reading, rows, viewport };

function assemble(part: typeof parts): Queries {
  const tree = part.dom();
  const readGrid = part.grid(tree, part.rows(tree));
  const findView = part.viewport(tree);
  const findActivity = part.activity(tree);
  return {
    ...part.panning(tree),
    ...part.reading(readGrid, findView, findActivity),
    ...part.editing(tree, part.matching(), readGrid),
    ...part.locating(tree, part.matching(), readGrid, findView, findActivity),
  };
}

const compiled: Partial<Queries> = {};

/** The named query as one self-contained function, for `locator.evaluate` or `locator.derive`. */
export function inPage<Name extends keyof Queries>(name: Name): Queries[Name] {
  if (compiled[name]) return compiled[name];
  const sources = Object.entries(parts).map(([key, part]) => `${key}: ${part.toString()}`);
  const source = `(root, request) => (${assemble.toString()})({ ${sources.join(', ')} }).${name}(root, request)`;
  return (compiled[name] = runInThisContext(source) as Queries[Name]);
}
