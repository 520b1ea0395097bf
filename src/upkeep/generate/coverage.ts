// Tells the page which locators a class has already, and learns how many elements each matches.
import { coreOf } from '../../api/core-of';
import type { CoreFrame } from '../../core/frame';
import type { Known } from '../../in-page/generate/types';
import type { Step } from '../../in-page/protocol';
import type { Built, Member } from '../pages/build';
import type { ModelClass } from '../pages/classes';
import type { PageObjects } from '../pages/page-objects';
import type { Page } from '../../api/public-types';
import type { Surveyors } from './surveyors';

export interface Covering extends Member {
  count: number;
  /** It is written inside a method, or as an option, and has no name of its own. */
  isInline: boolean;
  /** It stands for every value that a method's parameter may have. */
  isPattern: boolean;
}

/** Stands for any argument of a method. */
const ANY = 'anyargument';

const isFilter = (step: Step): boolean =>
  step.kind === 'has' || (step.kind === 'selector' && step.selector.startsWith('internal:has-text='));

/** The steps without the conditions that hold `ANY`, so that `product(name)` matches every product. */
function withAnyArgument(steps: Step[]): Step[] {
  const condition = new RegExp(String.raw`\[name="${ANY}"[is]\]|:has-text\(["']${ANY}["']\)`, 'g');
  return steps
    .map((step) => (step.kind === 'selector' ? { ...step, selector: step.selector.replace(condition, '') } : step))
    .filter((step) => !isFilter(step) || !JSON.stringify(step).includes(ANY));
}

/** A component's locators, as steps from its root. */
export function chainsOf(project: PageObjects, component: ModelClass, page: Page): Step[][] {
  const root = page.locator(':root');
  const [start] = coreOf(root).query.steps;
  const { members, inline } = project.build(component, root);
  const chains = [...members, ...inline].flatMap(({ locator }) => {
    const [first, ...rest] = locator ? coreOf(locator).query.steps : [];
    return first === start && rest.length && !rest.some(({ kind }) => kind === 'frame') ? [rest] : [];
  });
  return [...new Map(chains.map((steps) => [JSON.stringify(steps), steps])).values()];
}

export class Coverage {
  /** The page refers to these by their indexes. */
  readonly members: Covering[] = [];

  constructor(
    private readonly project: PageObjects,
    private readonly page: Page,
    private readonly surveyors: Surveyors,
  ) {}

  /** With `only`, just that member of the class and what it holds. */
  async add({ members, inline }: Built, only?: string): Promise<void> {
    const byFrame = new Map<CoreFrame, Known[]>();
    // The first locator that matches an element speaks for it, and a method knows the component of a list's items.
    const methodsFirst = members.toSorted(
      (a, b) => Number(!!b.call && !!b.component) - Number(!!a.call && !!a.component),
    );
    for (const member of [...methodsFirst, ...inline].filter(({ names }) => !only || names[0] === only))
      for (const [index, written] of this.stepsOf(member).entries()) {
        const isInline = !members.includes(member);
        const key = this.members.push({ ...member, count: 0, isInline, isPattern: !member.locator || index > 0 }) - 1;
        const place = await this.surveyors.placeOf(written);
        const isComponent = member.kind === 'component';
        if (place)
          byFrame.set(place.frame, [...(byFrame.get(place.frame) ?? []), { key, steps: place.steps, isComponent }]);
      }
    for (const [frame, known] of byFrame) {
      const counts = await this.surveyors.ask(frame, 'cover', known);
      known.forEach(({ key }, index) => Object.assign(this.members[key] ?? {}, { count: counts[index] }));
    }
  }

  /** How the class's own code refers to it, if it can. */
  codeOf(key: number | undefined, cls: ModelClass): string | undefined {
    const member = key === undefined ? undefined : this.members[key];
    if (!member || member.isInline || member.isPattern) return undefined;
    const isOwn = member.owner.file === cls.file && member.names.length === 1;
    const isPlain = member.names.every((name) => /^[\p{ID_Start}_$]\p{ID_Continue}*$/u.test(name));
    const isHashed = member.owner.script.file.text.includes(`#${member.names[0]} =`);
    return isPlain && !isHashed && (member.isPublic || isOwn) ? ['this', ...member.names].join('.') : undefined;
  }

  /** For a method that returns a component, also the steps to that component's locators. */
  private stepsOf({ locator, call, parameters = 0, component }: Member): Step[][] {
    if (locator) return [coreOf(locator).query.steps];
    const any = call?.(...Array.from({ length: parameters }, () => ANY));
    if (!any) return [];
    const steps = withAnyArgument(coreOf(any).query.steps);
    const inner = component ? chainsOf(this.project, component, this.page) : [];
    return [steps, ...inner.map((chain) => [...steps, ...chain])];
  }
}
