// ARIA snapshots and templates, against Playwright's own writer and parser.
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import * as yaml from 'yaml';
import { internal } from '../../support/internals';

const { holds } = internal('core/aria/match.js');
const { toJson, toYaml } = internal('core/aria/render.js');
const { normalize, parseTemplate } = internal('core/aria/template.js');
const { parseAriaSnapshotUnsafe, renderAriaSnapshotAsYaml } = require('playwright-core/lib/coreBundle').iso;

interface Node {
  role: string;
  name: string;
  children: (Node | string)[];
}

const words = ['null', 'No', '~', '1.10', '0x1F', '1e3', '.inf', '.NaN', '- ', ': ', ' #', '---', '<<'];
const text = fc
  .string({ unit: fc.constantFrom(...'a7 "\'\\/:#-[]{},&*!|>%@`?=.(é😀', ...words), minLength: 1, maxLength: 4 })
  .map((each): string => normalize(each))
  .filter(Boolean);
const states = { checked: fc.constantFrom(true, 'mixed'), disabled: fc.constant(true), level: fc.constantFrom(1, 6) };
const node = fc.letrec<{ node: Node }>((tie) => ({
  node: fc.record(
    {
      role: fc.constantFrom('button', 'link', 'list'),
      name: fc.oneof(fc.constant(''), text),
      children: fc.array(fc.oneof({ maxDepth: 2 }, text, tie('node')), { maxLength: 3 }),
      url: text,
      ...states,
    },
    { requiredKeys: ['role', 'name', 'children'] },
  ),
})).node;
const tree = fc.array(node, { minLength: 1, maxLength: 2 });

test('a snapshot is written as Playwright writes it', () => {
  fc.assert(
    fc.property(tree, (nodes) => void expect(toYaml(toJson(nodes))).toBe(renderAriaSnapshotAsYaml(toJson(nodes)))),
    { seed: 1, numRuns: 300 },
  );
});

test('a tree holds its own snapshot, and no longer does once a name has changed', () => {
  const renamed = (each: Node | string): Node | string =>
    typeof each === 'string' ? each : { ...each, name: 'Other', children: each.children.map(renamed) };
  const property = fc.property(tree, (nodes) => {
    const template = parseTemplate(`- /children: deep-equal\n${toYaml(toJson(nodes))}`);
    return holds(nodes, template) && !(nodes[0]!.name && holds(nodes.map(renamed), template));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a line is refused, or gives a role, a name and states, as in Playwright's parser", () => {
  const quoted = (mark: string) => text.map((each) => mark + each + mark);
  const part = fc.oneof(
    quoted('"'),
    quoted('/'),
    fc.constantFrom(' ', '"', '/', '[', ']', '[]', '[level]', '[level=]', '[level=x]', '[ level = 2 ]', '[LEVEL=2]'),
    fc.constantFrom('[checked]', '[checked=mixed]', '[disabled=mixed]', '[pressed=false]', '[invalid=spelling]'),
    fc.constantFrom('[expanded]', '[selected=yes]', '[required]', '[constructor]', '[checked=true false]'),
  );
  const outcome = (read: () => object) => {
    try {
      return read();
    } catch {
      return 'refused';
    }
  };
  const outcomes: unknown[] = [];
  const property = fc.property(fc.constantFrom('link', ' link '), fc.array(part, { maxLength: 3 }), (role, parts) => {
    const line = `- ${JSON.stringify(role + parts.join(''))}`;
    const ours = outcome(() => {
      const { role, name, states } = parseTemplate(line).children[0];
      return { kind: 'role', role, name, ...states };
    });
    const theirs = outcome(() => {
      const { name, ...rest } = parseAriaSnapshotUnsafe(yaml, line);
      return { ...rest, name: name.pattern === undefined ? name : new RegExp(name.pattern) };
    });
    outcomes.push(theirs);
    expect(ours).toEqual(theirs);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(outcomes.filter((each) => each !== 'refused').length).toBeGreaterThan(100);
});
