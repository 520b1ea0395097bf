// Gives a class the project's components that are on its page.
import { coreOf } from '../../api/core-of';
import type { Page } from '../../api/public-types';
import type { Member } from '../pages/build';
import { isSameClass, lineageOf, type ModelClass } from '../pages/classes';
import { camelCase, wordsIn } from '../pages/names';
import { chainsOf } from './coverage';
import type { Generation } from './generation';

const isUsable = ({ kind, isAbstract, isExported }: ModelClass): boolean =>
  kind === 'component' && isExported && !isAbstract;

/** A constructor of its own may want the page instead of a root, or more than that. */
const takesRootOnly = (cls: ModelClass): boolean =>
  lineageOf(cls).every(
    ({ node }) => !node.body.body.some((one) => one.type === 'ClassMethod' && one.kind === 'constructor'),
  );

/** The code with which another page makes the component, if it would mean the same in any page object. */
function portableCode({ node, owner: { script } }: Member): string | undefined {
  if (node?.type !== 'NewExpression') return undefined;
  const isName = (one: typeof node.callee): boolean => {
    const parent = script.parentOf(one);
    return (
      !!parent &&
      (('property' in parent && parent.property === one) ||
        ('key' in parent && parent.key === one && !('shorthand' in parent && parent.shorthand)))
    );
  };
  const inner = node.arguments.flatMap((argument) => script.nodesIn(argument));
  const needsMore = inner.some(
    (one) =>
      (one.type === 'Identifier' && !isName(one)) ||
      (one.type === 'ThisExpression' && script.codeOf(script.parentOf(one) ?? one) !== 'this.page'),
  );
  const code = node.arguments.map((argument) => script.codeOf(argument)).join(', ');
  return needsMore || /[\r\n]/.test(code) ? undefined : code;
}

/** Returns the components that may fit the items of a list. The page refers to them by their indexes. */
export async function reuseComponents(generation: Generation, page: Page): Promise<ModelClass[]> {
  const { project, surveyors, coverage, writer } = generation;
  const { mainFrame } = surveyors.page;
  const has = (cls?: ModelClass): boolean =>
    coverage.members.some(({ component, count }) => count && isSameClass(component, cls));
  const adopt = async (wanted: string, add: (name: string) => void): Promise<void> => {
    const name = generation.name([wanted]);
    add(name);
    await coverage.add(project.build(writer.cls, page), name);
  };

  // Other pages show what a component's root is.
  const pages = project.classes().filter((cls) => cls.kind === 'page' && !isSameClass(cls, writer.cls));
  for (const { members } of pages.map((cls) => project.build(cls, page)))
    for (const member of members) {
      const { component, locator, names } = member;
      const code = names.length === 1 && component && isUsable(component) && portableCode(member);
      const root = code && locator && (await surveyors.placeOf(coreOf(locator).query.steps));
      if (
        !root ||
        !component ||
        has(component) ||
        coverage.members.some((one) => one.names[0] === names[0] && !one.isInline)
      )
        continue;
      const chains = takesRootOnly(component)
        ? chainsOf(project, component, page).map((chain) => [...root.steps, ...chain])
        : members.flatMap((one) =>
            one !== member && one.names[0] === names[0] && one.locator ? [coreOf(one.locator).query.steps] : [],
          );
      const inFrame = chains.filter((steps) => !steps.some(({ kind }) => kind === 'frame'));
      const [roots, ...counts] = await surveyors.ask(root.frame, 'count', [root.steps, ...inFrame]);
      if (roots !== 1 || 3 * counts.filter(Boolean).length < counts.length) continue;
      await adopt(names[0] ?? '', (name) => {
        const local = project.importClass(writer.cls.file, component);
        writer.addValue(name, local, `new ${local}(${code})`);
      });
    }

  // For the others, the root is the element in which their locators work. The largest goes first, as it may hold a smaller.
  const others = project
    .classes()
    .filter((cls) => isUsable(cls) && takesRootOnly(cls))
    .map((cls) => ({ cls, chains: chainsOf(project, cls, page) }))
    .sort((a, b) => b.chains.length - a.chains.length);
  for (const [key, { cls, chains }] of others.entries()) {
    const root = has(cls) ? undefined : await surveyors.ask(mainFrame, 'fit', { key, chains });
    const words = wordsIn(cls.name).filter((word, at) => !at || word !== 'component');
    if (root) await adopt(camelCase(words), (name) => writer.addField(name, root, { component: cls }));
  }
  return others.map(({ cls }) => cls);
}
